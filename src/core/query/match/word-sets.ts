// A need for any of thousands of words is looked for with one pattern, and not word by word.
import { oncePer } from '../../text/lazy';
import { literalPattern } from '../../text/scanning';
import type { Need, WordKind, WordNeed } from './needs';

export interface WordSet {
  /** Finds any of the words. It has the `g` flag. */
  readonly pattern: RegExp;
  readonly wordKinds: readonly WordKind[];
  /** Each word lies inside the node that is tested. */
  readonly isLocal: boolean;
}

/** Up to this many, a plain search for each is quicker, and needs no decoding. */
const MOST_SOUGHT_IN_TURN = 32;

/** Nothing, unless any one of many words will do. */
export const wordSetOf: (need: Need) => WordSet | undefined = oncePer((need: Need) => {
  const branches = need.kind === 'any' ? need.needs : [];
  if (branches.length <= MOST_SOUGHT_IN_TURN) {
    return undefined;
  }
  const words = branches.flatMap((branch) => longestWordOf(branch) ?? []);
  if (words.length < branches.length) {
    return undefined;
  }
  // In sorted order, the pattern's compiler joins the words that start alike.
  const spellings = [...new Set(words.map(({ word }) => word))].sort();
  return {
    pattern: new RegExp(spellings.map(literalPattern).join('|'), 'g'),
    wordKinds: [...new Set(words.map(({ wordKind }) => wordKind))],
    isLocal: words.every(({ isLocal }) => isLocal),
  };
});

/** One word that a text is sure to hold if it meets the need. */
function longestWordOf(need: Need): WordNeed | undefined {
  const parts = need.kind === 'all' ? need.needs : [need];
  const words = parts.filter((part) => part.kind === 'word');
  return words.sort((a, b) => b.word.length - a.word.length)[0];
}
