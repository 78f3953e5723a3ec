// What tree-sitter is given of a skimmed text. It takes as long over a space as over a letter, so
// line comments and indentation are left out too.
import type { Skim } from '../../../core/grammar/syntax/skimming';
import { bySourceOrder } from '../../../core/text/range';
import { endOfNext } from '../../../core/text/scanning';
import { afterSpaces } from '../../../core/text/spaces';

export interface Excerpt {
  readonly text: string;
  /** The offset in the whole text of each character. */
  readonly offsetOf: (index: number) => number;
}

/** A text that is parsed as it is, and starts at the offset `shift`. */
export function wholeExcerpt(text: string, shift: number): Excerpt {
  return { text, offsetOf: (index) => index + shift };
}

export function skimmedExcerpt(text: string, { gaps, comments }: Skim): Excerpt {
  const cuts = [...gaps, ...comments.filter(({ type }) => type === 'Line')].sort(bySourceOrder);
  const offsets: number[] = [];
  const pieces: string[] = [];
  const keepUpTo = (from: number, limit: number): void => {
    for (let start = from; start < limit;) {
      const end = Math.min(limit, endOfNext('\n', text, start) ?? limit);
      pieces.push(text.slice(start, end));
      for (let offset = start; offset < end; offset++) {
        offsets.push(offset);
      }
      start = afterSpaces(text, end);
    }
  };
  let at = 0;
  for (const { start, end } of cuts) {
    keepUpTo(at, start);
    at = Math.max(at, end);
  }
  keepUpTo(at, text.length);
  return { text: pieces.join(''), offsetOf: (index) => offsets[index] ?? text.length };
}
