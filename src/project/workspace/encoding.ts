// Files are written back as they were read: every byte outside an edit is kept.
import { isAscii, isUtf8 } from 'node:buffer';
import { SyngError } from '../../core/text/error';
import { Lines } from '../../core/text/lines';
import { codecFor, isMultiByte } from './encodings/codecs';
import { mayNameCharset, metaCharsetOf } from './encodings/meta-charset';
import { ISO_2022_JP, isUtf16Name } from './encodings/names';
import { isMostlyUtf8, UTF8_WITH_STRAYS } from './encodings/stray-bytes';

export interface Encoding {
  /** Such as `UTF-8`, `UTF-16LE`, `Windows-1252` or `Shift_JIS`. */
  readonly name: string;
  readonly hasBom: boolean;
  /** Nothing settles it, so other programs may read the bytes beyond ASCII as other characters. */
  readonly isGuess: boolean;
}

/** What is known of a file besides its bytes. */
export interface EncodingHints {
  /** Its path. A page may name its own encoding. */
  readonly file?: string | undefined;
  /** The encoding that the user named, as `usableNameOf` spells it. */
  readonly named?: string | undefined;
}

export interface Decoded {
  /** Without its BOM. */
  readonly text: string;
  readonly encoding: Encoding;
}

export const PLAIN_UTF8: Encoding = { name: 'UTF-8', hasBom: false, isGuess: false };

const BOM = '\ufeff';
const ESCAPE_BYTE = 0x1b;

/** Throws if the text would not give the same bytes back. */
export function decode(bytes: Buffer, hints: EncodingHints = {}): Decoded {
  const encoding = encodingOf(bytes, hints);
  const text = textOf(bytes, encoding);
  // UTF-8 has been checked already, and is most of what is read.
  if (encoding.name !== 'UTF-8') {
    checkSurvives(bytes, { text, encoding });
  }
  return { text, encoding };
}

/** Check with `cannotHold` first. */
export function encode(text: string, { name, hasBom }: Encoding): Buffer {
  return codecFor(name).encode(hasBom ? BOM + text : text);
}

/** What the screen may search for words: the bytes themselves, if each byte that looks like ASCII is ASCII. */
export function screenable(bytes: Buffer, hints: EncodingHints): Buffer | string {
  const mayBeDeclared = hints.named !== undefined || (mayNameCharset(hints.file) && !isUtf8(bytes));
  if (!mayBeDeclared && utf16NameOf(bytes) === undefined) {
    return bytes;
  }
  const encoding = encodingOf(bytes, hints);
  return isUtf16Name(encoding.name) || isMultiByte(encoding.name) ? textOf(bytes, encoding) : bytes;
}

/** A reason, if the text has a character that the encoding lacks. */
export function cannotHold(text: string, { name }: Encoding): string | undefined {
  const codec = codecFor(name);
  const survives = (part: string): boolean => codec.decode(codec.encode(part)) === part;
  if (survives(text)) {
    return undefined;
  }
  const lacking = [...new Set(text.match(/\P{ASCII}/gu))].find((character) => !survives(character));
  return (
    lacking &&
    `the file is in ${name}, which has no ${JSON.stringify(lacking)}. Write it as an escape, or convert the file to UTF-8.`
  );
}

/** As in a browser, a BOM counts first, then the user's word, and then the page's own. */
function encodingOf(bytes: Buffer, { file, named }: EncodingHints): Encoding {
  const utf16Name = utf16NameOf(bytes);
  if (utf16Name !== undefined) {
    return { name: utf16Name, hasBom: true, isGuess: false };
  }
  const isWellFormed = isUtf8(bytes);
  const hasBom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const declared = hasBom ? 'UTF-8' : (named ?? declaredInPage(bytes, file));
  if (declared === 'UTF-8') {
    return { name: isWellFormed ? 'UTF-8' : UTF8_WITH_STRAYS, hasBom, isGuess: false };
  }
  if (declared === undefined) {
    return isWellFormed ? PLAIN_UTF8 : guessFor(bytes);
  }
  // Text beyond ASCII is seldom well-formed UTF-8 by accident: the file was probably converted, and the name is stale.
  const isInDoubt = isWellFormed && !isAscii(bytes) && !isUtf16Name(declared);
  const name = isInDoubt && named === undefined ? 'UTF-8' : declared;
  return { name, hasBom: false, isGuess: isInDoubt };
}

function guessFor(bytes: Buffer): Encoding {
  return {
    name: isMostlyUtf8(bytes) ? UTF8_WITH_STRAYS : 'Windows-1252',
    hasBom: false,
    isGuess: true,
  };
}

function declaredInPage(bytes: Buffer, file: string | undefined): string | undefined {
  const name = mayNameCharset(file) ? metaCharsetOf(bytes) : undefined;
  if (name !== ISO_2022_JP) {
    return name;
  }
  if (bytes.includes(ESCAPE_BYTE)) {
    throw new SyngError(
      `it is in ${ISO_2022_JP}, which cannot be edited. Convert the file to UTF-8.`,
    );
  }
  return undefined;
}

function utf16NameOf(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) {
    return 'UTF-16LE';
  }
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'UTF-16BE' : undefined;
}

function textOf(bytes: Buffer, encoding: Encoding): string {
  const bomLength = encoding.hasBom ? encode('', encoding).length : 0;
  return codecFor(encoding.name).decode(bytes.subarray(bomLength));
}

function checkSurvives(bytes: Buffer, { text, encoding }: Decoded): void {
  const again = encode(text, encoding);
  if (again.equals(bytes)) {
    return;
  }
  const firstLost = bytes.findIndex((byte, index) => byte !== again[index]);
  const intact = textOf(bytes.subarray(0, firstLost), encoding);
  const { line } = new Lines(intact).position(intact.length);
  throw new SyngError(
    `line ${line} has bytes that would not survive being read and written as ${encoding.name}. ` +
      'Name the right encoding with --encoding, or convert the file to UTF-8.',
  );
}
