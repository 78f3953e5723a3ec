// Adds a name to an import that the file has already.
import type { WantedImport } from '../../../core/edit/plan/imports';
import { type Edit, insertAt } from '../../../core/text/edits';
import { indentAt } from '../../../core/tree/indents';
import { field, listAt, type Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { commentsEndingLineOf } from '../punctuation/line-comments';
import { betweenBrackets, startsLine } from '../syntax/extents';
import { type ExistingImport, importsTypes } from './existing';
import { isNamedImport, specifierText } from './spelling';

/** Nothing, if that import cannot take the name. */
export function mergeInto(
  { node }: ExistingImport,
  wanted: WantedImport,
  file: SourceFile,
): Edit | undefined {
  const isRequire = node.type === 'VariableDeclarator' && node.init?.type === 'CallExpression';
  const list = isRequire ? listAt(node.id, 'properties') : listAt(node, 'specifiers');
  const items = list as readonly Node[];
  const first = items[0];
  const last = items.at(-1);
  if (!first || !last || !canTake(wanted, node, items)) {
    return undefined;
  }
  if (wanted.name === 'default') {
    const hasRoom = first.type === 'ImportSpecifier' && !importsTypes(node);
    return hasRoom ? defaultBeforeBraces(wanted, node, file) : undefined;
  }
  if (!isNamedImport(wanted)) {
    return undefined;
  }
  const text = specifierText(wanted, isRequire ? 'require' : 'import');
  if (last.type === 'ImportDefaultSpecifier') {
    const hasEmptyBraces = file.text[file.tokenAfter(last.end)] === ',';
    return importsTypes(node) || hasEmptyBraces ? undefined : insertAt(last.end, `, { ${text} }`);
  }
  return startsLine(last, file) ? onLineAfter(last, text, file) : insertAt(last.end, `, ${text}`);
}

function canTake(wanted: WantedImport, existing: Node, items: readonly Node[]): boolean {
  const isPlain = !wanted.attributes && !field(existing, 'phase');
  const takesEverything = items.some(
    ({ type }) => type === 'RestElement' || type === 'ImportNamespaceSpecifier',
  );
  return isPlain && !takesEverything && wanted.isType === importsTypes(existing);
}

function defaultBeforeBraces(
  { local = '' }: WantedImport,
  statement: Node,
  file: SourceFile,
): Edit | undefined {
  const inner = betweenBrackets(statement, 'specifiers', file);
  if (!inner) {
    return undefined;
  }
  const braceAt = inner.start - 1;
  const touchesKeyword = /\w/.test(file.text.charAt(braceAt - 1));
  return insertAt(braceAt, `${touchesKeyword ? ' ' : ''}${local}, `);
}

/** The last item keeps the comments that end its line, and the list its trailing comma. */
function onLineAfter(last: Node, text: string, file: SourceFile): Edit {
  const next = file.tokenAfter(last.end);
  const hasComma = file.text[next] === ',';
  const commentsEnd = commentsEndingLineOf(last, file).at(-1)?.end ?? 0;
  const restOfLine = {
    start: last.end,
    end: Math.max(commentsEnd, hasComma ? next + 1 : last.end),
  };
  const newLine = file.lines.lineEndAt(last.start) + indentAt(file, last.start) + text;
  const lines = file.slice(restOfLine) + newLine;
  return { ...restOfLine, text: hasComma ? `${lines},` : `,${lines}` };
}
