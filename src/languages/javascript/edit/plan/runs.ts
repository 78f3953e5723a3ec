// A captured run keeps its layout where it can: all that was between its brackets, or the spaces
// round JSX children.
import { areNeighbours } from '../../../../core/edit/plan/fillings';
import type { FilledBrackets } from '../../../../core/edit/plan/model';
import type { List } from '../../../../core/query/list';
import { hasLineBreak } from '../../../../core/text/lines';
import type { Range } from '../../../../core/text/range';
import { listAt, type Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../../core/tree/source-file';
import { separatorOf } from '../../punctuation/separators';
import { betweenBrackets } from '../../syntax/extents';
import { listUnder } from '../../syntax/lists';
import { spellsItemsDifferently } from '../templates/specifiers';
import { JAVASCRIPT_SYNTAX } from '../templates/syntax';

/** What was between the run's brackets, if it fills them, and fills the like in the template. */
export function filledBrackets(
  list: List,
  nodes: readonly Node[],
  file: SourceFile,
  seat: Seat,
  template: SourceFile,
): FilledBrackets | undefined {
  const separator = separatorOf(seat.parent, seat.key);
  const isSameKindOfList =
    separator === separatorOf(list.owner, list.key) &&
    !spellsItemsDifferently(list.owner, seat.parent);
  // In `g(f(1), f(2))`, a run may hold the `1` and the `2`, which are not the items themselves.
  const isWholeList =
    nodes.length === list.items.length && nodes.every((node, index) => node === list.items[index]);
  if (!isWholeList || !isSameKindOfList || separator === 'space' || !isOnlyItem(seat)) {
    return undefined;
  }
  const replaces = betweenBrackets(seat.parent, seat.key, template);
  if (!replaces || template.commentsIn(replaces).length > 0) {
    return undefined;
  }
  const range = betweenBrackets(list.owner, list.key, file);
  return range && { ...range, replaces };
}

function isOnlyItem({ parent, key }: Seat): boolean {
  const items = listAt(parent, key);
  const isLineBreak = (item: Node | null): boolean =>
    item?.type === 'JSXText' && /^\s*[\r\n]\s*$/.test(item.value);
  return items.length === 1 || items.filter((item) => !isLineBreak(item)).length === 1;
}

/**
 * Among JSX children a space is text, so children that go beside others take their spaces along.
 */
export function childrenWithSpace(
  nodes: readonly Node[],
  file: SourceFile,
  hole: Node,
  template: SourceFile,
): FilledBrackets | undefined {
  const first = nodes[0];
  const last = nodes.at(-1);
  if (!first || !last || !isJsxChild(first, file) || !isJsxChild(hole, template)) {
    return undefined;
  }
  const followsPrevious = (node: Node, index: number): boolean => {
    const previous = nodes[index - 1];
    return !previous || areNeighbours(JAVASCRIPT_SYNTAX, previous, node, file);
  };
  if (!nodes.every(followsPrevious)) {
    return undefined;
  }
  // Where the template has a line break of its own, the run's would only make a blank line.
  const keptLength = (own: string, inTemplate: string): number =>
    hasLineBreak(own) && hasLineBreak(inTemplate) ? 0 : own.length;
  return {
    start: first.start - keptLength(spaceBefore(first, file), spaceBefore(hole, template)),
    end: last.end + keptLength(spaceAfter(last, file), spaceAfter(hole, template)),
    replaces: hole,
  };
}

export interface SpacesRound {
  readonly before: Node | undefined;
  readonly after: Node | undefined;
}

/** The spaces that show before and after some JSX children, as text nodes. */
export function spacesRound(nodes: readonly Node[], file: SourceFile): SpacesRound | undefined {
  const first = nodes[0];
  const last = nodes.at(-1);
  if (!first || !last || !isJsxChild(first, file)) {
    return undefined;
  }
  const ifShown = (value: string, start: number): Node | undefined =>
    value && !hasLineBreak(value)
      ? { type: 'JSXText', value, raw: value, start, end: start + value.length }
      : undefined;
  const before = spaceBefore(first, file);
  return {
    before: ifShown(before, first.start - before.length),
    after: ifShown(spaceAfter(last, file), last.end),
  };
}

/** As `{a}` is in `<b>{a} </b>`. */
export function isOnlyChildWithSpace(nodes: readonly Node[], file: SourceFile): boolean {
  const [first] = nodes;
  const spaces = spacesRound(nodes, file);
  const hasSpace = (spaces?.before ?? spaces?.after) !== undefined;
  const parent = first && hasSpace ? file.parent(first) : undefined;
  return parent !== undefined && listUnder(parent, 'children').items.length === 1;
}

function isJsxChild(node: Node, file: SourceFile): boolean {
  return file.seatOf(node)?.key === 'children';
}

function spaceBefore(node: Range, { text }: SourceFile): string {
  let start = node.start;
  while (/\s/.test(text.charAt(start - 1))) {
    start -= 1;
  }
  return text.slice(start, node.start);
}

function spaceAfter(node: Range, { text }: SourceFile): string {
  let end = node.end;
  while (/\s/.test(text.charAt(end))) {
    end += 1;
  }
  return text.slice(node.end, end);
}
