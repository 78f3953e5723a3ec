// Files are written back as they were read: every byte outside an edit is kept.
import { isAscii, isUtf8 } from 'node:buffer';
import { SyngError } from '../../core/text/error';
import { Lines } from '../../core/text/lines';
import type { DocumentLanguage } from '../../core/tree/document';
import { codecFor, isMultiByte } from './encodings/codecs';
import { nameOfDeclared } from './encodings/declared';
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
  /** Some languages settle the encoding of their files. */
  readonly language?: DocumentLanguage | undefined;
}

export interface Decoded {
  /** It has no BOM. */
  readonly text: string;
  readonly encoding: Encoding;
}

export const PLAIN_UTF8: Encoding = { name: 'UTF-8', hasBom: false, isGuess: false };

export const BOM = '\ufeff';
const ESCAPE_BYTE = 0x1b;
/** A file that names its encoding does so within this many bytes. */
const HEAD_LENGTH = 2048;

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

/**
 * What the screen searches for words. That is the bytes themselves, unless the encoding has bytes
 * that look like ASCII and are not, as UTF-16 and Shift_JIS have. Then it is the text.
 */
export function screenable(bytes: Buffer, hints: EncodingHints): Buffer | string {
  const { file, named, language } = hints;
  const mayNameItsOwn = mayNameCharset(file) || language?.declaredEncoding !== undefined;
  const mayBeDeclared = named !== undefined || (mayNameItsOwn && !isUtf8(bytes));
  if (!mayBeDeclared && utf16NameOf(bytes) === undefined) {
    return bytes;
  }
  const encoding = encodingOf(bytes, hints);
  const hasFalseAscii = isUtf16Name(encoding.name) || isMultiByte(encoding.name);
  return hasFalseAscii ? textOf(bytes, encoding) : bytes;
}

/** Gives a reason, if the text has a character that the encoding lacks. */
export function cannotHold(text: string, { name }: Encoding): string | undefined {
  const codec = codecFor(name);
  const survives = (part: string): boolean => codec.decode(codec.encode(part)) === part;
  if (survives(text)) {
    return undefined;
  }
  const beyondAscii = new Set(text.match(/\P{ASCII}/gu));
  const lacking = [...beyondAscii].find((character) => !survives(character));
  if (lacking === undefined) {
    return undefined;
  }
  return (
    `the file is in ${name}, which has no ${JSON.stringify(lacking)}. ` +
    'Write it as an escape, or convert the file to UTF-8.'
  );
}

/** As in a browser, a BOM counts first, then the user's word, and then the page's own. */
function encodingOf(bytes: Buffer, hints: EncodingHints): Encoding {
  const { file, named } = hints;
  const utf16Name = utf16NameOf(bytes);
  if (utf16Name !== undefined) {
    return { name: utf16Name, hasBom: true, isGuess: false };
  }
  const isWellFormed = isUtf8(bytes);
  const hasBom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const settled = hasBom ? 'UTF-8' : settledByLanguage(bytes, hints);
  const declared = settled ?? named ?? declaredInPage(bytes, file);
  if (declared === 'UTF-8') {
    return { name: isWellFormed ? 'UTF-8' : UTF8_WITH_STRAYS, hasBom, isGuess: false };
  }
  if (declared === undefined) {
    return isWellFormed ? PLAIN_UTF8 : guessFor(bytes);
  }
  // Text beyond ASCII is seldom well-formed UTF-8 by accident. Such a file was probably converted,
  // and its `<meta>` is stale. The user's word still holds.
  const looksConverted = isWellFormed && !isAscii(bytes) && !isUtf16Name(declared);
  if (looksConverted && settled === undefined) {
    return { name: named ?? 'UTF-8', hasBom: false, isGuess: true };
  }
  return { name: declared, hasBom: false, isGuess: false };
}

/** The language's own tools go by the file's word, and so it counts before the user's. */
function settledByLanguage(bytes: Buffer, { language, named }: EncodingHints): string | undefined {
  if (!language?.declaredEncoding) {
    return undefined;
  }
  const label = language.declaredEncoding(bytes.toString('latin1', 0, HEAD_LENGTH));
  return label === undefined ? (named ?? 'UTF-8') : nameOfDeclared(label);
}

function guessFor(bytes: Buffer): Encoding {
  const name = isMostlyUtf8(bytes) ? UTF8_WITH_STRAYS : 'Windows-1252';
  return { name, hasBom: false, isGuess: true };
}

function declaredInPage(bytes: Buffer, file: string | undefined): string | undefined {
  const name = mayNameCharset(file) ? metaCharsetOf(bytes) : undefined;
  if (name !== ISO_2022_JP) {
    return name;
  }
  // Without an escape byte, it never leaves ASCII.
  if (bytes.includes(ESCAPE_BYTE)) {
    throw new SyngError(
      `it is in ${ISO_2022_JP}, which cannot be edited. Convert the file to UTF-8.`,
    );
  }
  return undefined;
}

/** UTF-16 is known by its BOM. */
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
  const rewritten = encode(text, encoding);
  if (rewritten.equals(bytes)) {
    return;
  }
  const firstLost = bytes.findIndex((byte, index) => byte !== rewritten[index]);
  const intact = textOf(bytes.subarray(0, firstLost), encoding);
  const { line } = new Lines(intact).position(intact.length);
  throw new SyngError(
    `line ${line} has bytes that would not survive being read and written as ${encoding.name}. ` +
      'Name the right encoding with --encoding, or convert the file to UTF-8.',
  );
}
