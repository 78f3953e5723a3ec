// The screen: which words a file must hold to match. It may keep a file needlessly, but must never lose a match.
import { decodeEscapes } from '../../../languages/javascript/syntax/escapes';
import { decodeEntities } from '../../../languages/javascript/syntax/values';

/** How a word could be disguised: a name by `\u` escapes, a string by any escape or JSX entity. */
export type WordKind = 'name' | 'string';

export interface WordNeed {
  readonly kind: 'word';
  readonly word: string;
  readonly spelling: WordKind;
  /** Inside the node that is tested, and not just somewhere in the file. */
  readonly isLocal: boolean;
}

export type Need = WordNeed | { readonly kind: 'all' | 'any'; readonly needs: readonly Need[] };

export const NO_NEED: Need = { kind: 'all', needs: [] };

export function needAll(needs: readonly Need[]): Need {
  const flat = needs.flatMap((need) => (need.kind === 'all' ? need.needs : [need]));
  return flat.length === 0
    ? NO_NEED
    : flat.length === 1
      ? (flat[0] as Need)
      : { kind: 'all', needs: flat };
}

export function needAny(needs: readonly Need[]): Need {
  if (needs.includes(NO_NEED)) {
    return NO_NEED;
  }
  return needs.length === 1 ? (needs[0] as Need) : { kind: 'any', needs };
}

/** Only runs of ASCII letters: a number has many spellings, and white space may lie between other tokens. */
export function needWords(text: string, spelling: WordKind): Need {
  const words = text.match(/[A-Za-z_$][\w$]*/g) ?? [];
  // The keys `1e999` and `1e21` are named "Infinity" and "1e+21".
  const spelledOut = words.filter((word) => !'Infinity'.includes(word) && word !== 'e');
  return needAll(spelledOut.map((word) => ({ kind: 'word', word, spelling, isLocal: true })));
}

/** The same words, anywhere in the file. */
export function elsewhere(need: Need): Need {
  if (need.kind === 'word') {
    return { ...need, isLocal: false };
  }
  return need === NO_NEED ? need : { kind: need.kind, needs: need.needs.map(elsewhere) };
}

/** The text that every match of a pattern has in it, as far as a simple reading shows. */
export function certainText(source: string, flags: string): string {
  if (/[iv]/.test(flags)) {
    return '';
  }
  let text = '';
  let depth = 0;
  const tokens =
    /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c.|\d+|[^])|\[(?:\\[^]|[^\]\\])*\]|\{[\d,]*\}|[^]/g;
  for (const [token] of source.matchAll(tokens)) {
    if (token === '|' && depth === 0) {
      return '';
    }
    if (token === '(' || token === ')') {
      depth += token === '(' ? 1 : -1;
    }
    if (/^[?*{]/.test(token)) {
      text = text.slice(0, -1);
    }
    text += depth === 0 && /^\w$/.test(token) ? token : ' ';
  }
  return text;
}

export function wordsOf(need: Need): WordNeed[] {
  return need.kind === 'word' ? [need] : need.needs.flatMap(wordsOf);
}

function meets(need: Need, has: (word: WordNeed) => boolean): boolean {
  if (need.kind === 'word') {
    return has(need);
  }
  return need.kind === 'all'
    ? need.needs.every((part) => meets(part, has))
    : need.needs.some((part) => meets(part, has));
}

const DISGUISES: Record<WordKind, RegExp> = {
  name: /\\u(?:00|\{0*)[2-7][\da-f]/gi,
  string: /\\|&#?\w+;/g,
};

/** A string or a Buffer. */
export interface Searchable {
  includes(part: string): boolean;
  toString(): string;
}

/** Whether a text could hold a match. Bytes will do, in any encoding that has ASCII as it is. */
export function mayMatch(need: Need, text: Searchable): boolean {
  const revealed: Partial<Record<WordKind, readonly string[]>> = {};
  return meets(
    need,
    ({ word, spelling }) =>
      text.includes(word) ||
      (revealed[spelling] ??= undisguised(text, spelling)).some((plain) => plain.includes(word)),
  );
}

/** The text with its disguises read, once for each kind that it has. */
function undisguised(text: Searchable, spelling: WordKind): string[] {
  if (spelling === 'name') {
    const whole = text.includes('\\u') ? text.toString() : '';
    return whole.search(DISGUISES.name) < 0 ? [] : [decodeEscapes(whole)];
  }
  return [
    ...(text.includes('\\') ? [decodeEscapes(text.toString())] : []),
    ...(text.includes('&') ? [decodeEntities(text.toString())] : []),
  ];
}

/** Sorted offsets, one of which lies in each node that can pass. Nothing, if no word is sure to. */
export function wordOffsets(need: Need, text: string): number[] | undefined {
  if (need.kind === 'word') {
    if (!need.isLocal) {
      return undefined;
    }
    const offsets = Array.from(text.matchAll(DISGUISES[need.spelling]), ({ index }) => index);
    for (let at = text.indexOf(need.word); at >= 0; at = text.indexOf(need.word, at + 1)) {
      offsets.push(at);
    }
    return offsets.sort((a, b) => a - b);
  }
  const parts = need.needs.map((part) => wordOffsets(part, text));
  const known = parts.filter((offsets) => offsets !== undefined);
  if (need.kind === 'all') {
    return known.sort((a, b) => a.length - b.length)[0];
  }
  return known.length === parts.length ? known.flat().sort((a, b) => a - b) : undefined;
}
