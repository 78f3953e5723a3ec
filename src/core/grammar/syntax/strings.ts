// A string's value, and the source text that spells each part of it.
import type { Stretch } from '../../query/match/captures';
import { type Need, needWords, type WordKind } from '../../query/match/needs';
import { type Range, rangeOf, shifted } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';

/** The text of a string between two quotes, or between a quote and an interpolation. */
export interface QuotedText extends Range {
  readonly quote: string;
  readonly isRaw: boolean;
  readonly isBytes: boolean;
  /** A brace is written twice here, since one alone starts an interpolation. */
  readonly doublesBraces: boolean;
}

/** The parts of a string, in order. */
export type StringPart = QuotedText | 'interpolation';

export interface StringRules {
  /** Nothing, for a node that is no string. */
  readonly partsOf: (node: Node) => readonly StringPart[] | undefined;
  /** Matches a backslash with all that it escapes. It has the `g` flag. */
  readonly escape: RegExp;
  readonly decode: (escape: string, isBytes: boolean) => string;
  /** Matches what stands between two literals that are one string, if the language has such. */
  readonly joint?: RegExp;
  /** The escape for a control character. */
  readonly encode: (codePoint: number) => string;
}

interface SpelledCharacter extends Range {
  readonly value: string;
  readonly part: QuotedText | undefined;
}

function decodeToken(rules: StringRules, token: string, part: QuotedText): string {
  if (token.startsWith('\r')) {
    return '\n';
  }
  if (token.startsWith('\\') && !part.isRaw) {
    return rules.decode(token, part.isBytes);
  }
  return token === '{{' || token === '}}' ? token.charAt(0) : token;
}

function charactersOf(rules: StringRules, part: QuotedText, text: string): SpelledCharacter[] {
  const tokens = [
    ...(part.isRaw ? [] : [rules.escape.source]),
    ...(part.doublesBraces ? ['\\{\\{', '\\}\\}'] : []),
    '\\r\\n?',
    '[^]',
  ];
  const found = text.slice(part.start, part.end).matchAll(new RegExp(tokens.join('|'), 'g'));
  return Array.from(found, ({ 0: token, index }) => {
    const start = part.start + index;
    return { value: decodeToken(rules, token, part), part, start, end: start + token.length };
  });
}

/** `interpolation` is what each of those reads as. */
export function valueOfParts(
  rules: StringRules,
  parts: readonly StringPart[],
  text: string,
  interpolation: string,
): string {
  const valueOfPart = (part: StringPart): string => {
    if (part === 'interpolation') {
      return interpolation;
    }
    const written = text.slice(part.start, part.end);
    const isPlain = !/[\\\r]|\{\{|\}\}/.test(written);
    return isPlain
      ? written
      : charactersOf(rules, part, text)
          .map(({ value }) => value)
          .join('');
  };
  return parts.map(valueOfPart).join('');
}

/** Where a stretch of a value is written. In a string, `part` is the text that holds it. */
export interface StretchInSource extends Range {
  readonly part: QuotedText | undefined;
}

/** Nothing, if the stretch is not written in one piece. */
export function stretchInSource(
  rules: StringRules,
  stretch: Stretch,
  file: SourceFile,
): StretchInSource | undefined {
  const { node, value } = stretch;
  const parts = rules.partsOf(node);
  if (parts && value !== file.slice(node)) {
    const interpolation = ['{}', ''].find(
      (each) => valueOfParts(rules, parts, file.text, each) === value,
    );
    return interpolation === undefined
      ? undefined
      : stretchInParts(rules, parts, stretch, file.text, interpolation);
  }
  // A comment's value is trimmed, and lacks its marks.
  const at = file.slice(node).lastIndexOf(value);
  return at < 0 ? undefined : { ...shifted(rangeOf(stretch), node.start + at), part: undefined };
}

function stretchInParts(
  rules: StringRules,
  parts: readonly StringPart[],
  stretch: Range,
  text: string,
  interpolation: string,
): StretchInSource | undefined {
  const unwritten: SpelledCharacter = { value: interpolation, part: undefined, start: 0, end: 0 };
  const characters = parts.flatMap((part) =>
    part === 'interpolation' ? unwritten : charactersOf(rules, part, text),
  );
  const byOffset = characters.flatMap((each) =>
    Array.from({ length: each.value.length }, () => each),
  );
  const first = byOffset[stretch.start];
  if (stretch.start === stretch.end) {
    const part = first ? first.part : parts.findLast((each) => each !== 'interpolation');
    const at = first?.start ?? part?.end ?? 0;
    return part && { start: at, end: at, part };
  }
  const last = byOffset[stretch.end - 1];
  return first?.part && first.part === last?.part
    ? { start: first.start, end: last.end, part: first.part }
    : undefined;
}

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** How to write a text inside such quotes. Nothing, if they cannot hold it. */
export function escapedFor(
  rules: StringRules,
  text: string,
  part: Omit<QuotedText, keyof Range>,
): string | undefined {
  const { quote, isRaw, isBytes, doublesBraces } = part;
  const braced = doublesBraces ? text.replace(/[{}]/g, '$&$&') : text;
  if (isBytes && /\P{ASCII}/u.test(text)) {
    return undefined;
  }
  if (isRaw) {
    const endsEarly = text.includes(quote.charAt(0)) || text.endsWith('\\');
    return endsEarly || /\p{Cc}/u.test(text) ? undefined : braced;
  }
  return braced.replace(/[\\"'\p{Cc}]/gu, (character) => {
    if (character === '"' || character === "'") {
      return quote.startsWith(character) ? `\\${character}` : character;
    }
    return character === '\\'
      ? '\\\\'
      : (CONTROL_ESCAPES[character] ?? rules.encode(character.charCodeAt(0)));
  });
}

/** A string literal with that value. */
export function stringLiteral(rules: StringRules, text: string, quote: string): string {
  const plain = { quote, isRaw: false, isBytes: false, doublesBraces: false };
  return `${quote}${escapedFor(rules, text, plain) ?? ''}${quote}`;
}

/** How the screen looks for the words of a string, any of which may be hidden by an escape. */
export function stringWordsFor(rules: StringRules): WordKind {
  const spellOut = (text: string): string =>
    text.replace(rules.escape, (escape) => rules.decode(escape, false));
  const joint = rules.joint && new RegExp(rules.joint, 'g');
  return {
    wordsIn: asciiWordsIn,
    disguise: new RegExp(joint ? `\\\\|${joint.source}` : '\\\\', 'g'),
    undisguise(searchable) {
      const text = searchable.toString();
      const joined = joint ? text.replace(joint, '') : text;
      // A raw string's backslashes are its own, so the text is given with them too.
      return [joined, spellOut(joined)];
    },
  };
}

/** How the screen looks for a name, which has only one spelling. */
export const PLAIN_WORDS: WordKind = {
  wordsIn: asciiWordsIn,
  // It is sticky, so that it fails once, and not at each character.
  disguise: /(?!)/gy,
  undisguise: () => [],
};

function asciiWordsIn(text: string): string[] {
  return text.match(/[A-Za-z_]\w*/g) ?? [];
}

export function needWord(word: string): Need {
  return needWords(word, PLAIN_WORDS);
}
