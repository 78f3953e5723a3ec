// Follows Python's names through packages, relative imports and re-exports.
import type { Grammar, ImportedItem } from '../../core/grammar/syntax/grammar';
import { importedPathOf, settersOf, type Variable } from '../../core/grammar/syntax/scopes';
import { oncePer } from '../../core/text/lazy';
import { sameRange } from '../../core/text/range';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { PYTHON_GRAMMAR } from '../../languages/python/grammar';
import { pythonScopesOf } from '../../languages/python/scopes/scopes';
import { importedItemsOf, splitModule } from '../../languages/python/syntax/imports';
import { identifierOf, isDefinition, stringValueOf } from '../../languages/python/syntax/kinds';
import type { Code } from '../refactor/project';
import {
  CycleGuard,
  definedAt,
  definedByFile,
  definedOutside,
  firstFound,
  GrammarFollower,
  importsOf,
  type NamedDefinition,
  type ParsedFile,
  parsedFileAt,
} from './follower';
import { moduleIn, type PythonModule, PythonModules } from './python-modules';

/** What a name stands for. */
type Meaning =
  | { readonly kind: 'variable'; readonly variable: Variable; readonly home: ParsedFile }
  | { readonly kind: 'module'; readonly module: PythonModule }
  | { readonly kind: 'outside'; readonly names: readonly string[] };

export class PythonFollower extends GrammarFollower {
  protected readonly grammar: Grammar = PYTHON_GRAMMAR;
  private readonly modules = new PythonModules(this.project);
  private readonly guard = new CycleGuard<string>();

  needsTypes({ source, script, node }: Code): boolean {
    const file = script.file();
    if (file.seatOf(node)?.key === 'attr') {
      return this.meaningOf(node, { source, script, file }) === undefined;
    }
    return pythonScopesOf(file).mentionOf(node)?.variable?.scope.type === 'ClassDef';
  }

  protected definitionOf(name: Node, home: ParsedFile): NamedDefinition | undefined {
    const meaning = this.meaningOf(name, home);
    switch (meaning?.kind) {
      case 'variable': {
        const { variable } = meaning;
        // Each later assignment is a mention.
        const nodes = settersOf(variable)
          .slice(0, 1)
          .map(({ node }) => node);
        return definedAt(meaning.home, variable.name, nodes, variable.scope.type !== 'Module');
      }
      case 'module': {
        const { name: moduleName, file, folder = '' } = meaning.module;
        const parsed = file === undefined ? undefined : parsedFileAt(file, this.project);
        return parsed
          ? definedByFile(parsed, moduleName)
          : definedOutside([file ?? folder, moduleName], []);
      }
      case 'outside':
        return definedOutside(meaning.names, importsOf(name, home, pythonScopesOf(home.file)));
      case undefined:
        return undefined;
    }
  }

  private meaningOf(node: Node, home: ParsedFile): Meaning | undefined {
    const { parent, key } = home.file.seatOf(node) ?? {};
    if (node.type === 'Attribute') {
      const owner = this.meaningOf(node.value, home);
      return owner && this.member(owner, identifierOf(node.attr) ?? '');
    }
    if (parent && key === 'attr') {
      return this.meaningOf(parent, home);
    }
    const imported = pathUpTo(node, home.file);
    if (imported) {
      return this.imported(imported, home);
    }
    const mention = pythonScopesOf(home.file).mentionAt(node.start);
    if (!mention || !sameRange(mention.node, node)) {
      return undefined;
    }
    if (mention.variable) {
      return this.behind(mention.variable, home);
    }
    return this.throughGlobs(mention.name, home) ?? { kind: 'outside', names: [mention.name] };
  }

  /** A variable that only imports give a value stands for what they import. */
  private behind(variable: Variable, home: ParsedFile): Meaning {
    const names = importedPathOf(variable);
    return names ? this.imported(names, home) : { kind: 'variable', variable, home };
  }

  private imported(names: readonly string[], { source }: ParsedFile): Meaning {
    const [first = '', ...rest] = names;
    const module = this.modules.first(first, source.realPath);
    let meaning: Meaning | undefined = module && { kind: 'module', module };
    for (const [index, name] of rest.entries()) {
      // Only the last name can be anything but a module.
      const submodule: Meaning | undefined =
        index < rest.length - 1 ? submoduleOf(meaning, name) : undefined;
      meaning = submodule ?? (meaning && this.member(meaning, name));
    }
    return meaning ?? { kind: 'outside', names };
  }

  private member(owner: Meaning, name: string): Meaning | undefined {
    if (owner.kind === 'outside') {
      // Whatever `os` is, `os.getcwd` is the same thing in every file.
      return { kind: 'outside', names: [...owner.names, name] };
    }
    const file = owner.kind === 'module' ? owner.module.file : undefined;
    const home = file === undefined ? undefined : parsedFileAt(file, this.project);
    // In a package, `from . import cart` comes back here, and then means the submodule.
    const declared =
      home && this.guard.run(`${file ?? ''}\0${name}`, () => this.topLevel(name, home));
    return declared ?? submoduleOf(owner, name);
  }

  private topLevel(name: string, home: ParsedFile): Meaning | undefined {
    const variable = pythonScopesOf(home.file).lookUp(name, home.file.program);
    return variable ? this.behind(variable, home) : this.throughGlobs(name, home);
  }

  /** The last `import *` that has the name counts. */
  private throughGlobs(name: string, home: ParsedFile): Meaning | undefined {
    return firstFound(globsOf(home.file).toReversed(), (names) => {
      const owner = this.imported(names, home);
      const file = owner.kind === 'module' ? owner.module.file : undefined;
      const exporter = file === undefined ? undefined : parsedFileAt(file, this.project);
      return exporter && isExportedByGlob(name, exporter.file)
        ? this.member(owner, name)
        : undefined;
    });
  }
}

function submoduleOf(owner: Meaning | undefined, name: string): Meaning | undefined {
  const folder = owner?.kind === 'module' ? owner.module.folder : undefined;
  const module = folder === undefined ? undefined : moduleIn(folder, name);
  return module && { kind: 'module', module };
}

/** For a name in an import that is no variable, the path as far as that name. */
function pathUpTo(name: Node, file: SourceFile): readonly string[] | undefined {
  const { parent, key, index = 0 } = file.seatOf(name) ?? {};
  if (parent?.type === 'ModuleName') {
    return splitModule(parent.dotted).slice(0, index + 1);
  }
  const statement = parent?.type === 'alias' && key === 'name' ? file.parent(parent) : undefined;
  return statement && importedItemsOf(statement).find(({ item }) => item === parent)?.path;
}

const globsOf = oncePer((file: SourceFile): (readonly string[])[] => {
  const globs: ImportedItem[] = [];
  file.shape.walk(file.program, (node, parent) => {
    globs.push(...importedItemsOf(node).filter(({ local }) => !local));
    return !parent || !isDefinition(node);
  });
  return globs.sort((a, b) => a.item.start - b.item.start).map(({ path }) => path.slice(0, -1));
});

/** An `__all__` that is more than one plain list may hold any name. */
function isExportedByGlob(name: string, file: SourceFile): boolean {
  const variable = pythonScopesOf(file).lookUp('__all__', file.program);
  const [only, second] = variable?.mentions ?? [];
  if (!only) {
    return !name.startsWith('_');
  }
  const list = second ? undefined : only.value;
  const isPlain = list?.type === 'List' || list?.type === 'Tuple';
  return !isPlain || list.elts.some((item) => (stringValueOf(item) ?? name) === name);
}
