// Writes the comments that travel with a filling.
import { commentText } from '../../../../core/edit/plan/fillings';
import type { CommentPart, Filling, FillingPart } from '../../../../core/edit/plan/model';
import { reindented, reindentFrom } from '../../../../core/edit/render/indentation';
import type { SlotInPlace } from '../../../../core/edit/render/rules';
import { hasLineBreak } from '../../../../core/text/lines';
import { afterSpaces } from '../../../../core/text/spaces';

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

export function commentsAmong(parts: readonly FillingPart[]): CommentPart[] {
  return parts.filter((part) => part.kind === 'comment');
}

export function endsItsLine({ comment, slotted }: CommentPart): boolean {
  const { text } = slotted.file;
  return comment.type === 'Line' || /[\r\n]/.test(text.charAt(afterSpaces(text, comment.end)));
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
