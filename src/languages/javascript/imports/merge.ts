// Adds a name to an import that the file has already.
import type { WantedImport } from '../../../core/edit/plan/imports';
import { type Edit, insertAt } from '../../../core/text/edits';
import { startsLine } from '../../../core/tree/indents';
import { field, listAt, type Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { commentsEndingLineOf } from '../punctuation/line-comments';
import { betweenBrackets } from '../syntax/extents';
import { type ExistingImport, importsTypes } from './existing';
import { lineBreakAt } from './insert';
import { isNamedImport, specifierText } from './spelling';

/**
 * Nothing, if that import cannot take the names. Several must all be of those that go in braces.
 */
export function mergeInto(
  { node }: ExistingImport,
  all: readonly [WantedImport, ...WantedImport[]],
  file: SourceFile,
): Edit | undefined {
  const [wanted] = all;
  const isRequire = node.type === 'VariableDeclarator' && node.init?.type === 'CallExpression';
  const list = isRequire ? listAt(node.id, 'properties') : listAt(node, 'specifiers');
  const items = list as readonly Node[];
  const first = items[0];
  const last = items.at(-1);
  if (!first || !last || !all.every((each) => canTake(each, node, items))) {
    return undefined;
  }
  if (wanted.name === 'default') {
    const hasRoom = first.type === 'ImportSpecifier' && !importsTypes(node);
    return hasRoom ? defaultBeforeBraces(wanted, node, file) : undefined;
  }
  if (!isNamedImport(wanted)) {
    return undefined;
  }
  const texts = all.map((each) => specifierText(each, isRequire ? 'require' : 'import'));
  const text = texts.join(', ');
  if (last.type === 'ImportDefaultSpecifier') {
    const hasEmptyBraces = file.text[file.tokenAfter(last.end)] === ',';
    return importsTypes(node) || hasEmptyBraces ? undefined : insertAt(last.end, `, { ${text} }`);
  }
  return startsLine(last, file) ? onLinesAfter(last, texts, file) : insertAt(last.end, `, ${text}`);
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
function onLinesAfter(last: Node, texts: readonly string[], file: SourceFile): Edit {
  const next = file.tokenAfter(last.end);
  const hasComma = file.text[next] === ',';
  const commentsEnd = commentsEndingLineOf(last, file).at(-1)?.end ?? 0;
  const restOfLine = {
    start: last.end,
    end: Math.max(commentsEnd, hasComma ? next + 1 : last.end),
  };
  const newLines = texts.map((text) => lineBreakAt(last.start, file) + text);
  const lines = file.slice(restOfLine) + newLines.join(',');
  return { ...restOfLine, text: hasComma ? `${lines},` : `,${lines}` };
}
