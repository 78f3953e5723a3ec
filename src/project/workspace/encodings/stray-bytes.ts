// UTF-8 in which some bytes are no UTF-8, as when one comment was saved by another editor.
// Each stray byte is read as a stand-in, which is a private-use character from U+F780 to U+F7FF,
// and is written back as that byte.

export const UTF8_WITH_STRAYS = 'UTF-8 with stray bytes';

const STAND_IN_OFFSET = 0xf700;
const STAND_IN = /([\uf780-\uf7ff])/;

const TAIL = '[\\x80-\\xbf]';
/**
 * The well-formed sequences of two to four bytes. Those that spell a stand-in are left out, so that
 * they are read as stray bytes and survive too.
 */
const SEQUENCES = [
  `[\\xc2-\\xdf]${TAIL}`,
  `\\xe0[\\xa0-\\xbf]${TAIL}`,
  `[\\xe1-\\xec\\xee]${TAIL}{2}`,
  `\\xed[\\x80-\\x9f]${TAIL}`,
  `\\xef[\\x80-\\x9d\\xa0-\\xbf]${TAIL}`,
  `\\xf0[\\x90-\\xbf]${TAIL}{2}`,
  `[\\xf1-\\xf3]${TAIL}{3}`,
  `\\xf4[\\x80-\\x8f]${TAIL}{2}`,
];
const SEQUENCE_OR_STRAY = new RegExp(`${SEQUENCES.join('|')}|[\\x80-\\xff]`, 'g');

/** Text in another encoding has well-formed sequences only by accident, and far more strays. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  let sequences = 0;
  let strays = 0;
  for (const [found] of bytes.toString('latin1').matchAll(SEQUENCE_OR_STRAY)) {
    if (found.length === 1) {
      strays += 1;
    } else {
      sequences += 1;
    }
  }
  return sequences >= strays;
}

export function decodeWithStrays(bytes: Buffer): string {
  return bytes.toString('latin1').replace(SEQUENCE_OR_STRAY, (found) => {
    const isStray = found.length === 1;
    return isStray
      ? String.fromCharCode(STAND_IN_OFFSET + found.charCodeAt(0))
      : Buffer.from(found, 'latin1').toString();
  });
}

export function encodeWithStrays(text: string): Buffer {
  // The pattern has a group, so each stand-in is kept as a part of its own.
  const parts = text.split(STAND_IN);
  return Buffer.concat(parts.map(encodePart));
}

function encodePart(part: string): Buffer {
  return STAND_IN.test(part) ? Buffer.of(part.charCodeAt(0) - STAND_IN_OFFSET) : Buffer.from(part);
}
