// Where Python's imports go, and which may be removed.
import path from 'node:path';
import type { ImportingGrammar } from '../../../core/grammar/editing/rules';
import { type ImportedItem, plainList } from '../../../core/grammar/syntax/grammar';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { importedItemsOf } from '../syntax/imports';
import {
  docstringOf,
  isDefinition,
  isFutureImport,
  isPythonFunction,
  pythonOwnTextOf,
} from '../syntax/kinds';

function mergesAfter(wanted: ImportedItem, statement: Node): Node | undefined {
  if (wanted.statement.type !== 'ImportFrom' || statement.type !== 'ImportFrom' || !wanted.local) {
    return undefined;
  }
  const isSameModule =
    pythonOwnTextOf(statement.module) === pythonOwnTextOf(wanted.statement.module);
  const last = importedItemsOf(statement).at(-1);
  return isSameModule && last?.local ? last.item : undefined;
}

/** Any name of an `__init__.py` may be imported from it, and `import a as a` says so outright. */
function mayRemove(
  { statement, item }: ImportedItem,
  file: SourceFile,
  isReplaced: boolean,
): boolean {
  const isReexport =
    path.basename(file.path).startsWith('__init__.') ||
    (item.type === 'alias' &&
      item.asname !== undefined &&
      file.slice(item.asname) === file.slice(item.name));
  // Under a `try` or an `if`, an import may be there to find out whether it works.
  const owner = file.parent(statement);
  return (
    (isReplaced || !isReexport) &&
    (owner?.type === 'Module' || isPythonFunction(owner)) &&
    !isFutureImport(statement)
  );
}

export const PYTHON_IMPORTING: ImportingGrammar = {
  homeOf: (_node, file) => file.program,
  statementsOf: (home) => plainList(home, 'body').items,
  isAlwaysInForce: (statement, file) =>
    file.ancestors(statement, () => true).every(({ type }) => type === 'Module' || type === 'Try'),
  runsAtOnce: (node, file) => !file.ancestor(node, isPythonFunction),
  mergesAfter,
  staysFirst: (statement, home) => statement === docstringOf(home),
  blankLinesBefore: (statement) => (isDefinition(statement) ? 2 : 1),
  comesFirst: ({ statement }) => isFutureImport(statement),
  mayRemove,
};
