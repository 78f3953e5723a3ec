import type { SourceFile } from '../../source/source-file';
import { holding, type Range } from '../../text/range';

/** Where each word in a range starts, outside comments. Punctuation says little about where code came from or went. */
export function* wordsIn(range: Range, file: SourceFile): Generator<number> {
  for (const { index } of file.slice(range).matchAll(/[\p{ID_Continue}$]+/gu)) {
    if (!holding(file.comments, range.start + index)) {
      yield range.start + index;
    }
  }
}
