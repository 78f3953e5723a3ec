// No comment is lost. Each one in a match is inside a capture, travels beside one, or is hoisted to
// before the replacement.
import { entryOf } from '../../text/lazy';
import { hasLineBreak } from '../../text/lines';
import { bySourceOrder, contains, holding, type Range } from '../../text/range';
import { afterSpaces, isLineEnd } from '../../text/spaces';
import type { Comment, Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { EditSyntax } from '../syntax';
import type { CommentsBeside } from './fillings';

/** Captured nodes that are written as one stretch, and the range that is copied for them. */
export interface CarriedCode extends Range {
  readonly first: Node | undefined;
  readonly last: Node | undefined;
  /** Receives the comments that travel with it. */
  readonly beside: Map<Node, CommentsBeside>;
}

interface Closeness {
  readonly side: keyof CommentsBeside;
  /** `extent` is the item with its parentheses. */
  readonly commentsOf: (extent: Range, file: SourceFile, item: Node) => Comment[];
}

/** A comment between two captures goes to the closer one. The closest kind comes first. */
const BY_CLOSENESS: readonly Closeness[] = [
  { side: 'after', commentsOf: commentsEndingLineAfter },
  { side: 'before', commentsOf: leadingComments },
  { side: 'after', commentsOf: trailingComments },
];

/**
 * Gives each loose comment in `range` to the stretch beside it, and returns those that are left.
 */
export function shareOutComments(
  syntax: EditSyntax,
  range: Range,
  stretches: readonly CarriedCode[],
  file: SourceFile,
): Comment[] {
  if (stretches.some((stretch) => contains(stretch, range))) {
    return [];
  }
  const inside = stretches.filter((stretch) => contains(range, stretch));
  const loose = new Set(commentsOutside(inside, range, file));
  if (loose.size === 0) {
    return [];
  }
  for (const { side, commentsOf } of BY_CLOSENESS) {
    for (const { first, last, beside } of inside) {
      const node = side === 'before' ? first : last;
      if (node) {
        const extent = syntax.withParentheses(node, file);
        const taken = commentsOf(extent, file, node).filter((comment) => loose.delete(comment));
        entryOf(beside, node, () => ({ before: [], after: [] }))[side].push(...taken);
      }
    }
  }
  return [...loose];
}

/** Skips over each stretch, so that nested matches do not all go through the same comments. */
function commentsOutside(stretches: readonly Range[], range: Range, file: SourceFile): Comment[] {
  const gaps: Range[] = [];
  let start = range.start;
  for (const stretch of stretches.toSorted(bySourceOrder)) {
    gaps.push({ start, end: stretch.start });
    start = Math.max(start, stretch.end);
  }
  gaps.push({ start, end: range.end });
  return gaps.flatMap((gap) => file.commentsIn(gap));
}

function leadingComments(extent: Range, file: SourceFile, item: Node): Comment[] {
  const { text } = file;
  const from = file.tokenEndBefore(extent.start);
  const comments = file.commentsIn({ start: from, end: item.start });
  if (text[from - 1] !== ',') {
    return comments;
  }
  // One that ends the line of the item before is about that item.
  const endsEarlierLine = ({ start, end }: Comment): boolean =>
    !hasLineBreak(text.slice(from, start)) && hasLineBreak(text.slice(end, item.start));
  return comments.filter((comment) => !endsEarlierLine(comment));
}

const ENDS_ITEM_OR_GOES_ON_WITH_CHAIN = /^([,)\]}]|\??\.(?!\.))/;

function trailingComments(extent: Range, file: SourceFile, item: Node): Comment[] {
  const next = file.tokenAfter(extent.end);
  const comments = file.commentsIn({ start: item.end, end: next });
  if (ENDS_ITEM_OR_GOES_ON_WITH_CHAIN.test(file.text.slice(next, next + 3))) {
    return comments;
  }
  // On a later line, a comment is about what follows.
  return comments.filter(({ start }) => !hasLineBreak(file.text.slice(item.end, start)));
}

/**
 * The comments that follow an item with its parentheses, and its comma, if they reach to the end of
 * their line.
 */
export function commentsEndingLineAfter(item: Range, file: SourceFile): Comment[] {
  const comments: Comment[] = [];
  let at = item.end;
  let hasPassedComma = false;
  for (;;) {
    at = afterSpaces(file.text, at);
    const comment = holding(file.comments, at);
    if (comment) {
      comments.push(comment);
      at = comment.end;
    } else if (file.text[at] === ',' && !hasPassedComma) {
      hasPassedComma = true;
      at += 1;
    } else {
      return isLineEnd(file.text, at) ? comments : [];
    }
  }
}
