// The text that belongs to a node or a list, beyond the node's own range.
import { hasLineBreak } from '../../../core/text/lines';
import type { Range } from '../../../core/text/range';
import { listAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';

/** The node with the parentheses round it, but not those of an argument or parameter list. */
export function withParentheses(
  node: Node,
  file: SourceFile,
  within: Range = { start: 0, end: Infinity },
): Range {
  let range: Range = node;
  for (;;) {
    const [before, after] = [file.tokenEndBefore(range.start), file.tokenAfter(range.end)];
    if (file.text[before - 1] !== '(' || file.text[after] !== ')' || node.type === 'JSXText') {
      return range;
    }
    if (before <= within.start || after >= within.end) {
      return range;
    }
    const seat = file.seatOf(node);
    const closesCall =
      (seat?.key === 'arguments' || seat?.key === 'source') && seat.parent.end === after + 1;
    if (!seat || closesCall || seat.key === 'params' || seat.key === 'children') {
      return range;
    }
    range = { start: before - 1, end: after + 1 };
  }
}

export function isParenthesised(node: Node, file: SourceFile): boolean {
  return withParentheses(node, file) !== node;
}

/** The end of a statement or member without the `;` or `,` that closes it. */
export function coreEnd(end: number, file: SourceFile): number {
  return /[;,]/.test(file.text.charAt(end - 1)) ? file.tokenEndBefore(end - 1) : end;
}

/** Code with no semicolons starts a line with one, as in `;[a].map(f)`. That one is not the statement's before. */
export function statementRange(node: Node, file: SourceFile): Range {
  if (file.text[node.end - 1] !== ';' || node.type === 'JSXText') {
    return node;
  }
  const end = coreEnd(node.end, file);
  const guardsNext =
    end > node.start &&
    hasLineBreak(file.text.slice(end, node.end)) &&
    /[([`+\-/<]/.test(file.text.charAt(node.end));
  return guardsNext ? { start: node.start, end } : node;
}

/** All that is between a list's brackets, if it has any. */
export function betweenBrackets(owner: Node, key: string, file: SourceFile): Range | undefined {
  if (key === 'children') {
    if (owner.type === 'JSXFragment') {
      return { start: owner.openingFragment.end, end: owner.closingFragment.start };
    }
    return owner.type === 'JSXElement' && owner.closingElement
      ? { start: owner.openingElement.end, end: owner.closingElement.start }
      : undefined;
  }
  const items = listAt(owner, key);
  const [first, last] = [items[0], items.at(-1)];
  if (first === null || last === null || (!first && key === 'params')) {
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
  return isOwn && /^(\(\)|\[\]|\{\}|<>)$/.test(file.text.charAt(start - 1) + file.text.charAt(end))
    ? { start, end }
    : undefined;
}

/** Where the line starts, if only white space comes before `offset` on it. */
export function lineStartBefore(offset: number, text: string): number | undefined {
  let at = offset;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') {
    at -= 1;
  }
  return at === 0 || text[at - 1] === '\n' || text[at - 1] === '\r' ? at : undefined;
}

/** Whether nothing but comments comes before the range on its line. */
export function startsLine({ start }: Range, file: SourceFile): boolean {
  return hasLineBreak(file.text.slice(file.tokenEndBefore(start), start));
}
