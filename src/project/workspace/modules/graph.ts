// Follows a name from module to module, through re-exports and any cycles among them. A trail is
// the list of hops on that way. All files here are real, absolute paths.
import { entryOf } from '../../../core/text/lazy';
import type { Links } from '../../../languages/javascript/modules/links';
import type { Hop } from '../../../languages/javascript/modules/module-lookup';
import {
  type ModuleRequest,
  OWN_EXPORTS,
  type Route,
} from '../../../languages/javascript/modules/routes';
import { Resolver } from './resolver';

/** The name of a module as a whole. */
export const WHOLE = '*';

/** A view of the disk at one time. */
export class ModuleGraph {
  private readonly resolver = new Resolver();
  private readonly linksByFile = new Map<string, Links>();
  private readonly trails = new Map<string, readonly Hop[]>();
  private readonly reached = new Map<string, ReadonlySet<string>>();

  constructor(private readonly readLinks: (file: string) => Links) {}

  links(file: string): Links {
    return entryOf(this.linksByFile, file, () => this.readLinks(file));
  }

  resolve(importer: string, request: ModuleRequest): string | undefined {
    return request.source === OWN_EXPORTS ? importer : this.resolver.resolve(importer, request);
  }

  /** The modules that a route's last name passes through. There are none if it is no export. */
  trailOf(importer: string, route: Route): readonly Hop[] {
    const key = [importer, route.source, route.isRequired === true, ...route.path].join('\0');
    return entryOf(this.trails, key, () => this.follow(importer, route, new Set()));
  }

  /** The module that a route is the namespace of. */
  moduleAt(importer: string, route: Route, tried: Set<string> = new Set()): string | undefined {
    let file = this.resolve(importer, route);
    for (const name of route.path) {
      if (file === undefined) {
        break;
      }
      const end = this.trail(file, name, tried).at(-1);
      file = end && this.isWholeModule(end) ? end.file : undefined;
    }
    return file;
  }

  /** The module, and all that it re-exports from, at any depth. */
  reachedFrom(file: string): ReadonlySet<string> {
    return entryOf(this.reached, file, () => {
      const found = new Set([file]);
      for (const each of found) {
        for (const request of reExportsOf(this.links(each))) {
          const next = this.resolve(each, request);
          if (next !== undefined) {
            found.add(next);
          }
        }
      }
      return found;
    });
  }

  /** Whether anything that the importer takes could come from a module that passes. */
  mayImport(importer: string, { imports }: Links, passes: (file: string) => boolean): boolean {
    const imported = new Set(imports.map((route) => this.resolve(importer, route)));
    for (const file of imported) {
      if (file !== undefined && [...this.reachedFrom(file)].some(passes)) {
        return true;
      }
    }
    return false;
  }

  private isWholeModule({ file, name }: Hop): boolean {
    // The default import of a CommonJS module is its `module.exports`.
    return name === WHOLE || (name === 'default' && this.links(file).isCommonJs);
  }

  private follow(importer: string, route: Route, tried: Set<string>): readonly Hop[] {
    const name = route.path.at(-1);
    const routeOfOwner = { ...route, path: route.path.slice(0, -1) };
    const file = this.moduleAt(importer, routeOfOwner, tried);
    if (file === undefined) {
      return [];
    }
    return name === undefined ? [{ file, name: WHOLE }] : this.trail(file, name, tried);
  }

  /** `tried` holds the exports that are being looked up or were sought in vain, to end cycles. */
  private trail(file: string, name: string, tried: Set<string>): readonly Hop[] {
    const key = `${file}\0${name}`;
    if (tried.has(key)) {
      return [];
    }
    tried.add(key);
    const { exports, stars, isCommonJs } = this.links(file);
    const exported = exports.get(name);
    if (exported) {
      const rest = exported.route ? this.follow(file, exported.route, tried) : [];
      tried.delete(key);
      return [{ file, name, exported }, ...rest];
    }
    // `export * from` does not pass on a default export, but `module.exports = require(…)` does.
    if (name === 'default' && !isCommonJs) {
      return [{ file, name }];
    }
    for (const star of stars) {
      const rest = this.follow(file, { ...star, path: [name] }, tried);
      if (rest.some((hop) => hop.exported)) {
        tried.delete(key);
        return [{ file, name }, ...rest];
      }
    }
    return [{ file, name }];
  }
}

function reExportsOf({ exports, stars }: Links): ModuleRequest[] {
  const named = [...exports.values()].flatMap(({ route }) => route ?? []);
  return [...stars, ...named];
}
