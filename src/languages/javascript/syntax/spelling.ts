// From a stretch of a value back to the source text that spells it. In `"a\x62c"`, the `b` of the
// value is spelled by four characters.
import type { Range } from '../../../core/text/range';
import { isComment, type Node, type NodeOf } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { decodeEscapes, ESCAPE } from './escapes';
import { isString } from './kinds';
import { nameOf } from './names';
import {
  decodeEntities,
  isAttributeString,
  isTextTerm,
  termsOf,
  termValue,
  UNKNOWN_PART,
} from './values';

/** Where a stretch of a value is written. */
export interface Spelling extends Range {
  /** The string, name, comment or text of a template literal that it is written in. */
  readonly holder: Node;
}

/** One character of a value, with the range of the source that gives it. */
interface SpelledChar extends Range {
  readonly char: string;
  /** Missing if the character only stands for code, such as an interpolation. */
  readonly holder: Node | undefined;
}

/** How one kind of text is written. */
interface Notation {
  /** Matches each escape, and each other character. */
  readonly token: RegExp;
  readonly decode: (token: string) => string;
}

const VERBATIM: Notation = { token: /[^]/g, decode: (token) => token };
const WITH_ENTITIES: Notation = { token: /&#?\w+;|[^]/g, decode: decodeEntities };
const WITH_ESCAPES: Notation = {
  token: new RegExp(`${ESCAPE.source}|\\r\\n?|[^]`, 'gi'),
  decode: (token) => (token.startsWith('\r') ? '\n' : decodeEscapes(token)),
};
const JSX_TEXT: Notation = {
  token: /\s*[\r\n]\s*|&#?\w+;|[^]/g,
  decode: (token) => (/[\r\n]/.test(token) ? ' ' : decodeEntities(token)),
};

/**
 * Where a stretch of `value` is written, given that a selector read `value` from `node`. It gives
 * nothing if the stretch is not all in one holder.
 */
export function spellingOf(
  node: Node,
  file: SourceFile,
  value: string,
  stretch: Range,
): Spelling | undefined {
  // Selectors differ in what they put for the `${b}` of a template literal.
  for (const interpolation of [UNKNOWN_PART, '']) {
    const chars = charsOf(node, file, interpolation);
    if (chars.map(({ char }) => char).join('') !== value) {
      continue;
    }
    if (chars.length === 0 && isString(node)) {
      return { start: node.start + 1, end: node.start + 1, holder: node };
    }
    return spellingAmong(chars, stretch);
  }
  if (value !== file.slice(node)) {
    return undefined;
  }
  return { start: node.start + stretch.start, end: node.start + stretch.end, holder: node };
}

function spellingAmong(chars: readonly SpelledChar[], stretch: Range): Spelling | undefined {
  const inside = chars.slice(stretch.start, stretch.end);
  const first = inside[0];
  const last = inside.at(-1);
  if (!first || !last) {
    return emptySpellingAt(stretch.start, chars);
  }
  const { holder } = first;
  const isInOneHolder = holder && inside.every((char) => char.holder === holder);
  return isInOneHolder ? { start: first.start, end: last.end, holder } : undefined;
}

/** The point before the character at `index` or, at the end of the value, after the last one. */
function emptySpellingAt(index: number, chars: readonly SpelledChar[]): Spelling | undefined {
  const next = chars[index];
  const neighbour = next ?? chars.at(-1);
  if (!neighbour?.holder) {
    return undefined;
  }
  const offset = next ? next.start : neighbour.end;
  return { start: offset, end: offset, holder: neighbour.holder };
}

function charsOf(node: Node, file: SourceFile, interpolation: string): SpelledChar[] {
  const { start, end } = node;
  if (isString(node)) {
    const notation = isAttributeString(node, file) ? WITH_ENTITIES : WITH_ESCAPES;
    return readChars(node, { start: start + 1, end: end - 1 }, notation, file);
  }
  if (isComment(node)) {
    const content = { start: start + 2, end: start + 2 + node.value.length };
    return readChars(node, trimmed(content, file), VERBATIM, file);
  }
  if (nameOf(node) !== undefined) {
    return readChars(node, node, WITH_ESCAPES, file);
  }
  if (node.type === 'Literal' && 'regex' in node) {
    const pattern = { start: start + 1, end: start + 1 + node.regex.pattern.length };
    return readChars(node, pattern, VERBATIM, file);
  }
  switch (node.type) {
    case 'JSXText':
      return readChars(node, trimmed(node, file), JSX_TEXT, file);
    case 'TaggedTemplateExpression':
      return charsOf(node.quasi, file, interpolation);
    case 'TemplateLiteral':
      return node.quasis.flatMap((quasi) => [
        ...readChars(quasi, quasiText(quasi, file), WITH_ESCAPES, file),
        ...charsForCode(quasi.tail ? '' : interpolation, node),
      ]);
    case 'BinaryExpression':
      return termsOf(node).flatMap((term) =>
        isTextTerm(term) ? charsOf(term, file, UNKNOWN_PART) : charsForCode(termValue(term), node),
      );
    case 'ImportSpecifier':
      return charsOf(node.imported, file, interpolation);
    default:
      return [];
  }
}

function readChars(
  holder: Node,
  range: Range,
  notation: Notation,
  file: SourceFile,
): SpelledChar[] {
  const chars: SpelledChar[] = [];
  for (const { 0: token, index } of file.slice(range).matchAll(notation.token)) {
    const start = range.start + index;
    for (const char of notation.decode(token).split('')) {
      chars.push({ char, start, end: start + token.length, holder });
    }
  }
  return chars;
}

function charsForCode(text: string, { start, end }: Range): SpelledChar[] {
  return text.split('').map((char) => ({ char, start, end, holder: undefined }));
}

function trimmed(range: Range, file: SourceFile): Range {
  const text = file.slice(range);
  const start = range.start + text.length - text.trimStart().length;
  return { start, end: start + text.trim().length };
}

/** In TypeScript, the range of a quasi takes in the `` ` ``, `${` or `}` round its text. */
function quasiText(quasi: NodeOf<'TemplateElement'>, file: SourceFile): Range {
  const lengthOf = (text: string): number => text.replace(/\r\n?/g, '\n').length;
  const hasMarks = lengthOf(file.slice(quasi)) > lengthOf(quasi.value.raw);
  return hasMarks ? { start: quasi.start + 1, end: quasi.end - (quasi.tail ? 1 : 2) } : quasi;
}
