import type { SourceFile } from '../source/source-file';
import type { Range } from '../text/range';

/** A refusal or a warning, at a range of the original text. */
export interface Notice extends Range {
  readonly message: string;
}

const EXCERPT_LENGTH = 60;

/** Code to quote in a message: one short line. */
export function excerptOf({ start, end }: Range, file: SourceFile): string {
  const text = file.text.slice(start, Math.min(end, start + 4 * EXCERPT_LENGTH)).replace(/\s+/g, ' ');
  return `\`${text.length > EXCERPT_LENGTH || end - start > 4 * EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text}\``;
}
