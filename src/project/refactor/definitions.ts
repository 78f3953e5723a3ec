// `def` and `refs`: where a name comes from, and all the names that come from there.
import { entryOf } from '../../core/text/lazy';
import { childAt, type Node } from '../../core/tree/nodes';
import type { Hop } from '../../languages/javascript/modules/module-lookup';
import { OWN_EXPORTS, type Route, routesOf } from '../../languages/javascript/modules/routes';
import { referencesOf } from '../../languages/javascript/scopes/references';
import { type Binding, scopesOf } from '../../languages/javascript/scopes/scopes';
import { accessOf } from '../../languages/javascript/syntax/accesses';
import { nameOf } from '../../languages/javascript/syntax/names';
import { WHOLE } from '../workspace/modules/graph';
import { codeIn, spelledName } from './names';
import {
  type Code,
  codeAt,
  inOrder,
  type Project,
  type ProjectFile,
  type Spot,
  spotOf,
} from './project';

export interface Definition {
  /** The same for all names of one thing. */
  readonly id: string;
  /** Several, for overloads and merged declarations. None, for a global. */
  readonly declarations: readonly Spot[];
  /** Whether a file could mention it. */
  readonly mayBeIn: (source: ProjectFile) => boolean;
}

export class DefinitionFinder {
  private readonly ofExports = new Map<string, Definition | undefined>();

  constructor(private readonly project: Project) {}

  /** Nothing, for a name that is neither a variable nor an export, nor a key that can be followed. */
  of(code: Code): Definition | undefined {
    const { source, script, node } = code;
    const file = script.file();
    const binding = scopesOf(file).bindingOf(node);
    const route = binding ? routesOf(file).ofValue(node) : routesOf(file).ofKey(node);
    const imported =
      route && this.imported(route, source, binding ? declarationsOf(binding, code) : []);
    if (imported) {
      return imported;
    }
    if (binding) {
      return this.declared(declarationsOf(binding, code), binding.isTopLevel);
    }
    if (!scopesOf(file).isGlobal(node)) {
      return this.property(code);
    }
    const name = nameOf(node) ?? '';
    return { id: `global ${name}`, declarations: [], mayBeIn: ({ text }) => text.includes(name) };
  }

  /** Every mention but the definitions. */
  references(origins: readonly Definition[]): Spot[] {
    const ids = new Set(origins.map(({ id }) => id));
    const defined = new Set(
      origins.flatMap(({ declarations: definitions }) => definitions.map(idOf)),
    );
    const found = this.project.gather(this.project.sources(), (source) =>
      origins.some(({ mayBeIn }) => mayBeIn(source))
        ? codeIn(source, (node) => spelledName(node) !== undefined)
            .filter((code) => ids.has(this.of(code)?.id ?? ''))
            .map(spotOf)
        : [],
    );
    return inOrder(found.filter((spot) => !defined.has(idOf(spot))));
  }

  private declared(definitions: readonly Spot[], mayBeExported: boolean): Definition | undefined {
    const [first] = definitions;
    if (!first) {
      return undefined;
    }
    const home = first.source.realPath;
    const imports = (source: ProjectFile): boolean =>
      this.project.graph.mayImport(source.realPath, source.links(), (file) => file === home);
    return {
      id: idOf(first),
      declarations: definitions,
      mayBeIn: (source) => source.realPath === home || (mayBeExported && imports(source)),
    };
  }

  private imported(
    route: Route,
    importer: ProjectFile,
    own: readonly Spot[],
  ): Definition | undefined {
    const { graph } = this.project;
    const end = graph.trailOf(importer.realPath, route).at(-1);
    const origin =
      end && entryOf(this.ofExports, `${end.file}\0${end.name}`, () => this.exported(end));
    if (origin || route.source === OWN_EXPORTS || route.path.length > 1) {
      return origin;
    }
    // Its module cannot be read, so the import is as far back as it goes.
    const name = route.path[0] ?? WHOLE;
    const module = graph.resolve(importer.realPath, route) ?? route.source;
    const word = name === WHOLE || name === 'default' ? '' : name;
    return {
      id: `${module}\0${name}`,
      declarations: own,
      mayBeIn: ({ text }) => text.includes(word),
    };
  }

  private exported({ file, name, exported }: Hop): Definition | undefined {
    const source = this.project.open(file);
    if (!source) {
      return undefined;
    }
    const links = source.links();
    const at =
      exported?.at ??
      (name === WHOLE && links.isCommonJs ? links.exports.get('default')?.at : undefined);
    const code = at && codeAt(source, at);
    if (!code) {
      return name === WHOLE
        ? this.declared([{ source, type: 'Program', start: 0, end: 0 }], true)
        : undefined;
    }
    const binding = scopesOf(code.script.file()).bindingOf(code.node);
    return this.declared(binding ? declarationsOf(binding, code) : [spotOf(code)], true);
  }

  /** The key in `{ port: 1 }`, for itself and for `config.port` in the same file. */
  private property(code: Code): Definition | undefined {
    const file = code.script.file();
    const parent = file.parent(code.node);
    const value =
      parent && accessOf(parent)?.property === code.node
        ? referencesOf(file).next(parent)
        : undefined;
    const property = value ? file.parent(value) : parent;
    const key: Node | undefined =
      property?.type === 'Property' ? childAt(property, 'key') : undefined;
    if (
      !key ||
      !property ||
      (!value && key !== code.node) ||
      file.parent(property)?.type !== 'ObjectExpression'
    ) {
      return undefined;
    }
    const origin = this.declared([spotOf({ ...code, node: key })], false);
    // In a shorthand, a variable may be declared at the same place.
    return origin && { ...origin, id: `key ${origin.id}` };
  }
}

const idOf = ({ source, start, end }: Spot): string => `${source.realPath}\0${start}-${end}`;

export function declarationsOf({ declarations }: Binding, code: Code): Spot[] {
  return declarations.map(({ name }) => spotOf({ ...code, node: name }));
}
