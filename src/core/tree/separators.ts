/** The end of a statement or member without the `;` or `,` that closes it. */
import type { SourceFile } from './source-file';

export function endBeforeSeparator(end: number, file: SourceFile): number {
  const last = file.text[end - 1];
  return last === ';' || last === ',' ? file.tokenEndBefore(end - 1) : end;
}
