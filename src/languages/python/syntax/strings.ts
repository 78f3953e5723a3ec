// Python's backslash escapes.
import type { StringRules } from '../../../core/grammar/syntax/strings';
import { LAST_CODE_POINT } from '../../../core/text/scanning';
import { isFormatString } from './kinds';

const SINGLE_ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
  "'": "'",
  '"': '"',
};

/** An escape that Python does not know keeps its backslash. So does `\N{…}`, for want of names. */
function decodePythonEscape(escape: string, isBytes: boolean): string {
  const body = escape.slice(1);
  if (/^[\r\n]/.test(body)) {
    return '';
  }
  if (/^[0-7]/.test(body)) {
    return String.fromCharCode(parseInt(body, 8));
  }
  const isHexadecimal = isBytes ? /^x./.test(body) : /^[xuU]./.test(body);
  const codePoint = isHexadecimal ? parseInt(body.slice(1), 16) : Infinity;
  return codePoint <= LAST_CODE_POINT
    ? String.fromCodePoint(codePoint)
    : (SINGLE_ESCAPES[body] ?? escape);
}

export const PYTHON_STRINGS: StringRules = {
  partsOf: (node) =>
    node.type === 'Constant' || isFormatString(node) ? node.stringParts : undefined,
  escape: /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|\r\n|[^{}])/g,
  joint: /(?:"""|'''|["'])(?:[\s\\]|#.*[\r\n])*[A-Za-z]{0,2}(?:"""|'''|["'])/,
  decode: decodePythonEscape,
  encode: (codePoint) => `\\x${codePoint.toString(16).padStart(2, '0')}`,
};
