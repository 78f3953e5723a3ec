// The words that a file must hold for a query to match in it. `screen.ts` looks for them.

/** A string or a Buffer. */
export interface Searchable {
  includes(part: string): boolean;
  toString(): string;
}

/** How a language can write one kind of word, such as a name, or a word in a string. */
export interface WordKind {
  /** The word is a name by itself, and so is not the `unwrap` of `unwrap_or`. */
  readonly isWholeName?: boolean;
  /** The words of a name or a value that every spelling of it has, plainly or in disguise. */
  readonly wordsIn: (text: string) => readonly string[];
  /** Finds each place where a word may be in disguise, as in `\u0061jax`. It has the `g` flag. */
  readonly disguise: RegExp;
  /** The text with its disguises spelled out, once for each sort that it has. */
  readonly undisguise: (text: Searchable) => readonly string[];
}

export interface WordNeed {
  readonly kind: 'word';
  readonly word: string;
  readonly wordKind: WordKind;
  /** The word lies inside the node that is tested, and not just somewhere in the file. */
  readonly isLocal: boolean;
}

export type Need = WordNeed | { readonly kind: 'all' | 'any'; readonly needs: readonly Need[] };

export const NO_NEED: Need = { kind: 'all', needs: [] };

export function needAll(needs: readonly Need[]): Need {
  const flat = needs.flatMap((need) => (need.kind === 'all' ? need.needs : [need]));
  if (flat.length > 1) {
    return { kind: 'all', needs: flat };
  }
  return flat[0] ?? NO_NEED;
}

export function needAny(needs: readonly Need[]): Need {
  if (needs.includes(NO_NEED)) {
    return NO_NEED;
  }
  return needs.length === 1 ? (needs[0] as Need) : { kind: 'any', needs };
}

export function needWords(text: string, wordKind: WordKind): Need {
  const words = wordKind.wordsIn(text);
  return needAll(words.map((word) => ({ kind: 'word', word, wordKind, isLocal: true })));
}

/** The same words, anywhere in the file. */
export function elsewhere(need: Need): Need {
  if (need.kind === 'word') {
    return { ...need, isLocal: false };
  }
  return need === NO_NEED ? need : { kind: need.kind, needs: need.needs.map(elsewhere) };
}

export function wordsOf(need: Need): WordNeed[] {
  return need.kind === 'word' ? [need] : need.needs.flatMap(wordsOf);
}
