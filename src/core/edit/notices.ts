import type { Range } from '../text/range';
import { SourceFile } from '../tree/source-file';

/** A refusal or a warning, at a range of the original text. */
export interface Notice extends Range {
  readonly message: string;
}

const EXCERPT_LENGTH = 60;

/** White space is folded, so more text is read than is shown. */
const LONGEST_READ = 4 * EXCERPT_LENGTH;

/** Code to quote in a message: one short line. */
export function excerptOf({ start, end }: Range, file: Pick<SourceFile, 'text'>): string {
  const read = file.text.slice(start, Math.min(end, start + LONGEST_READ));
  const line = read.replace(/\s+/g, ' ');
  const isCut = line.length > EXCERPT_LENGTH || end - start > LONGEST_READ;
  const shown = isCut ? `${line.slice(0, EXCERPT_LENGTH)}…` : line;
  return `\`${shown}\``;
}

/** The part of a line that leads up to an offset and goes on from it, to quote in a message. */
export function excerptAround(offset: number, text: string): string {
  // A fault at the end of the text is shown with the last code before it.
  const at = Math.min(offset, text.trimEnd().length);
  const textBefore = text.slice(Math.max(0, at - EXCERPT_LENGTH / 2), at);
  const lineBefore = textBefore.split(/[\r\n]/).at(-1) ?? '';
  const [lineAfter = ''] = text.slice(at, at + 2 * EXCERPT_LENGTH).split(/[\r\n]/);
  const startsMidLine = /[^\r\n]/.test(text.charAt(at - lineBefore.length - 1));
  const line = (startsMidLine ? '…' : '') + (lineBefore + lineAfter).trim();
  return excerptOf({ start: 0, end: line.length }, { text: line });
}

/** The reason for a refusal that only `--strict` makes of a warning. */
export function asStrictRefusal(warning: string): string {
  return `${warning} Without --strict, this is a warning.`;
}
