// What a search has to say besides its matches.
import type { Need } from '../../../core/query/match/needs';
import { mayMatch } from '../../../core/query/match/screen';
import type { Position } from '../../../core/text/lines';
import { bySourceOrder } from '../../../core/text/range';
import type { Document } from '../../../core/tree/document';
import type { SendNote } from '../job';

export type SearchNote =
  /** The probe of that name has matched. */
  | { readonly kind: 'probe'; readonly name: string }
  /** These stretches could not be read as code, and have all the words of a match. */
  | { readonly kind: 'unsearched'; readonly file: string; readonly starts: readonly Position[] };

/** Call it after the search, which is what parses the document. */
export function noteUnsearched(
  document: Document,
  needs: readonly Need[],
  note: SendNote<SearchNote> | undefined,
): void {
  const stretches = document.scripts().flatMap((script) => script.unsearched?.() ?? []);
  const doubtful = stretches.filter(({ start, end }) =>
    needs.some((need) => mayMatch(need, document.text.slice(start, end))),
  );
  if (doubtful.length > 0) {
    const starts = doubtful
      .sort(bySourceOrder)
      .map(({ start }) => document.lines().position(start));
    note?.({ kind: 'unsearched', file: document.path, starts });
  }
}
