// Bytes to text and back, for each encoding. Byte order marks are not dealt with here.
import { entryOf } from '../../../core/text/lazy';
import { iconv } from '../packages';
import { decodeWithStrays, encodeWithStrays, UTF8_WITH_STRAYS } from './stray-bytes';

/** Neither way throws: what cannot be converted comes out as another character. */
export interface Codec {
  readonly decode: (bytes: Buffer) => string;
  readonly encode: (text: string) => Buffer;
}

const MULTI_BYTE: ReadonlySet<string> = new Set([
  'Shift_JIS',
  'EUC-JP',
  'EUC-KR',
  'GBK',
  'GB18030',
  'BIG5',
]);

/** iconv-lite knows these by other names. The standard reads GBK as its superset, GB18030. */
const ICONV_NAMES: Readonly<Record<string, string>> = {
  'X-MAC-CYRILLIC': 'macukraine',
  'ISO-8859-8-I': 'iso-8859-8',
  GBK: 'gb18030',
};

const REPLACEMENT_CHARACTER = '\ufffd';

const codecs = new Map<string, Codec>([
  ['UTF-8', { decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) }],
  [UTF8_WITH_STRAYS, { decode: decodeWithStrays, encode: encodeWithStrays }],
  [
    'UTF-16LE',
    {
      decode: (bytes) => bytes.toString('utf16le'),
      encode: (text) => Buffer.from(text, 'utf16le'),
    },
  ],
  [
    'UTF-16BE',
    {
      decode: (bytes) => swappedPairs(bytes).toString('utf16le'),
      encode: (text) => swappedPairs(Buffer.from(text, 'utf16le')),
    },
  ],
]);

export function codecFor(name: string): Codec {
  return entryOf(codecs, name, () =>
    MULTI_BYTE.has(name) ? multiByteCodec(name) : singleByteCodec(name),
  );
}

/** In these, the second byte of a character can look like a backslash or a letter. */
export function isMultiByte(name: string): boolean {
  return MULTI_BYTE.has(name);
}

function swappedPairs(bytes: Buffer): Buffer {
  const wholePairs = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return Buffer.from(wholePairs).swap16();
}

function multiByteCodec(name: string): Codec {
  return {
    decode: (bytes) => iconv().decode(bytes, ICONV_NAMES[name] ?? name, { stripBOM: false }),
    encode: (text) => iconv().encode(text, name),
  };
}

/**
 * iconv-lite loses a byte that has no character, such as 0x81 in Windows-1252, which the standard
 * reads as U+0081. So it is used only to build the tables here.
 */
function singleByteCodec(name: string): Codec {
  const characterOf = new Map<string, string>();
  const byteOf = new Map<string, string>();
  for (let code = 0x80; code <= 0xff; code++) {
    const byte = String.fromCharCode(code);
    const known = iconv().decode(Buffer.of(code), ICONV_NAMES[name] ?? name);
    const isUnassignedControl = known === REPLACEMENT_CHARACTER && code < 0xa0;
    const character = isUnassignedControl ? byte : known;
    characterOf.set(byte, character);
    if (character !== REPLACEMENT_CHARACTER) {
      byteOf.set(character, byte);
    }
  }
  return {
    decode: (bytes) => translate(bytes.toString('latin1'), characterOf),
    encode: (text) => Buffer.from(translate(text, byteOf), 'latin1'),
  };
}

function translate(text: string, table: ReadonlyMap<string, string>): string {
  return text.replace(/\P{ASCII}/gu, (character) => table.get(character) ?? '?');
}
