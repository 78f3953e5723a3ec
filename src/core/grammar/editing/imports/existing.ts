// Which of the wanted imports a file has already.
import type { ImportOptions, ImportPlan } from '../../../edit/plan/imports';
import { ABSENT, type Node } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import type { Grammar, ImportedItem } from '../../syntax/grammar';
import { type ImportToAdd, importToAdd } from '../../syntax/wanted-imports';
import type { EditGrammar } from '../rules';

/** An edit asks once for each import that it adds or may remove, and each answer takes a walk. */
const importsByFile = new WeakMap<SourceFile, readonly ImportedItem[]>();

/** Each name that the file imports anywhere, in order. */
export function allImportsOf(grammar: Grammar, file: SourceFile): readonly ImportedItem[] {
  const items = importsByFile.get(file) ?? findImports(grammar, file);
  importsByFile.set(file, items);
  return items;
}

function findImports(grammar: Grammar, file: SourceFile): ImportedItem[] {
  const items: ImportedItem[] = [];
  file.shape.walk(file.program, (node) => {
    const own = grammar.imports.statementTypes.includes(node.type)
      ? grammar.imports.itemsOf(node)
      : [];
    items.push(...own);
    return own.length === 0;
  });
  return items.sort((a, b) => a.item.start - b.item.start);
}

/**
 * The names that all the code of `home` can reach the wanted import by. A glob has the name `*`.
 * Only the imports that start before `limit` count.
 */
export function namesForImport(
  { grammar, importing }: EditGrammar,
  { item: wanted, declaration }: ImportToAdd,
  home: Node,
  file: SourceFile,
  limit: number = Infinity,
): string[] {
  const scopes = grammar.scopesOf(file);
  const standsFor = declaration?.importedPath?.join();
  return allImportsOf(grammar, file).flatMap((item) => {
    if (item.statement.start >= limit || !importing.isAlwaysInForce(item.statement, file)) {
      return [];
    }
    if (!declaration || declaration.name === '_') {
      return item.path.join() === wanted.path.join() &&
        importing.homeOf(item.statement, file) === home
        ? '*'
        : [];
    }
    const variable = item.local && scopes.mentionOf(item.local)?.variable;
    // `import os.path` gives `os` too, but `import os` does not give `os.path`.
    const loadsAsMuch = wanted.path.join() === standsFor || item.path.join() === wanted.path.join();
    const isSame =
      variable !== undefined &&
      loadsAsMuch &&
      scopes.mentionOf(item.local ?? ABSENT)?.importedPath?.join() === standsFor;
    return isSame && scopes.lookUp(variable.name, home) === variable ? variable.name : [];
  });
}

export function planImportsOf(
  editing: EditGrammar,
  file: SourceFile,
  { imports = [], keepImports = false }: ImportOptions,
): ImportPlan {
  const renames = new Map<string, string>();
  const names = new Set<string>();
  const wanted = imports.map((each) => {
    const { grammar } = editing;
    const toAdd = importToAdd(grammar, each.module);
    const name = toAdd.declaration?.name;
    const existing = namesForImport(editing, toAdd, file.program, file);
    const [alias] =
      name === undefined || each.needsOwnName || existing.includes(name) || existing.includes('*')
        ? []
        : existing;
    if (name !== undefined) {
      names.add(alias ?? name);
    }
    if (name === undefined || alias === undefined) {
      return each;
    }
    renames.set(name, alias);
    return {
      ...each,
      module: grammar.imports.statementFor(toAdd.item, toAdd.file, alias),
      local: alias,
    };
  });
  const isForOneMatch = imports.some((each) => each.isForOneMatch);
  return {
    wanted,
    keepsUnused: keepImports,
    renames,
    names,
    mayTakeOverName: true,
    asModule: false,
    isForOneMatch,
  };
}
