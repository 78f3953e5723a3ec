// A change as a patch that `git apply` takes. It holds the file's own bytes, whatever its encoding.
import { editsBetween } from '../../core/text/blocks';
import { type Edit, shiftEdits } from '../../core/text/edits';
import { bytesAfter, bytesBefore, type FileChange } from '../runner/changes';
import { BOM, encode } from '../workspace/encoding';
import { realPathOf } from '../workspace/real-path';
import { headerOf, type Hunk, hunksOf } from './hunks';

const NO_FINAL_LINE_END = '\n\\ No newline at end of file\n';

export function patchOf(change: FileChange): Buffer {
  const body = change.encoding.name === 'UTF-8' ? bodyInUtf8(change) : bodyInOtherEncoding(change);
  return Buffer.concat([Buffer.from(fileHeaderOf(change)), body]);
}

/** It has no `diff --git` line, since git silently skips such a patch when run in a subfolder. */
function fileHeaderOf({ file, before }: FileChange): string {
  const realPath = realPathOf(file);
  const oldName = before === undefined ? '/dev/null' : quoteForGit(`a/${realPath}`);
  const newName = quoteForGit(`b/${realPath}`);
  return `--- ${oldName}\n+++ ${newName}\n`;
}

/** Git reads an odd name in C's quoting, and a name with a space up to a tab. */
function quoteForGit(name: string): string {
  if (/["\\\p{Cc}]/u.test(name)) {
    const escaped = name.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, octalEscapesOf);
    return `"${escaped}"`;
  }
  return name.includes(' ') ? `${name}\t` : name;
}

function octalEscapesOf(character: string): string {
  const bytes = [...Buffer.from(character)];
  return bytes.map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}

function bodyInUtf8({ before = '', edits, encoding }: FileChange): Buffer {
  const bom = encoding.hasBom ? BOM : '';
  return Buffer.from(bodyOf(bom + before, shiftEdits(edits, bom.length)));
}

/** The bytes are read as Latin-1, so that each is one character and comes back as itself. */
function bodyInOtherEncoding(change: FileChange): Buffer {
  const oldBytes = bytesBefore(change)?.toString('latin1') ?? '';
  return Buffer.from(bodyOf(oldBytes, editsOfBytes(change, oldBytes)), 'latin1');
}

function editsOfBytes(change: FileChange, oldBytes: string): readonly Edit[] {
  const { edits, encoding } = change;
  if (encoding.name !== 'Windows-1252') {
    return editsBetween(oldBytes, bytesAfter(change).toString('latin1'));
  }
  // Each character is one byte here, and there is no BOM, so the offsets hold as they are.
  return edits.map((edit) => ({ ...edit, text: encode(edit.text, encoding).toString('latin1') }));
}

function bodyOf(text: string, edits: readonly Edit[]): string {
  return hunksOf(text, edits).map(textOfHunk).join('');
}

function textOfHunk(hunk: Hunk): string {
  let text = `${headerOf(hunk)}\n`;
  for (const section of hunk.sections) {
    if ('same' in section) {
      text += withSign(' ', section.same);
    } else {
      text += withSign('-', section.removed) + withSign('+', section.added);
    }
  }
  return text;
}

function withSign(sign: string, lines: readonly string[]): string {
  const ended = (line: string): string => (line.endsWith('\n') ? line : line + NO_FINAL_LINE_END);
  return lines.map((line) => sign + ended(line)).join('');
}
