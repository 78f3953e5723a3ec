// From nodes to the parts of a filling. A node that is itself a slot gives way to what fills it.
import { applyEdits, shiftEdits } from '../../text/edits';
import { type Range, sameRange } from '../../text/range';
import { type Comment, listAt, type Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { EditSyntax } from '../syntax';
import type {
  CodePart,
  CommentPart,
  Filling,
  FillingPart,
  FillWithCode,
  SlottedText,
} from './model';
import { slotsIn } from './slots';

/** The fill of a deleted item or an empty run. */
export const nothing: FillWithCode = () => ({ parts: [] });

export function itemsOf({ parts }: Filling): CodePart[] {
  return parts.filter((part) => part.kind === 'item');
}

/** The comments that travel with a captured node. */
export interface CommentsBeside {
  readonly before: Comment[];
  readonly after: Comment[];
}

/** Nodes of one text that are to be written one after another. */
export interface NodeGroup {
  readonly nodes: readonly Node[];
  /** Parentheses inside this range stay with their node. */
  readonly keepsParenthesesIn?: Range | undefined;
  readonly beside?: ReadonlyMap<Node, CommentsBeside> | undefined;
  readonly isRaw?: boolean | undefined;
}

/** Whether only punctuation, comments and layout lie between two items of one list. */
export function areNeighbours(
  syntax: EditSyntax,
  first: Node,
  second: Node,
  file: SourceFile,
): boolean {
  if (first.end > second.start || file.parent(first) !== file.parent(second)) {
    return false;
  }
  const seat = file.seatOf(first);
  const secondIndex = file.seatOf(second)?.index ?? -1;
  if (seat?.index === undefined || secondIndex <= seat.index) {
    return false;
  }
  const between = listAt(seat.parent, seat.key).slice(seat.index + 1, secondIndex);
  return between.every((item) => !item || syntax.isLayout(item));
}

/** One node of a group, with what is written for it. */
interface Member {
  readonly node: Node;
  readonly range: Range;
  /** Set if the node is a slot. */
  readonly filling: Filling | undefined;
  readonly parts: readonly FillingPart[];
  readonly isDeleted: boolean;
}

export function fillingOf(syntax: EditSyntax, slotted: SlottedText, group: NodeGroup): Filling {
  const parts: FillingPart[] = [];
  let listStart = 0;
  let previous: Member | undefined;
  for (const node of group.nodes) {
    const member = memberOf(syntax, node, slotted, group);
    if (previous && areNeighbours(syntax, previous.node, node, slotted.file)) {
      parts.push(...partsBetween(previous, member, slotted, listStart));
    } else {
      listStart = member.range.start;
    }
    const { before = [], after = [] } = group.beside?.get(node) ?? {};
    parts.push(...commentParts(slotted, before, 'before'));
    // A run may have more parts than a call can take as arguments.
    for (const part of member.parts) {
      parts.push(part);
    }
    parts.push(...commentParts(slotted, after, 'after'));
    previous = member;
  }
  const innerRun = group.nodes.length === 1 ? previous?.filling?.run : undefined;
  return { parts, run: innerRun && { ...innerRun, filled: undefined } };
}

function memberOf(
  syntax: EditSyntax,
  node: Node,
  slotted: SlottedText,
  { keepsParenthesesIn, isRaw }: NodeGroup,
): Member {
  const { file } = slotted;
  const wrapped = keepsParenthesesIn
    ? syntax.withParentheses(node, file, keepsParenthesesIn)
    : node;
  const range = wrapped === node ? syntax.statementRange(node, file) : wrapped;

  const [slot] = slotsIn(slotted, range, node);
  const givesWay = slot && sameRange(slot, range) && !slot.isSpliced && !slot.insertion;
  if (!givesWay || typeof slot.fill === 'string') {
    const item: CodePart = { kind: 'item', slotted, node, range, isRaw };
    return { node, range, filling: undefined, parts: [item], isDeleted: false };
  }
  const filling = slot.fill(slotted);
  const parts = isRaw ? filling.parts.map(asRaw) : filling.parts;
  const isDeleted = !parts.some(({ kind }) => kind === 'item');
  return { node, range, filling, parts, isDeleted };
}

function asRaw(part: FillingPart): FillingPart {
  return part.kind === 'item' ? { ...part, isRaw: true } : part;
}

/** The gap between two neighbours. If either is deleted, only the comments in the gap are kept. */
function partsBetween(
  first: Member,
  second: Member,
  slotted: SlottedText,
  listStart: number,
): FillingPart[] {
  const { file } = slotted;
  const range = { start: first.range.end, end: second.range.start };
  if (first.isDeleted || second.isDeleted) {
    return commentParts(slotted, file.commentsIn(range), second.isDeleted ? 'after' : 'before');
  }
  return [{ kind: 'gap', slotted, range, seat: file.seatOf(second.node), listStart }];
}

export function commentParts(
  slotted: SlottedText,
  comments: readonly Comment[],
  side: CommentPart['side'],
): CommentPart[] {
  return comments.map((comment) => ({ kind: 'comment', slotted, comment, side }));
}

/** A comment with the edits and holes in it filled. */
export function commentText({ slotted, comment }: CommentPart): string {
  const edits = slotsIn(slotted, comment).flatMap(({ start, end, fill }) =>
    typeof fill === 'string' ? { start, end, text: fill } : [],
  );
  return applyEdits(slotted.file.slice(comment), shiftEdits(edits, -comment.start));
}
