// No comment is lost: each one inside a match is carried in a capture, travels beside one, or is hoisted.
import { hasLineBreak } from '../../../../core/text/lines';
import { bySourceOrder, contains, holding, type Range } from '../../../../core/text/range';
import type { Comment, Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { withParentheses } from '../../syntax/extents';

export interface Beside {
  readonly before: Comment[];
  readonly after: Comment[];
}

/** Captured nodes that are written as one stretch, and the range that is copied for them. */
export interface CarriedCode extends Range {
  readonly first: Node | undefined;
  readonly last: Node | undefined;
  /** Receives the comments that travel with it. */
  readonly beside: Map<Node, Beside>;
}

/** Gives each loose comment in `range` to the stretch that it stands beside, and returns those that are left. */
export function shareOutComments(
  range: Range,
  stretches: readonly CarriedCode[],
  file: SourceFile,
): Comment[] {
  const all = looseComments(range, stretches, file);
  if (all.length === 0) {
    return all;
  }
  const loose = new Set(all);
  const give = (
    { beside }: CarriedCode,
    node: Node,
    side: keyof Beside,
    comments: readonly Comment[],
  ): void => {
    const taken = comments.filter((comment) => loose.delete(comment));
    const sides = beside.get(node) ?? { before: [], after: [] };
    sides[side].push(...taken);
    beside.set(node, sides);
  };
  const inside = stretches.filter((stretch) => contains(range, stretch));
  for (const stretch of inside) {
    if (stretch.last) {
      give(stretch, stretch.last, 'after', endingLineOf(stretch.last, file));
    }
  }
  for (const stretch of inside) {
    if (stretch.first) {
      give(stretch, stretch.first, 'before', leading(stretch.first, file));
    }
  }
  for (const stretch of inside) {
    if (stretch.last) {
      give(stretch, stretch.last, 'after', trailing(stretch.last, file));
    }
  }
  return [...loose];
}

/** Skips over each stretch, so that nested matches do not all go through the same comments. */
function looseComments(
  range: Range,
  stretches: readonly CarriedCode[],
  file: SourceFile,
): Comment[] {
  const loose: Comment[] = [];
  let from = range.start;
  for (const { start, end } of [
    ...stretches.filter((stretch) => contains(range, stretch)).sort(bySourceOrder),
    { start: range.end, end: range.end },
  ]) {
    for (const comment of start > from ? file.commentsIn({ start: from, end: start }) : []) {
      loose.push(comment);
    }
    from = Math.max(from, end);
  }
  return stretches.some((stretch) => contains(stretch, range)) ? [] : loose;
}

/** The comments that follow an item, and its comma, to the end of their line. */
export function endingLineOf(item: Node, file: SourceFile): Comment[] {
  const comments: Comment[] = [];
  let at = withParentheses(item, file).end;
  for (let commas = 0; ;) {
    while (file.text[at] === ' ' || file.text[at] === '\t') {
      at += 1;
    }
    const comment = holding(file.comments, at);
    if (comment) {
      comments.push(comment);
    } else if (file.text[at] !== ',' || commas++ > 0) {
      return /^[\r\n]?$/.test(file.text.charAt(at)) ? comments : [];
    }
    at = comment?.end ?? at + 1;
  }
}

function leading(item: Node, file: SourceFile): Comment[] {
  const from = file.tokenEndBefore(withParentheses(item, file).start);
  const comments = file.commentsIn({ start: from, end: item.start });
  const opensList = /[([{]/.test(file.text.charAt(from - 1));
  // One that ends the line of the item before is about that item.
  const endsEarlierLine = ({ start, end }: Comment): boolean =>
    !opensList &&
    !hasLineBreak(file.text.slice(from, start)) &&
    hasLineBreak(file.text.slice(end, item.start));
  return comments.filter((comment) => file.text[from - 1] !== ',' || !endsEarlierLine(comment));
}

function trailing(item: Node, file: SourceFile): Comment[] {
  const { end } = withParentheses(item, file);
  const next = file.tokenAfter(end);
  // On a later line, a comment is about what follows, unless a list ends there or a chain goes on.
  const takesAll = /^([,)\]}]|\??\.(?!\.))/.test(file.text.slice(next, next + 3));
  return file
    .commentsIn({ start: item.end, end: next })
    .filter(({ start }) => takesAll || !hasLineBreak(file.text.slice(item.end, start)));
}
