// The names of encodings, as the WHATWG Encoding Standard gives them.
import { SyngError } from '../../../core/text/error';

/** Node's own table of labels lacks this one. */
const ISO_8859_16 = 'iso-8859-16';

/** It switches character sets in mid-file, so new text would change the text that follows it. */
export const ISO_2022_JP = 'ISO-2022-JP';

export const ENCODING_EXPECTED =
  "an encoding's WHATWG name, such as shift_jis, gbk or windows-1251, but not iso-2022-jp";

/** `sjis` and `shift_jis` both give `Shift_JIS`. A label that the standard lacks gives nothing. */
export function standardNameOf(label: string): string | undefined {
  const name = lowerCaseNameOf(label);
  return name?.toUpperCase().replace('WINDOWS', 'Windows').replace('SHIFT', 'Shift');
}

function lowerCaseNameOf(label: string): string | undefined {
  if (label.trim().toLowerCase() === ISO_8859_16) {
    return ISO_8859_16;
  }
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The standard name, if files can be read and written in that encoding. */
export function usableNameOf(label: string): string | undefined {
  const name = standardNameOf(label);
  return name === ISO_2022_JP ? undefined : name;
}

export function isUtf16Name(name: string): boolean {
  return name === 'UTF-16LE' || name === 'UTF-16BE';
}

/** Checks the `encoding` option of a function in the library. */
export function encodingOption(label: unknown): string | undefined {
  const name = typeof label === 'string' ? usableNameOf(label) : undefined;
  if (label !== undefined && name === undefined) {
    throw new SyngError(`the option encoding takes ${ENCODING_EXPECTED}.`);
  }
  return name;
}
