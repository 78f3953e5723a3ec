// UTF-8 in which some bytes are no UTF-8, as when one comment was saved by another editor.
// Each stray byte is read as a private-use character, U+F780 to U+F7FF, and is written back as that byte.

export const UTF8_WITH_STRAYS = 'UTF-8 with stray bytes';

const STAND_IN_OFFSET = 0xf700;
const STAND_IN = /([\uf780-\uf7ff])/;

const TAIL = '[\\x80-\\xbf]';
/** The well-formed sequences of two to four bytes. Those of the stand-ins count as stray, so that they survive too. */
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

/** Text in another encoding holds well-formed sequences only by accident, and far more bytes that are in none. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  let lead = 0;
  for (const [piece] of bytes.toString('latin1').matchAll(SEQUENCE_OR_STRAY)) {
    lead += piece.length > 1 ? 1 : -1;
  }
  return lead >= 0;
}

export function decodeWithStrays(bytes: Buffer): string {
  return bytes.toString('latin1').replace(SEQUENCE_OR_STRAY, (piece) => {
    const isStray = piece.length === 1;
    return isStray
      ? String.fromCharCode(STAND_IN_OFFSET + piece.charCodeAt(0))
      : Buffer.from(piece, 'latin1').toString();
  });
}

export function encodeWithStrays(text: string): Buffer {
  const pieces = text
    .split(STAND_IN)
    .map((piece) =>
      STAND_IN.test(piece) ? Buffer.of(piece.charCodeAt(0) - STAND_IN_OFFSET) : Buffer.from(piece),
    );
  return Buffer.concat(pieces);
}
