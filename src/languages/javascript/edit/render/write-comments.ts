// Writes the comments that travel with a filling.
import { commentsAmong, commentText, endsItsLine } from '../../../../core/edit/plan/fillings';
import type { CommentPart, Filling } from '../../../../core/edit/plan/model';
import { reindented, reindentFrom } from '../../../../core/edit/render/indentation';
import type { SlotInPlace } from '../../../../core/edit/render/rules';
import { hasLineBreak } from '../../../../core/text/lines';

/** For a filling that has comments and no code. */
export function writeComments(
  place: SlotInPlace,
  { parts }: Filling,
  side: CommentPart['side'],
): void {
  for (const comment of commentsAmong(parts)) {
    writeComment(place, comment, side);
  }
}

export function writeComment(
  { renderer: { writer }, seat }: SlotInPlace,
  part: CommentPart,
  side: CommentPart['side'],
): void {
  const { comment, slotted } = part;
  const reindent = reindentFrom(slotted, comment.start, writer);
  const text = reindented(commentText(part), reindent, writer.lineEnd);
  if (text === '') {
    return;
  }
  const from = { slotted, start: comment.start };
  const isLineComment = comment.type === 'Line';
  if (seat?.key === 'children') {
    const closing = isLineComment ? `${writer.lineEnd}${writer.indent}}` : '}';
    writer.commentBetween('{', text, from, closing);
  } else if (side === 'before') {
    writer.commentBefore(text, from, endsItsLine(part));
  } else {
    writer.commentAfter(text, from, isLineComment || hasLineBreak(text));
  }
}
