// The text that belongs to a node or a list, beyond the node's own range.
import { hasLineBreak } from '../../../core/text/lines';
import type { Range } from '../../../core/text/range';
import { childAt, listAt, type Node } from '../../../core/tree/nodes';
import { endBeforeSeparator } from '../../../core/tree/separators';
import type { SourceFile } from '../../../core/tree/source-file';

const ANYWHERE: Range = { start: 0, end: Infinity };
const BRACKET_PAIRS: ReadonlySet<string> = new Set(['()', '[]', '{}', '<>']);

/** A line that starts with one of these would go on with the statement before it. */
export const CONTINUES_STATEMENT = /^[([`+\-/<]/;

/** The node with the parentheses round it, but not those of an argument or parameter list. */
export function withParentheses(node: Node, file: SourceFile, within: Range = ANYWHERE): Range {
  let range: Range = node;
  for (;;) {
    const opening = file.tokenEndBefore(range.start) - 1;
    const closing = file.tokenAfter(range.end);
    const hasPair = file.text[opening] === '(' && file.text[closing] === ')';
    const isWithin = opening >= within.start && closing < within.end;
    if (!hasPair || !isWithin || !ownsParenthesis(node, closing, file)) {
      return range;
    }
    range = { start: opening, end: closing + 1 };
  }
}

/** The `)` of `f(a)`, `(a) => 1` and `<p>({a})</p>` is not that of the `a`. */
function ownsParenthesis(node: Node, closing: number, file: SourceFile): boolean {
  const seat = node.type === 'JSXText' ? undefined : file.seatOf(node);
  if (!seat || seat.key === 'params' || seat.key === 'children') {
    return false;
  }
  const isArgument = seat.key === 'arguments' || seat.key === 'source';
  const closesCall = isArgument && seat.parent.end === closing + 1;
  return !closesCall;
}

export function isParenthesised(node: Node, file: SourceFile): boolean {
  return withParentheses(node, file) !== node;
}

/**
 * Code with no semicolons may start a line with one, as in `;[a].map(f)`. The parser gives it to
 * the statement before. This is that statement's range without it.
 */
export function statementRange(node: Node, file: SourceFile): Range {
  if (file.text[node.end - 1] !== ';' || node.type === 'JSXText') {
    return node;
  }
  const end = endBeforeSeparator(node.end, file);
  const isOnLaterLine = end > node.start && hasLineBreak(file.text.slice(end, node.end));
  const guardsNext = isOnLaterLine && CONTINUES_STATEMENT.test(file.text.charAt(node.end));
  return guardsNext ? { start: node.start, end } : node;
}

/** The `export` statement that a declaration stands in, if there is one. */
export function exportOf(declaration: Node, file: SourceFile): Node | undefined {
  const seat = file.seatOf(declaration);
  return seat?.key === 'declaration' ? seat.parent : undefined;
}

/** The class of `@sealed export class A {}` starts at its decorator, so `export` is in its text. */
export function hasExportInside(node: Node, file: SourceFile): boolean {
  const parent = node.type === 'ClassDeclaration' ? file.parent(node) : undefined;
  return parent?.start === node.start && childAt(parent, 'declaration') === node;
}

/** All that is between the brackets of the list under `key`, if it has any. */
export function betweenBrackets(owner: Node, key: string, file: SourceFile): Range | undefined {
  if (key === 'children') {
    return betweenTags(owner);
  }
  const items = listAt(owner, key);
  const first = items[0];
  const last = items.at(-1);
  const hasMissingEnd = first === null || last === null;
  // An empty list is looked for at the end of its owner, which is not where parameters are.
  if (hasMissingEnd || (!first && key === 'params')) {
    return undefined;
  }
  let end = last ? file.tokenAfter(withParentheses(last, file).end) : owner.end - 1;
  if (file.text[end] === ',') {
    end = file.tokenAfter(end + 1);
  }
  const start = file.tokenEndBefore(first ? withParentheses(first, file).start : end);
  if (owner.type === 'JSXOpeningElement') {
    return first && { start, end };
  }
  const isOwn = start > owner.start && end < owner.end && owner.type !== 'SwitchCase';
  const brackets = file.text.charAt(start - 1) + file.text.charAt(end);
  return isOwn && BRACKET_PAIRS.has(brackets) ? { start, end } : undefined;
}

function betweenTags(element: Node): Range | undefined {
  if (element.type === 'JSXFragment') {
    return { start: element.openingFragment.end, end: element.closingFragment.start };
  }
  if (element.type === 'JSXElement' && element.closingElement) {
    return { start: element.openingElement.end, end: element.closingElement.start };
  }
  return undefined;
}
