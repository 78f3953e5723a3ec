// The lines of each match and those round it, as grep shows them.
import type { Found } from '../../core/query/searching/found';
import { entryOf } from '../../core/text/lazy';
import { Lines } from '../../core/text/lines';
import type { Range } from '../../core/text/range';
import type { FileMatches } from '../runner/tasks/find';
import { fileOf } from './formats/format';
import { oneLine, printable, type Stream } from './terminal';

/** A minified file has lines of any length, so only this much is shown at each end of a stretch. */
const MARGIN = 120;
/** A longer match is cut short, unless the user asked for the lines round it. */
const MAX_LINES_OF_MATCH = 8;

export function excerptsOf(
  result: FileMatches,
  contextLines: number | undefined,
  { isTerminal, colors }: Stream,
): string[] {
  const { matches, text = '' } = result;
  const lines = new Lines(text);
  const file = oneLine(fileOf(result));
  const mark = (code: string): string => colors.bold(colors.red(code));

  // A line on which a match starts has `:` and a column, and any other has `-`.
  const prefixOf = (line: number, column: number | undefined): string => {
    const place = column === undefined ? `${line}-` : `${line}:${column}:`;
    if (isTerminal) {
      return colors.green(place.padStart(8));
    }
    return column === undefined ? `${file}-${place}` : `${file}:${place}`;
  };

  const rows = isTerminal ? [colors.bold(colors.magenta(file))] : [];
  let previousLine: number | undefined;
  for (const [line, matchesOnLine] of linesToShow(matches, lines, contextLines)) {
    const skipsLines = previousLine !== undefined && line > previousLine + 1;
    if (skipsLines && contextLines !== undefined) {
      rows.push(colors.dim('--'));
    }
    const firstToStart = matchesOnLine.find(({ start }) => start.line === line);
    const code = highlightLine(text, lines.rangeOf(line), matchesOnLine, mark);
    rows.push(`${prefixOf(line, firstToStart?.start.column)} ${code}`);
    previousLine = line;
  }
  return rows;
}

/** The numbers of the lines in order, each with the matches that reach onto it. */
function linesToShow(
  matches: readonly Found[],
  lines: Lines,
  contextLines: number | undefined,
): [line: number, matchesOnLine: Found[]][] {
  const endsWithLineBreak = lines.textOf(lines.count) === '';
  const lastOfFile = endsWithLineBreak ? lines.count - 1 : lines.count;
  const maxLines = contextLines === undefined ? MAX_LINES_OF_MATCH : Infinity;
  const linesAround = contextLines ?? 0;

  const matchesByLine = new Map<number, Found[]>();
  for (const match of matches) {
    const firstOfMatch = match.start.line;
    const lastOfMatch = Math.min(match.end.line, firstOfMatch + maxLines - 1);
    const firstShown = Math.max(1, firstOfMatch - linesAround);
    const lastShown = Math.min(lastOfFile, lastOfMatch + linesAround);
    for (let line = firstShown; line <= lastShown; line++) {
      const matchesOnLine = entryOf(matchesByLine, line, () => []);
      if (line >= firstOfMatch && line <= lastOfMatch) {
        matchesOnLine.push(match);
      }
    }
  }
  return [...matchesByLine].sort(([a], [b]) => a - b);
}

/** One line of the text, with `mark` applied to the parts that the matches cover. */
export function highlightLine(
  text: string,
  line: Range,
  matches: readonly Found[],
  mark: (code: string) => string,
): string {
  let row = '';
  let shownUpTo = line.start;
  for (const { start, end } of matches) {
    const from = Math.max(shownUpTo, start.offset);
    const to = Math.min(line.end, end.offset);
    if (from < to) {
      row += abridged(text, shownUpTo, from) + mark(abridged(text, from, to));
      shownUpTo = to;
    }
  }
  return row + abridged(text, shownUpTo, line.end);
}

function abridged(text: string, from: number, to: number): string {
  if (to - from <= 3 * MARGIN) {
    return printable(text.slice(from, to));
  }
  return printable(`${text.slice(from, from + MARGIN)} … ${text.slice(to - MARGIN, to)}`);
}
