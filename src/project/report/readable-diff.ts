// A diff for people. Its text is decoded, changed words are marked, and control characters show.
import type { Colors } from 'picocolors/types';
import type { Edit } from '../../core/text/edits';
import { headerOf, type Hunk, type HunkSection, hunksOf } from './hunks';
import { type MarkedLine, markedWords, withoutLineEnd } from './marked-words';
import { oneLine, printable } from './terminal';

/** `file` is one path, or the two names to put over the old and the new text. */
export function readableDiff(
  file: string | readonly [before: string, after: string],
  text: string,
  edits: readonly Edit[],
  colors: Colors,
): string {
  const [oldName, newName] = typeof file === 'string' ? [`a/${file}`, `b/${file}`] : file;
  const rows = [
    colors.bold(`--- ${oneLine(oldName)}`),
    colors.bold(`+++ ${oneLine(newName)}`),
    ...hunksOf(text, edits).flatMap((hunk) => rowsOfHunk(hunk, colors)),
  ];
  return `${rows.join('\n')}\n`;
}

function rowsOfHunk(hunk: Hunk, colors: Colors): string[] {
  const rows = hunk.sections.flatMap((section) => rowsOfSection(section, colors));
  return [colors.cyan(headerOf(hunk)), ...rows];
}

function rowsOfSection(section: HunkSection, colors: Colors): string[] {
  if ('same' in section) {
    return section.same.map((line) => ` ${printable(withoutLineEnd(line))}`);
  }
  const { removed, added } = markedWords(section.removed, section.added);
  return [
    ...removed.map((line) => colors.red(`-${withChangesInverted(line, colors)}`)),
    ...added.map((line) => colors.green(`+${withChangesInverted(line, colors)}`)),
  ];
}

function withChangesInverted(line: MarkedLine, { inverse }: Colors): string {
  return line
    .map(({ text, isChanged }) => (isChanged ? inverse(printable(text)) : printable(text)))
    .join('');
}
