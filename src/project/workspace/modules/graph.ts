// Follows a name from module to module, through re-exports and any cycles among them. Files are real, absolute paths.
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
  private readonly known = new Map<string, Links>();
  private readonly trails = new Map<string, readonly Hop[]>();
  private readonly reached = new Map<string, ReadonlySet<string>>();

  constructor(private readonly readLinks: (file: string) => Links) {}

  links(file: string): Links {
    return entryOf(this.known, file, () => this.readLinks(file));
  }

  resolve(importer: string, request: ModuleRequest): string | undefined {
    return request.source === OWN_EXPORTS ? importer : this.resolver.resolve(importer, request);
  }

  /** Each module that a route passes through for its last name. Empty if it leads to no export. */
  trailOf(importer: string, route: Route): readonly Hop[] {
    const key = [importer, route.source, route.isRequired === true, ...route.path].join('\0');
    return entryOf(this.trails, key, () => this.follow(importer, route, new Set()));
  }

  /** The module that a route is the namespace of. */
  moduleAt(importer: string, route: Route, open: Set<string> = new Set()): string | undefined {
    let file = this.resolve(importer, route);
    for (const name of route.path) {
      if (file === undefined) {
        break;
      }
      const end = this.trail(file, name, open).at(-1);
      // The default import of a CommonJS module is its `module.exports`.
      if (end?.name === 'default' && this.links(end.file).isCommonJs) {
        file = end.file;
      } else {
        file = end?.name === WHOLE ? end.file : undefined;
      }
    }
    return file;
  }

  /** The module, and all that it re-exports from, at any depth. */
  reachedFrom(file: string): ReadonlySet<string> {
    return entryOf(this.reached, file, () => {
      const found = new Set([file]);
      for (const each of found) {
        const { exports, stars } = this.links(each);
        for (const request of [
          ...stars,
          ...[...exports.values()].flatMap(({ route }) => route ?? []),
        ]) {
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
    return [...new Set(imports.map((route) => this.resolve(importer, route)))].some((file) => {
      return file !== undefined && [...this.reachedFrom(file)].some(passes);
    });
  }

  private follow(importer: string, route: Route, open: Set<string>): readonly Hop[] {
    const name = route.path.at(-1);
    const file = this.moduleAt(importer, { ...route, path: route.path.slice(0, -1) }, open);
    if (file === undefined) {
      return [];
    }
    return name === undefined ? [{ file, name: WHOLE }] : this.trail(file, name, open);
  }

  /** `open` holds the exports that are being looked up, or were searched in vain. */
  private trail(file: string, name: string, open: Set<string>): readonly Hop[] {
    const key = `${file}\0${name}`;
    if (open.has(key)) {
      return [];
    }
    open.add(key);
    const { exports, stars, isCommonJs } = this.links(file);
    const exported = exports.get(name);
    if (exported) {
      const rest = exported.route ? this.follow(file, exported.route, open) : [];
      open.delete(key);
      return [{ file, name, exported }, ...rest];
    }
    for (const star of name === 'default' && !isCommonJs ? [] : stars) {
      const rest = this.follow(file, { ...star, path: [name] }, open);
      if (!rest.some((hop) => hop.exported)) {
        continue;
      }
      open.delete(key);
      return [{ file, name }, ...rest];
    }
    return [{ file, name }];
  }
}
