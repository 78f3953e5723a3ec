// Matches for people: one a line when piped, and grouped under their file on a terminal.
import type { Found } from '../../../core/query/searching/found';
import type { RuleFinding } from '../../../core/rules/rule';
import { entryOf } from '../../../core/text/lazy';
import { Lines } from '../../../core/text/lines';
import type { FileMatches } from '../../runner/tasks/find';
import type { Report } from '../report';
import { oneLine, printable, type Stream } from '../terminal';
import { linesReport } from './sexp';

/** A minified file has lines of any length. */
const MARGIN = 120;
const MAX_LINES_A_MATCH = 8;

const placeOf = ({ file, start }: Found): string =>
  `${oneLine(file)}:${start.line}:${start.column}`;

function firstLine(text: string): string {
  const end = text.search(/[\r\n]/);
  return printable(end < 0 ? text : `${text.slice(0, end)} …`);
}

export function textMatches(out: Stream, context: number | undefined): Report<FileMatches> {
  let isFirst = true;
  return linesReport(out, (result) => {
    if (!out.isTerminal && context === undefined) {
      return result.matches.map((match) => `${placeOf(match)}: ${firstLine(match.text)}`);
    }
    const gap = isFirst ? [] : [out.isTerminal ? '' : '--'];
    isFirst = false;
    return [...gap, ...excerpts(result, context, out)];
  });
}

/** The lines of each match and those round it, as grep shows them. */
function excerpts(
  { matches, text = '' }: FileMatches,
  context: number | undefined,
  { isTerminal, colors }: Stream,
): string[] {
  const lines = new Lines(text);
  const file = oneLine(matches[0]?.file ?? '');
  const shown = new Map<number, Found[]>();
  for (const match of matches) {
    const last =
      context === undefined
        ? Math.min(match.end.line, match.start.line + MAX_LINES_A_MATCH - 1)
        : match.end.line;
    const lastInFile = lines.textOf(lines.count) === '' ? lines.count - 1 : lines.count;
    for (
      let line = Math.max(1, match.start.line - (context ?? 0));
      line <= Math.min(lastInFile, last + (context ?? 0));
      line++
    ) {
      const touching = entryOf(shown, line, () => []);
      if (line >= match.start.line && line <= last) {
        touching.push(match);
      }
    }
  }
  const rows = isTerminal ? [colors.bold(colors.magenta(file))] : [];
  let previous: number | undefined;
  for (const [line, touching] of [...shown].sort(([a], [b]) => a - b)) {
    if (context !== undefined && previous !== undefined && line > previous + 1) {
      rows.push(colors.dim('--'));
    }
    previous = line;
    const column = touching.find(({ start }) => start.line === line)?.start.column;
    const place = column === undefined ? `${line}-` : `${line}:${column}:`;
    const prefix = isTerminal
      ? colors.green(place.padStart(8))
      : `${file}${column === undefined ? '-' : ':'}${place}`;
    rows.push(
      `${prefix} ${highlighted(text, lines.rangeOf(line), touching, (part) => colors.bold(colors.red(part)))}`,
    );
  }
  return rows;
}

function highlighted(
  text: string,
  line: { start: number; end: number },
  matches: readonly Found[],
  mark: (part: string) => string,
): string {
  const plain = (from: number, to: number): string =>
    printable(
      to - from > 3 * MARGIN
        ? `${text.slice(from, from + MARGIN)} … ${text.slice(to - MARGIN, to)}`
        : text.slice(from, to),
    );
  let at = line.start;
  let row = '';
  for (const { start, end } of matches) {
    const [from, to] = [Math.max(at, start.offset), Math.min(line.end, end.offset)];
    if (to <= from) {
      continue;
    }
    row += plain(at, from) + mark(plain(from, to));
    at = to;
  }
  return row + plain(at, line.end);
}

export function textFindings(out: Stream): Report<FileMatches<RuleFinding>> {
  const { bold, red, yellow, blue, dim } = out.colors;
  const paints = { error: red, warning: yellow, info: blue };
  return linesReport(out, ({ matches, text }) => {
    const lines = text === undefined ? undefined : new Lines(text);
    return matches.flatMap((finding) => {
      const { severity, message, rule, start } = finding;
      const head = `${bold(placeOf(finding))}: ${paints[severity](severity)}: ${oneLine(message)} ${dim(`[${oneLine(rule)}]`)}`;
      return lines
        ? [
            head,
            `  ${highlighted(text ?? '', lines.rangeOf(start.line), [finding], paints[severity])}`,
          ]
        : [head];
    });
  });
}
