// From nodes to the parts of a filling. A node that is itself a slot gives way to what fills it.
import { applyEdits, shiftEdits } from '../../text/edits';
import { type Range, sameRange } from '../../text/range';
import { afterSpaces } from '../../text/spaces';
import { type Comment, listAt, type Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { EditSyntax } from '../syntax';
import type {
  CodePart,
  CommentPart,
  Filling,
  FillingPart,
  FillWithCode,
  Gap,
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

/** The nodes of a template that lies in `range`, with the comments at its start and its end. */
export function fillingOfTemplate(
  syntax: EditSyntax,
  slotted: SlottedText,
  nodes: readonly Node[],
  range: Range,
): Filling {
  const { file } = slotted;
  const { parts, run } = fillingOf(syntax, slotted, { nodes, keepsParenthesesIn: range });
  const first = nodes[0];
  const last = nodes.at(-1);
  const codeStart = first ? writtenExtentOf(syntax, first, file, range).start : range.start;
  const codeEnd = last ? writtenExtentOf(syntax, last, file, range).end : range.start;
  const before = commentParts(
    slotted,
    file.commentsIn({ start: range.start, end: codeStart }),
    'before',
  );
  const after = commentParts(slotted, file.commentsIn({ start: codeEnd, end: range.end }), 'after');
  return { parts: [...before, ...parts, ...after], run };
}

/** The node with its parentheses in `within`, and with the comments that are a part of it. */
export function writtenExtentOf(
  syntax: EditSyntax,
  node: Node,
  file: SourceFile,
  within?: Range,
): Range {
  const wrapped = syntax.withParentheses(node, file, within);
  const own = syntax.statementRange(node, file);
  return { start: Math.min(wrapped.start, own.start), end: Math.max(wrapped.end, own.end) };
}

/** One item of a filling, with the comments that go with it. */
export interface ListEntry {
  readonly item: CodePart;
  readonly parts: FillingPart[];
  /** What stood before it, if the list where it lands can take that. */
  readonly gap: Gap | undefined;
}

/**
 * Gives each comment and gap to the item that it belongs with. Of a gap that does not fit, only the
 * comments are kept, and any item that `itemIn` finds there.
 */
export function entriesOf(
  parts: readonly FillingPart[],
  fits: (gap: Gap) => boolean,
  itemIn?: (gap: Gap) => CodePart | undefined,
): ListEntry[] {
  const entries: ListEntry[] = [];
  let commentsBefore: FillingPart[] = [];
  let gap: Gap | undefined;
  for (const part of parts) {
    const last = entries.at(-1);
    if (part.kind === 'item') {
      entries.push({ item: part, parts: [...commentsBefore, part], gap });
      commentsBefore = [];
      gap = undefined;
    } else if (part.kind === 'comment') {
      const followsItem = last && part.side === 'after' && !gap && commentsBefore.length === 0;
      (followsItem ? last.parts : commentsBefore).push(part);
    } else if (fits(part)) {
      gap = part;
    } else {
      const item = itemIn?.(part);
      if (item) {
        entries.push({ item, parts: [item], gap: undefined });
      }
      const comments = part.slotted.file.commentsIn(part.range);
      commentsBefore.push(...commentParts(part.slotted, comments, 'before'));
    }
  }
  entries.at(-1)?.parts.push(...commentsBefore);
  return entries;
}

export function commentsAmong(parts: readonly FillingPart[]): CommentPart[] {
  return parts.filter((part) => part.kind === 'comment');
}

export function endsItsLine({ comment, slotted }: CommentPart): boolean {
  const { text } = slotted.file;
  return comment.type === 'Line' || /[\r\n]/.test(text.charAt(afterSpaces(text, comment.end)));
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
