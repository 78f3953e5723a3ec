// A comment that a tool reads moves with its code, and is deleted with it.
import { excerptOf } from '../../../../../core/edit/notices';
import { type Finding, repair, warning } from '../../../../../core/edit/verify/finding';
import { holding, type Range } from '../../../../../core/text/range';
import type { Comment } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { bondOf, type CommentBond } from '../../../syntax/comment-bonds';
import type { CommentPair, Fate } from '../comments/fates';
import { deletionOfComment } from '../comments/moves';
import { lineFate } from '../comments/on-lines';
import { bracketsFate, callFate, itemFate } from '../comments/on-nodes';
import type { Comparison } from '../comparison';

const FATE_BY_BOND: Record<CommentBond, (pair: CommentPair, comparison: Comparison) => Fate> = {
  'next line': (pair, comparison) => lineFate(pair, 'next line', comparison),
  'own line': (pair, comparison) => lineFate(pair, 'own line', comparison),
  'next item': itemFate,
  'next call': callFate,
  'next brackets': bracketsFate,
};

export function checkComments(comparison: Comparison): Finding[] {
  const comments = commentsNear(comparison.pairing.edits(), comparison.before);
  return [...comments].flatMap((old) => findingFor(old, comparison) ?? []);
}

function findingFor(old: Comment, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const bond = bondOf(old, before);
  if (!bond) {
    return undefined;
  }
  const [start, ...otherStarts] = pairing.copiesOf(old.start);
  const copy = start === undefined ? undefined : holding(after.comments, start);
  // A comment that is written twice is inside a capture, along with its code.
  if (!copy || otherStarts.length > 0) {
    return undefined;
  }
  const fate = FATE_BY_BOND[bond]({ old, copy }, comparison);
  if (fate.kind === 'stays') {
    return undefined;
  }
  const text = excerptOf(old, before);
  if (fate.kind === 'goes') {
    const message = `${text} would be left without its code.`;
    return repair(fate.author, old, message, [deletionOfComment(copy, after)]);
  }
  const message = `${text} cannot follow its code, and may no longer apply to it.`;
  return fate.splices
    ? repair(fate.author, old, message, fate.splices)
    : warning(fate.author, old, message);
}

/** The comments in the edits, on their lines, and directly above those. */
function commentsNear(edits: readonly Range[], file: SourceFile): Set<Comment> {
  const near = new Set<Comment>();
  if (file.comments.length === 0) {
    return near;
  }
  const { lines } = file;
  let searchedUpTo = 0;
  for (const { start, end } of edits) {
    const lineStart = lines.startOf(lines.lineAt(start));
    // In JSX, a comment above the line is behind a brace.
    const lineAbove = lines.startOf(Math.max(1, lines.lineAt(start) - 1));
    const isLineSearched = lineStart < searchedUpTo;
    const from = isLineSearched
      ? searchedUpTo
      : Math.min(file.tokenEndBefore(lineStart), lineAbove);
    searchedUpTo = lines.rangeOf(lines.lineAt(end)).end;
    for (const comment of file.commentsIn({ start: from, end: searchedUpTo })) {
      near.add(comment);
    }
  }
  return near;
}
