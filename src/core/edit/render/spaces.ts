// The white space that goes with a piece of code that is taken out.
import { hasLineBreak, lineStartBefore } from '../../text/lines';
import { holding, type Range, rangeOf } from '../../text/range';
import { afterSpaces, beforeSpaces, isLineEnd } from '../../text/spaces';
import { SourceFile } from '../../tree/source-file';
import type { Slot } from '../plan/model';

export interface Cut extends Range {
  /** Which spaces go with it. A comma that goes by itself takes none. */
  readonly side?: Slot['side'] | 'none';
}

/**
 * The whole line, if the cut is alone on it, and otherwise the spaces on one side. `role` is
 * given for an item of a list, which also takes a comment that ends its line.
 */
export function withSpace(cut: Cut, file: SourceFile, role?: 'item' | 'among text'): Range {
  if (cut.side === 'none') {
    return rangeOf(cut);
  }
  const { text } = file;
  const spaceEnd = afterSpaces(text, cut.end);
  const lineStart = lineStartBefore(cut.start, text);
  const contentEnd = role ? afterOneLineComments(spaceEnd, file) : spaceEnd;
  if (lineStart !== undefined && isLineEnd(text, contentEnd)) {
    return withLineBreak({ start: lineStart, end: contentEnd }, text);
  }
  // Among JSX children, a space is text.
  if (role === 'among text') {
    return rangeOf(cut);
  }
  const touchesCloser = spaceEnd === cut.end && /[)\]}>/;]/.test(text.charAt(spaceEnd));
  const prefersLeft = isLineEnd(text, spaceEnd) || cut.side === 'left' || touchesCloser;
  const isIndentation = lineStart !== undefined;
  return prefersLeft && !isIndentation
    ? { start: beforeSpaces(text, cut.start), end: cut.end }
    : { start: cut.start, end: spaceEnd };
}

function afterOneLineComments(offset: number, file: SourceFile): number {
  let end = offset;
  let comment = holding(file.comments, end);
  while (comment && !hasLineBreak(comment.value)) {
    end = afterSpaces(file.text, comment.end);
    comment = holding(file.comments, end);
  }
  return end;
}

/** The last line takes the break before it, so that a file with no last newline still has none. */
function withLineBreak({ start, end }: Range, text: string): Range {
  if (end < text.length) {
    return { start, end: end + (text.startsWith('\r\n', end) ? 2 : 1) };
  }
  const breakLength = text.endsWith('\r\n', start) ? 2 : 1;
  return { start: Math.max(0, start - breakLength), end };
}
