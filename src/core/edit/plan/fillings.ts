// From nodes to pieces: a node that is itself a slot gives way to what fills it.
import type { Beside } from '../../../languages/javascript/edit/plan/comments';
import { statementRange, withParentheses } from '../../../languages/javascript/syntax/extents';
import { isLayout } from '../../../languages/javascript/syntax/same-code';
import { applyEdits } from '../../text/edits';
import { contains, firstIndex, sameRange, type Range } from '../../text/range';
import { listAt, type Node } from '../../tree/nodes';
import { wholeOf, type SourceFile } from '../../tree/source-file';
import type { Target } from './model';
import {
  isTemplate,
  separatorOf,
  type CommentPart,
  type Filling,
  type FillingPart,
  type Slot,
  type SlottedText,
} from './slots';

/** The outermost slots in a range that apply there. `root` is the node that the range is. */
export function slotsIn(origin: SlottedText, range: Range, root?: Node): Slot[] {
  const { slots } = origin;
  const found: Slot[] = [];
  for (
    let index = firstIndex(slots, ({ start }) => start >= range.start);
    index < slots.length;
    index++
  ) {
    const slot = slots[index] as Slot;
    if (slot.start > range.end) {
      break;
    }
    if (!contains(range, slot) || !applies(slot, origin, range, root)) {
      continue;
    }
    found.push(slot);
    if (slot.end > slot.start) {
      index = firstIndex(slots, ({ start }) => start >= slot.end) - 1;
    }
  }
  return found;
}

function applies(slot: Slot, origin: SlottedText, range: Range, root: Node | undefined): boolean {
  const isWhole = root !== undefined && sameRange(slot, root) && typeof slot.fill !== 'string';
  // The key of `{ x }` is not its value, and a statement is not inside its own expression.
  if (
    isWhole &&
    slot.node !== root &&
    !origin.file.ancestor(slot.node, (above) => above === wholeOf(root))
  ) {
    return false;
  }
  if (isTemplate(origin) || !origin.target) {
    return true;
  }
  const { change } = slot as Target;
  // Swapping two slots of one match moves their old code, and `$0` is the match as it was.
  if (
    (isWhole || (contains(range, origin.target) && !sameRange(range, origin.target))) &&
    change === origin.target.change
  ) {
    return false;
  }
  if (
    contains(origin.target, slot) &&
    !sameRange(origin.target, slot) &&
    !origin.target.reachesOutside
  ) {
    return true;
  }
  for (let outer: SlottedText | undefined = origin; outer; outer = outer.outer) {
    if (outer.target === slot) {
      return false;
    }
  }
  return true;
}

export interface Group {
  readonly nodes: readonly Node[];
  /** Parentheses inside this range stay with their node. */
  readonly keepsParenthesesIn?: Range | undefined;
  readonly beside?: ReadonlyMap<Node, Beside> | undefined;
  readonly isRaw?: boolean | undefined;
}

/** Whether nothing but punctuation, comments and blank children lies between two items of one list. */
export function areNeighbours(first: Node, second: Node, file: SourceFile): boolean {
  if (first.end > second.start || file.parent(first) !== file.parent(second)) {
    return false;
  }
  const seat = file.seatOf(first);
  if (seat?.index === undefined) {
    return false;
  }
  const [from, to] = [seat.index, file.seatOf(second)?.index ?? -1];
  return (
    to > from &&
    listAt(seat.parent, seat.key)
      .slice(from + 1, to)
      .every((item) => !item || isLayout(item))
  );
}

export function resolveGroup(
  origin: SlottedText,
  { nodes, keepsParenthesesIn, beside, isRaw }: Group,
): Filling {
  const { file } = origin;
  const pieces: FillingPart[] = [];
  let only: Filling | undefined;
  let listStart = 0;
  let previous: { node: Node; end: number; isGone: boolean } | undefined;
  for (const node of nodes) {
    const wrapped = keepsParenthesesIn && withParentheses(node, file, keepsParenthesesIn);
    const range = wrapped && wrapped !== node ? wrapped : statementRange(node, file);
    const [slot] = slotsIn(origin, range, node);
    const givesWay = slot && sameRange(slot, range) && !slot.isSpliced;
    const filling = givesWay && typeof slot.fill !== 'string' ? slot.fill(origin) : undefined;
    const own = filling?.pieces.map((piece) =>
      isRaw && piece.kind === 'item' ? { ...piece, isRaw } : piece,
    ) ?? [{ kind: 'item', origin, node, range, isRaw }];
    const isGone = !own.some(({ kind }) => kind === 'item');
    if (previous && areNeighbours(previous.node, node, file)) {
      const between = { start: previous.end, end: range.start };
      const seat = file.seatOf(node);
      if (isGone || previous.isGone) {
        pieces.push(...notes(origin, file.commentsIn(between), isGone ? 'after' : 'before'));
      } else {
        const separator = seat && separatorOf(seat.parent, seat.key);
        pieces.push({ kind: 'gap', origin, range: between, separator, listStart });
      }
    } else {
      listStart = range.start;
    }
    const { before = [], after = [] } = beside?.get(node) ?? {};
    pieces.push(...notes(origin, before, 'before'));
    for (const piece of own) {
      pieces.push(piece);
    }
    pieces.push(...notes(origin, after, 'after'));
    previous = { node, end: range.end, isGone };
    only = nodes.length === 1 ? filling : undefined;
  }
  return { pieces, run: only?.run && { ...only.run, filled: undefined } };
}

export function notes(
  origin: SlottedText,
  comments: readonly CommentPart['comment'][],
  side: CommentPart['side'],
): CommentPart[] {
  return comments.map((comment) => ({ kind: 'comment', origin, comment, side }));
}

/** A comment with the edits and holes in it filled. */
export function commentText({ origin, comment }: CommentPart): string {
  const edits = slotsIn(origin, comment).flatMap(({ start, end, fill }) =>
    typeof fill === 'string'
      ? [{ start: start - comment.start, end: end - comment.start, text: fill }]
      : [],
  );
  return applyEdits(origin.file.slice(comment), edits);
}
