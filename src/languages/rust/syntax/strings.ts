// Rust's string literals and backslash escapes.
import {
  type QuotedText,
  type StringRules,
  valueOfParts,
} from '../../../core/grammar/syntax/strings';
import { shifted } from '../../../core/text/range';
import { LAST_CODE_POINT } from '../../../core/text/scanning';
import { rust, type RustNode } from './nodes';

const SINGLE_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '0': '\0' };

function decodeRustEscape(escape: string): string {
  const body = escape.slice(1);
  if (/^[\r\n]/.test(body)) {
    return '';
  }
  const codePoint = /^[xu]./.test(body) ? parseInt(body.replace(/[xu{}_]/g, ''), 16) : Infinity;
  return codePoint <= LAST_CODE_POINT
    ? String.fromCodePoint(codePoint)
    : (SINGLE_ESCAPES[body] ?? body);
}

export const RUST_STRINGS: StringRules = {
  partsOf(node) {
    const { stringPart } = rust(node);
    return stringPart && [stringPart];
  },
  escape: /\\(?:x[\da-fA-F]{2}|u\{[\da-fA-F_]+\}|[\r\n]\s*|[^])/g,
  decode: decodeRustEscape,
  encode: (codePoint) => `\\u{${codePoint.toString(16)}}`,
};

/** What stands between the quotes of a literal such as `br#"a"#`. */
export function quotedTextOf({ start, end, text }: RustNode): QuotedText {
  const opening = text.indexOf('"');
  const closingLength = text.length - text.lastIndexOf('"');
  const prefix = text.slice(0, opening);
  return {
    start: start + opening + 1,
    end: end - closingLength,
    quote: '"',
    isRaw: prefix.includes('r'),
    isBytes: /[bc]/.test(prefix),
    doublesBraces: false,
  };
}

/** The value of a string, whether or not it is one of bytes. */
export function literalValueOf({ stringPart, start, text }: RustNode): string | undefined {
  return stringPart && valueOfParts(RUST_STRINGS, [shifted(stringPart, -start)], text, '');
}

/** The value of `0x10`, `1_000u32` or `1.5e3`. */
export function numberValueOf({ type, text }: RustNode): number | undefined {
  if (type !== 'integer_literal' && type !== 'float_literal') {
    return undefined;
  }
  const suffix = text.startsWith('0x') ? /[iu](\d+|size)$/ : /[iuf](\d+|size)$/;
  return Number(text.replaceAll('_', '').replace(suffix, ''));
}
