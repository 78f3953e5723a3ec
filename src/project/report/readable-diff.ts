// A diff for people, with the changed words marked.
import type { Colors } from 'picocolors/types';
import type { Edit } from '../../core/text/edits';
import { headerOf, hunksOf, type MarkedLine, markedWords } from './hunks';
import { oneLine, printable } from './terminal';

/** For reading: the text is decoded, and control characters are made visible. */
export function readableDiff(
  file: string | readonly [before: string, after: string],
  text: string,
  edits: readonly Edit[],
  colors: Colors,
): string {
  const { bold, cyan, red, green, inverse } = colors;
  const row = (sign: string, paint: (text: string) => string) => (line: MarkedLine) =>
    paint(
      sign +
        line
          .map((piece) =>
            piece.isChanged ? inverse(printable(piece.text)) : printable(piece.text),
          )
          .join(''),
    );
  const rows = hunksOf(text, edits).flatMap((hunk) => [
    cyan(headerOf(hunk)),
    ...hunk.sections.flatMap((section) => {
      if ('same' in section) {
        return section.same.map((line) => ` ${printable(line.replace(/\r?\n$/, ''))}`);
      }
      const { removed, added } = markedWords(section.removed, section.added);
      return [...removed.map(row('-', red)), ...added.map(row('+', green))];
    }),
  ]);
  const [from, to] = typeof file === 'string' ? [`a/${file}`, `b/${file}`] : file;
  return `${[bold(`--- ${oneLine(from)}`), bold(`+++ ${oneLine(to)}`), ...rows].join('\n')}\n`;
}
