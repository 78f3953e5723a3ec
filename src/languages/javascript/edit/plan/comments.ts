// No comment is lost. Each one in a match is inside a capture, travels beside one, or is hoisted to
// before the replacement.
import type { CommentsBeside } from '../../../../core/edit/plan/fillings';
import { entryOf } from '../../../../core/text/lazy';
import { hasLineBreak } from '../../../../core/text/lines';
import { bySourceOrder, contains, type Range } from '../../../../core/text/range';
import type { Comment, Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { commentsEndingLineOf } from '../../punctuation/line-comments';
import { withParentheses } from '../../syntax/extents';

/** Captured nodes that are written as one stretch, and the range that is copied for them. */
export interface CarriedCode extends Range {
  readonly first: Node | undefined;
  readonly last: Node | undefined;
  /** Receives the comments that travel with it. */
  readonly beside: Map<Node, CommentsBeside>;
}

interface Closeness {
  readonly side: keyof CommentsBeside;
  readonly commentsOf: (item: Node, file: SourceFile) => Comment[];
}

/** A comment between two captures goes to the closer one. The closest kind comes first. */
const BY_CLOSENESS: readonly Closeness[] = [
  { side: 'after', commentsOf: commentsEndingLineOf },
  { side: 'before', commentsOf: leadingComments },
  { side: 'after', commentsOf: trailingComments },
];

/**
 * Gives each loose comment in `range` to the stretch beside it, and returns those that are left.
 */
export function shareOutComments(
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
        const taken = commentsOf(node, file).filter((comment) => loose.delete(comment));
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

function leadingComments(item: Node, file: SourceFile): Comment[] {
  const { text } = file;
  const from = file.tokenEndBefore(withParentheses(item, file).start);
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

function trailingComments(item: Node, file: SourceFile): Comment[] {
  const next = file.tokenAfter(withParentheses(item, file).end);
  const comments = file.commentsIn({ start: item.end, end: next });
  if (ENDS_ITEM_OR_GOES_ON_WITH_CHAIN.test(file.text.slice(next, next + 3))) {
    return comments;
  }
  // On a later line, a comment is about what follows.
  return comments.filter(({ start }) => !hasLineBreak(file.text.slice(item.end, start)));
}
