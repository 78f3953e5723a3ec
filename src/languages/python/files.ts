// Which files are Python's, and how one names its encoding.

export const PYTHON_EXTENSIONS: readonly string[] = ['py', 'pyi'];

/** A comment on the first line names the encoding, or on the second if the first has no code. */
const CODING_COMMENT = /^(?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;

/** Python lets anything follow these names, such as the `-unix` that Emacs adds. */
const UTF_8 = /^utf-8(-|$)/;
const LATIN_1 = /^(latin-1|iso-8859-1|iso-latin-1)(-|$)/;

export function encodingInCodingComment(head: string): string | undefined {
  const label = CODING_COMMENT.exec(head)?.[1]?.toLowerCase().replaceAll('_', '-');
  if (label === undefined) {
    return undefined;
  }
  if (UTF_8.test(label)) {
    return 'utf-8';
  }
  return LATIN_1.test(label) ? 'iso-8859-1' : label;
}
