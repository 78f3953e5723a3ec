// The screen looks for a query's words in a text before it is parsed. It may keep a file
// needlessly, but must never lose a match.
import { entryOf } from '../../text/lazy';
import type { Need, Searchable, WordKind, WordNeed } from './needs';
import { type WordSet, wordSetOf } from './word-sets';

/** Whether a text could hold a match. Bytes will do, in any encoding that has ASCII as it is. */
export function mayMatch(need: Need, text: Searchable): boolean {
  const undisguised = new Map<WordKind, readonly string[]>();
  const plainTextsOf = (wordKind: WordKind): readonly string[] =>
    entryOf(undisguised, wordKind, () => wordKind.undisguise(text));

  const hasWord = ({ word, wordKind }: WordNeed): boolean =>
    text.includes(word) || plainTextsOf(wordKind).some((plain) => plain.includes(word));

  const hasAnyOf = ({ pattern, wordKinds }: WordSet): boolean => {
    const isIn = (plain: string): boolean => plain.search(pattern) >= 0;
    return isIn(text.toString()) || wordKinds.flatMap(plainTextsOf).some(isIn);
  };

  const isMet = (part: Need): boolean => {
    switch (part.kind) {
      case 'word':
        return hasWord(part);
      case 'all':
        return part.needs.every(isMet);
      case 'any': {
        const wordSet = wordSetOf(part);
        return wordSet ? hasAnyOf(wordSet) : part.needs.some(isMet);
      }
    }
  };
  return isMet(need);
}

/** Sorted offsets, one of which lies in each node that can pass. Nothing, if no word is sure to. */
export function wordOffsets(need: Need, text: string): number[] | undefined {
  if (need.kind === 'word') {
    return need.isLocal ? offsetsOfWord(need, text) : undefined;
  }
  const wordSet = wordSetOf(need);
  if (wordSet) {
    return wordSet.isLocal ? offsetsOfWordSet(wordSet, text) : undefined;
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
    const isInLongerName =
      wordKind.isWholeName && /\w/.test(text.charAt(at - 1) + text.charAt(at + word.length));
    if (!isInLongerName) {
      offsets.push(at);
    }
  }
  return offsets.sort(ascending);
}

function offsetsOfWordSet({ pattern, wordKinds }: WordSet, text: string): number[] {
  const patterns = [pattern, ...wordKinds.map(({ disguise }) => disguise)];
  const offsets = patterns.flatMap((each) => Array.from(text.matchAll(each), ({ index }) => index));
  return offsets.sort(ascending);
}

function ascending(a: number, b: number): number {
  return a - b;
}
