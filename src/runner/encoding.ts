// Files are written back as they were read: every byte outside an edit is kept.
import { isUtf8 } from 'node:buffer';
import { windows1252 } from '../text/packages';

export interface Encoding {
  readonly name: 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';
  readonly hasBom: boolean;
}

export const PLAIN_UTF8: Encoding = { name: 'UTF-8', hasBom: false };

const UTF8_BOM = Buffer.from([0xef, 0xbb, 0xbf]);

/** In any other encoding, ASCII text is its own bytes. */
export function isUtf16(bytes: Uint8Array): boolean {
  return (
    bytes.length % 2 === 0 && ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff))
  );
}

/** The text is without its BOM. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  if (isUtf16(bytes)) {
    const name = bytes[0] === 0xff ? 'UTF-16LE' : 'UTF-16BE';
    const body = bytes.subarray(2);
    return {
      text: (name === 'UTF-16LE' ? body : Buffer.from(body).swap16()).toString('utf16le'),
      encoding: { name, hasBom: true },
    };
  }
  const hasBom = bytes[0] === UTF8_BOM[0] && bytes[1] === UTF8_BOM[1] && bytes[2] === UTF8_BOM[2];
  const body = hasBom ? bytes.subarray(UTF8_BOM.length) : bytes;
  if (isUtf8(body)) return { text: body.toString(), encoding: { name: 'UTF-8', hasBom } };
  return { text: windows1252().decode(body), encoding: { name: 'Windows-1252', hasBom } };
}

/** Check with `cannotHold` first. */
export function encode(text: string, { name, hasBom }: Encoding): Buffer {
  if (name === 'Windows-1252')
    return Buffer.concat([hasBom ? UTF8_BOM : Buffer.alloc(0), Buffer.from(windows1252().encode(text))]);
  const bytes = Buffer.from(hasBom ? `\ufeff${text}` : text, name === 'UTF-8' ? 'utf8' : 'utf16le');
  return name === 'UTF-16BE' ? bytes.swap16() : bytes;
}

/** A reason, if the text has a character that the encoding lacks. */
export function cannotHold(text: string, { name }: Encoding): string | undefined {
  const lacking =
    name === 'UTF-8'
      ? /\p{Cs}/u.exec(text)?.[0]
      : name === 'Windows-1252'
        ? [...new Set(text.match(/\P{ASCII}/gu))].find(isNotIn1252)
        : undefined;
  return (
    lacking &&
    `the file is in ${name}, which has no ${JSON.stringify(lacking)}. Write it as an escape, or convert the file to UTF-8.`
  );
}

function isNotIn1252(char: string): boolean {
  try {
    windows1252().encode(char);
    return false;
  } catch {
    return true;
  }
}
