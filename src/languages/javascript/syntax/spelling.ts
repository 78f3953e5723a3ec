// From a stretch of a value back to the source text that spells it: in `"a\x62c"`, the `b` takes four characters.
import type { Range } from '../../../core/text/range';
import { isComment, type Node, type NodeOf } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { isString } from './kinds';
import { nameOf } from './names';
import { decodeEntities, isAttributeString, termsOf, termValue, UNKNOWN_PART } from './values';

/** Where a stretch is written, and the string, name, comment or piece of a template literal that holds it. */
export interface Spelling extends Range {
  readonly holder: Node;
}

/** One character of the value. With no holder, it stands for code, such as an interpolation. */
interface Unit extends Range {
  readonly char: string;
  readonly holder: Node | undefined;
}

const ESCAPE = /\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^])/gi;
const ESCAPE_OR_CHAR = new RegExp(`${ESCAPE.source}|\\r\\n?|[^]`, 'gi');
const SIMPLE_ESCAPES: Record<string, string> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** Reads JavaScript's backslash escapes. */
export function decodeEscapes(text: string): string {
  return text.replace(ESCAPE, (escape) => {
    const body = escape.slice(1);
    if (/^[ux]./.test(body)) {
      const code = parseInt(body.replace(/^[ux]\{?/, ''), 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
    }
    if (/^[0-7]/.test(body)) {
      return String.fromCharCode(parseInt(body, 8));
    }
    return /^[\r\n\u2028\u2029]/.test(body) ? '' : (SIMPLE_ESCAPES[body] ?? body);
  });
}

/** `value` is what a selector read from `node`. Nothing, if the stretch is not all inside one piece of text. */
export function spellingOf(
  node: Node,
  file: SourceFile,
  value: string,
  stretch: Range,
): Spelling | undefined {
  for (const interpolation of [UNKNOWN_PART, '']) {
    const units = unitsOf(node, file, interpolation);
    if (units.map(({ char }) => char).join('') !== value) {
      continue;
    }
    const inside = units.slice(stretch.start, stretch.end);
    const first = inside[0] ?? units[stretch.start];
    const last = inside.at(-1) ?? (first ? undefined : units.at(-1));
    const holder = (first ?? last)?.holder;
    if (units.length === 0 && isString(node)) {
      return { start: node.start + 1, end: node.start + 1, holder: node };
    }
    if (!holder || inside.some((unit) => unit.holder !== holder)) {
      return undefined;
    }
    const start = first?.start ?? last?.end ?? node.start;
    return { start, end: last?.end ?? start, holder };
  }
  return value === file.slice(node)
    ? { start: node.start + stretch.start, end: node.start + stretch.end, holder: node }
    : undefined;
}

function unitsOf(node: Node, file: SourceFile, interpolation: string): Unit[] {
  const { start, end } = node;
  const split = (
    holder: Node,
    range: Range,
    pieces: RegExp,
    decode: (piece: string) => string,
  ): Unit[] =>
    [...file.slice(range).matchAll(pieces)].flatMap(({ 0: piece, index }) => {
      const from = range.start + index;
      return decode(piece)
        .split('')
        .map((char) => ({ char, start: from, end: from + piece.length, holder }));
    });
  const code = (text: string): Unit[] =>
    text.split('').map((char) => ({ char, start, end, holder: undefined }));
  const cooked = (piece: string): string => (piece.startsWith('\r') ? '\n' : decodeEscapes(piece));
  const trimmed = (range: Range): Range => {
    const text = file.slice(range);
    const from = range.start + text.length - text.trimStart().length;
    return { start: from, end: from + text.trim().length };
  };
  const content = { start: start + 1, end: end - 1 };

  if (isAttributeString(node, file)) {
    return split(node, content, /&#?\w+;|[^]/g, decodeEntities);
  }
  if (isString(node)) {
    return split(node, content, ESCAPE_OR_CHAR, cooked);
  }
  if (isComment(node)) {
    return split(
      node,
      trimmed({ start: start + 2, end: start + 2 + node.value.length }),
      /[^]/g,
      String,
    );
  }
  if (nameOf(node) !== undefined) {
    return split(node, node, ESCAPE_OR_CHAR, cooked);
  }
  switch (node.type) {
    case 'Literal':
      return 'regex' in node
        ? split(
            node,
            { start: start + 1, end: start + 1 + node.regex.pattern.length },
            /[^]/g,
            String,
          )
        : [];
    case 'JSXText':
      return split(node, trimmed(node), /\s*[\r\n]\s*|&#?\w+;|[^]/g, (piece) =>
        /[\r\n]/.test(piece) ? ' ' : decodeEntities(piece),
      );
    case 'TaggedTemplateExpression':
      return unitsOf(node.quasi, file, interpolation);
    case 'TemplateLiteral':
      return node.quasis.flatMap((quasi) => [
        ...split(quasi, quasiText(quasi, file), ESCAPE_OR_CHAR, cooked),
        ...code(quasi.tail ? '' : interpolation),
      ]);
    case 'BinaryExpression':
      return termsOf(node).flatMap((term) =>
        isString(term) || term.type === 'TemplateLiteral'
          ? unitsOf(term, file, UNKNOWN_PART)
          : code(termValue(term)),
      );
    case 'ImportSpecifier':
      return unitsOf(node.imported, file, interpolation);
    default:
      return [];
  }
}

/** The text of a piece of a template literal, without the marks round it, which oxc counts in for TypeScript. */
function quasiText(quasi: NodeOf<'TemplateElement'>, file: SourceFile): Range {
  const hasMarks =
    file.slice(quasi).replace(/\r\n?/g, '\n').length >
    quasi.value.raw.replace(/\r\n?/g, '\n').length;
  return hasMarks ? { start: quasi.start + 1, end: quasi.end - (quasi.tail ? 1 : 2) } : quasi;
}
