// The encoding that a source file names for itself, as Python's `coding` comment does. Unlike in a
// page, `latin-1` means just that, and not Windows-1252, which has characters that it lacks.
import { SyngError } from '../../../core/text/error';
import { iconv } from '../packages';
import { isMultiByte } from './codecs';
import { standardNameOf } from './names';

/** Python's names for the encodings of several bytes that the WHATWG standard spells otherwise. */
const STANDARD_LABELS: Partial<Record<string, string>> = {
  'shift-jis': 'shift_jis',
  shiftjis: 'shift_jis',
  cp932: 'shift_jis',
  eucjp: 'euc-jp',
  cp936: 'gbk',
  cp949: 'euc-kr',
  euckr: 'euc-kr',
  cp950: 'big5',
};

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_unused, byte) => byte));

/** The name that `codecFor` takes. It throws if files cannot be read and written in it. */
export function nameOfDeclared(label: string): string {
  const standard = standardNameOf(STANDARD_LABELS[label] ?? label);
  if (standard !== undefined && (standard === 'UTF-8' || isMultiByte(standard))) {
    return standard;
  }
  if (extendsAsciiByteForByte(label)) {
    return label.toUpperCase();
  }
  throw new SyngError(
    `it names the encoding ${label}, which cannot be read. Convert the file to UTF-8.`,
  );
}

function extendsAsciiByteForByte(label: string): boolean {
  if (!iconv().encodingExists(label)) {
    return false;
  }
  const characters = iconv().decode(EVERY_BYTE, label);
  const ascii = EVERY_BYTE.toString('latin1', 0, 128);
  return characters.length === EVERY_BYTE.length && characters.startsWith(ascii);
}
