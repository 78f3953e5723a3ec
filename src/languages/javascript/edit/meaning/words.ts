// The words of some code show where it came from or went, which its punctuation does not.
import { holding, type Range } from '../../../../core/text/range';
import type { SourceFile } from '../../../../core/tree/source-file';

function* wordMatchesIn(range: Range, file: SourceFile): Generator<RegExpExecArray> {
  for (const match of file.slice(range).matchAll(/[\p{ID_Continue}$]+/gu)) {
    if (!holding(file.comments, range.start + match.index)) {
      yield match;
    }
  }
}

/** Where each word in a range starts, outside comments. */
export function* wordsIn(range: Range, file: SourceFile): Generator<number> {
  for (const { index } of wordMatchesIn(range, file)) {
    yield range.start + index;
  }
}

/** The same words, as text. */
export function wordTextsIn(range: Range, file: SourceFile): string[] {
  return [...wordMatchesIn(range, file)].map(([text]) => text);
}
