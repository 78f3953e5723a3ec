// How JavaScript can disguise a word, which the screen has to see through.
import { type Need, needWords, type WordKind } from '../../../core/query/match/needs';
import { decodeEscapes } from '../syntax/escapes';
import { decodeEntities } from '../syntax/values';

const ESCAPED_ASCII = /\\u(?:00|\{0*)[2-7][\da-f]/gi;

/** A name can have `\u` escapes, as `\u0061jax` does. */
export const NAME_WORDS: WordKind = {
  wordsIn,
  disguise: ESCAPED_ASCII,
  undisguise(text) {
    if (!text.includes('\\u')) {
      return [];
    }
    const whole = text.toString();
    return whole.search(ESCAPED_ASCII) < 0 ? [] : [decodeEscapes(whole)];
  },
};

/** A string can have any escape, and in JSX it can have entities. */
export const STRING_WORDS: WordKind = {
  wordsIn,
  disguise: /\\|&#?\w+;/g,
  undisguise(text) {
    const plainTexts: string[] = [];
    if (text.includes('\\')) {
      plainTexts.push(decodeEscapes(text.toString()));
    }
    if (text.includes('&')) {
      plainTexts.push(decodeEntities(text.toString()));
    }
    return plainTexts;
  },
};

/** For a selector whose nodes always have this keyword in them, such as `return`. */
export function needKeyword(keyword: string): Need {
  return needWords(keyword, NAME_WORDS);
}

/** Only ASCII words count, since a number has many spellings, and spaces may part other tokens. */
function wordsIn(text: string): string[] {
  const words = text.match(/[A-Za-z_$][\w$]*/g) ?? [];
  // The keys `1e999` and `1e21` have the names "Infinity" and "1e+21".
  return words.filter((word) => !'Infinity'.includes(word) && word !== 'e');
}
