// The preview: a patch that `git apply` takes when piped, and a coloured diff on a terminal.
import { editsBetween } from '../../core/text/blocks';
import { type Edit, shiftEdits } from '../../core/text/edits';
import { bytesAfter, bytesBefore, type FileChange } from '../runner/changes';
import { encode } from '../workspace/encoding';
import { realPathOf } from '../workspace/real-path';
import { headerOf, hunksOf } from './hunks';

/** Git reads an odd name in C's quoting, and a name with a space up to a tab. */
function headerName(prefix: string, file: string): string {
  const name = prefix + file;
  if (!/["\\\p{Cc}]/u.test(name)) {
    return name.includes(' ') ? `${name}\t` : name;
  }
  const octal = (char: string): string =>
    [...Buffer.from(char)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `"${name.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, octal)}"`;
}

function body(text: string, edits: readonly Edit[]): string {
  const rows = (sign: string, lines: readonly string[]): string =>
    lines
      .map((line) => sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n'))
      .join('');
  return hunksOf(text, edits)
    .map(
      (hunk) =>
        `${headerOf(hunk)}\n${hunk.sections.map((each) => ('same' in each ? rows(' ', each.same) : rows('-', each.removed) + rows('+', each.added))).join('')}`,
    )
    .join('');
}

/** A patch holds the file's own bytes, whatever its encoding. */
export function patchOf(change: FileChange): Buffer {
  const { before, edits, encoding } = change;
  const file = realPathOf(change.file);
  // In a subfolder, git silently skips a patch that has a `diff --git` header.
  const header = Buffer.from(
    `--- ${before === undefined ? '/dev/null' : headerName('a/', file)}\n+++ ${headerName('b/', file)}\n`,
  );
  if (encoding.name === 'UTF-8') {
    const bom = encoding.hasBom ? '\ufeff' : '';
    return Buffer.concat([
      header,
      Buffer.from(body(bom + (before ?? ''), shiftEdits(edits, bom.length))),
    ]);
  }
  const [old, fresh] = [
    bytesBefore(change)?.toString('latin1') ?? '',
    bytesAfter(change).toString('latin1'),
  ];
  const bomLength = encode('', encoding).length;
  const byteEdits =
    encoding.name === 'Windows-1252'
      ? shiftEdits(edits, bomLength).map((edit) => ({
          ...edit,
          text: encode(edit.text, encoding).toString('latin1', bomLength),
        }))
      : editsBetween(old, fresh);
  return Buffer.concat([header, Buffer.from(body(old, byteEdits), 'latin1')]);
}
