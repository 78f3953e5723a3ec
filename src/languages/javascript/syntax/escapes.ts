// JavaScript's backslash escapes, as strings, template literals and names have them.
import { LAST_CODE_POINT } from '../../../core/text/scanning';

export const ESCAPE =
  /\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^])/gi;

const CONTROL_CHARACTERS: Record<string, string> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

export function decodeEscapes(text: string): string {
  return text.replace(ESCAPE, decodeEscape);
}

function decodeEscape(escape: string): string {
  const body = escape.slice(1);
  if (/^[ux]./.test(body)) {
    const codePoint = parseInt(body.replace(/^[ux]\{?/, ''), 16);
    return codePoint <= LAST_CODE_POINT ? String.fromCodePoint(codePoint) : escape;
  }
  if (/^[0-7]/.test(body)) {
    return String.fromCharCode(parseInt(body, 8));
  }
  const continuesLine = /^[\r\n\u2028\u2029]/.test(body);
  return continuesLine ? '' : (CONTROL_CHARACTERS[body] ?? body);
}
