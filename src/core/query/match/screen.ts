// The screen looks for a query's words in a text before it is parsed. It may keep a file
// needlessly, but must never lose a match.
import { entryOf } from '../../text/lazy';
import type { Need, Searchable, WordKind, WordNeed } from './needs';

/** Whether a text could hold a match. Bytes will do, in any encoding that has ASCII as it is. */
export function mayMatch(need: Need, text: Searchable): boolean {
  const undisguised = new Map<WordKind, readonly string[]>();
  return isMet(need, ({ word, wordKind }) => {
    if (text.includes(word)) {
      return true;
    }
    const plainTexts = entryOf(undisguised, wordKind, () => wordKind.undisguise(text));
    return plainTexts.some((plain) => plain.includes(word));
  });
}

function isMet(need: Need, hasWord: (word: WordNeed) => boolean): boolean {
  switch (need.kind) {
    case 'word':
      return hasWord(need);
    case 'all':
      return need.needs.every((part) => isMet(part, hasWord));
    case 'any':
      return need.needs.some((part) => isMet(part, hasWord));
  }
}

/** Sorted offsets, one of which lies in each node that can pass. Nothing, if no word is sure to. */
export function wordOffsets(need: Need, text: string): number[] | undefined {
  if (need.kind === 'word') {
    return need.isLocal ? offsetsOfWord(need, text) : undefined;
  }
  const parts = need.needs.map((part) => wordOffsets(part, text));
  const known = parts.filter((offsets) => offsets !== undefined);
  if (need.kind === 'all') {
    const [rarest] = known.sort((a, b) => a.length - b.length);
    return rarest;
  }
  return known.length === parts.length ? known.flat().sort(ascending) : undefined;
}

/** Each disguise counts, since it may hide the word. */
function offsetsOfWord({ word, wordKind }: WordNeed, text: string): number[] {
  const offsets = Array.from(text.matchAll(wordKind.disguise), ({ index }) => index);
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    offsets.push(at);
  }
  return offsets.sort(ascending);
}

function ascending(a: number, b: number): number {
  return a - b;
}
