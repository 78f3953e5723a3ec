// `def` and `refs`: where a name comes from, and all the names that come from there.
import { entryOf } from '../../core/text/lazy';
import type { Node } from '../../core/tree/nodes';
import { SourceFile } from '../../core/tree/source-file';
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
  /** It is the same for all names of one thing. */
  readonly id: string;
  /** Overloads and merged declarations have several, and a global has none. */
  readonly declarations: readonly Spot[];
  /** Whether a file could mention it. */
  readonly mayBeIn: (source: ProjectFile) => boolean;
}

/** What `def` and `refs` ask of a language. */
export interface NameFollower {
  of(name: Code): Definition | undefined;
  /** Every mention of what is defined, apart from the declarations themselves. */
  references(definitions: readonly Definition[]): Spot[];
  /** Whether the name is that of a method or a field, which only types could tell from another. */
  needsTypes?(name: Code): boolean;
}

export class DefinitionFinder implements NameFollower {
  private readonly byExport = new Map<string, Definition | undefined>();

  constructor(private readonly project: Project) {}

  /** Gives nothing for a name that is no variable, no export, and no key that can be followed. */
  of(code: Code): Definition | undefined {
    const { source, script, node } = code;
    const file = script.file();
    const binding = scopesOf(file).bindingOf(node);
    const declarations = binding ? declarationsOf(binding, code) : [];
    const route = binding ? routesOf(file).ofValue(node) : routesOf(file).ofKey(node);
    const imported = route && this.imported(route, source, declarations);
    if (imported) {
      return imported;
    }
    if (binding) {
      return this.declared(declarations, binding.isTopLevel);
    }
    if (!scopesOf(file).isGlobal(node)) {
      return this.property(code);
    }
    const name = nameOf(node) ?? '';
    return { id: `global ${name}`, declarations: [], mayBeIn: ({ text }) => text.includes(name) };
  }

  references(definitions: readonly Definition[]): Spot[] {
    const ids = new Set(definitions.map(({ id }) => id));
    const declared = new Set(definitions.flatMap(({ declarations }) => declarations.map(idOf)));
    const mentions = this.project.gather(this.project.sources(), (source) => {
      if (!definitions.some(({ mayBeIn }) => mayBeIn(source))) {
        return [];
      }
      const names = codeIn(source, (node) => spelledName(node) !== undefined);
      return names.filter((code) => ids.has(this.of(code)?.id ?? '')).map(spotOf);
    });
    return inOrder(mentions.filter((spot) => !declared.has(idOf(spot))));
  }

  private declared(declarations: readonly Spot[], mayBeExported: boolean): Definition | undefined {
    const [first] = declarations;
    if (!first) {
      return undefined;
    }
    const home = first.source.realPath;
    const importsHome = (source: ProjectFile): boolean =>
      this.project.graph.mayImport(source.realPath, source.links(), (file) => file === home);
    return {
      id: idOf(first),
      declarations,
      mayBeIn: (source) => source.realPath === home || (mayBeExported && importsHome(source)),
    };
  }

  private imported(
    route: Route,
    importer: ProjectFile,
    declarationsInImporter: readonly Spot[],
  ): Definition | undefined {
    const { graph } = this.project;
    const end = graph.trailOf(importer.realPath, route).at(-1);
    const definition =
      end && entryOf(this.byExport, `${end.file}\0${end.name}`, () => this.exported(end));
    if (definition) {
      return definition;
    }
    if (route.source === OWN_EXPORTS || route.path.length > 1) {
      return undefined;
    }
    // Its module cannot be read, so the import is as far back as it goes.
    const name = route.path[0] ?? WHOLE;
    const module = graph.resolve(importer.realPath, route) ?? route.source;
    const mayGoByAnyName = name === WHOLE || name === 'default';
    return {
      id: `${module}\0${name}`,
      declarations: declarationsInImporter,
      mayBeIn: ({ text }) => mayGoByAnyName || text.includes(name),
    };
  }

  private exported({ file, name, exported }: Hop): Definition | undefined {
    const source = this.project.open(file);
    if (!source) {
      return undefined;
    }
    const { isCommonJs, exports } = source.links();
    // The whole of a CommonJS module is defined where `module.exports` is assigned.
    const assigned = name === WHOLE && isCommonJs ? exports.get('default') : undefined;
    const range = exported?.at ?? assigned?.at;
    const code = range && codeAt(source, range);
    if (code) {
      const binding = scopesOf(code.script.file()).bindingOf(code.node);
      return this.declared(binding ? declarationsOf(binding, code) : [spotOf(code)], true);
    }
    const topOfFile = { source, type: 'Program', start: 0, end: 0 };
    return name === WHOLE ? this.declared([topOfFile], true) : undefined;
  }

  private property(code: Code): Definition | undefined {
    const key = definingKey(code.node, code.script.file());
    const definition = key && this.declared([spotOf({ ...code, node: key })], false);
    // In a shorthand, a variable may be declared at the same place, and needs another id.
    return definition && { ...definition, id: `key ${definition.id}` };
  }
}

/** Gives the key in `{ port: 1 }`, for that key itself and for `config.port` in the same file. */
function definingKey(name: Node, file: SourceFile): Node | undefined {
  const parent = file.parent(name);
  const isAccessed = parent !== undefined && accessOf(parent)?.property === name;
  const value = isAccessed ? referencesOf(file).next(parent) : undefined;
  const property = value ? file.parent(value) : parent;
  if (property?.type !== 'Property' || file.parent(property)?.type !== 'ObjectExpression') {
    return undefined;
  }
  return value || property.key === name ? property.key : undefined;
}

export function idOf({ source, start, end }: Spot): string {
  return `${source.realPath}\0${start}-${end}`;
}

export function declarationsOf({ declarations }: Binding, code: Code): Spot[] {
  return declarations.map(({ name }) => spotOf({ ...code, node: name }));
}
