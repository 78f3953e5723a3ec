// Matches for people: one a line when piped, and grouped under their file on a terminal.
import type { Found } from '../../../core/query/searching/found';
import type { RuleFinding } from '../../../core/rules/rule';
import { Lines } from '../../../core/text/lines';
import type { FileMatches } from '../../runner/tasks/find';
import { excerptsOf, highlightLine } from '../excerpts';
import { linesReport } from '../report';
import { oneLine, printable, type Stream } from '../terminal';
import type { FindingReport, Format, MatchReport, MatchReportOptions } from './format';

export const textFormat: Format = { name: 'text', matches: textMatches, findings: textFindings };

function textMatches(out: Stream, { contextLines }: MatchReportOptions): MatchReport {
  if (!out.isTerminal && contextLines === undefined) {
    return linesReport(out, ({ matches }) => matches.map(oneLineFor));
  }
  const betweenFiles = out.isTerminal ? '' : '--';
  let isFirstFile = true;
  const linesOf = (result: FileMatches): string[] => {
    const separator = isFirstFile ? [] : [betweenFiles];
    isFirstFile = false;
    return [...separator, ...excerptsOf(result, contextLines, out)];
  };
  return { ...linesReport(out, linesOf), needsText: true };
}

function oneLineFor(match: Found): string {
  const { text } = match;
  const lineEnd = text.search(/[\r\n]/);
  const firstLine = lineEnd < 0 ? text : `${text.slice(0, lineEnd)} …`;
  return `${placeOf(match)}: ${printable(firstLine)}`;
}

/** On a terminal, each finding is followed by its first line of code. */
function textFindings(out: Stream): FindingReport {
  const { bold, red, yellow, blue, dim } = out.colors;
  const paints = { error: red, warning: yellow, info: blue };

  const headingOf = (finding: RuleFinding): string => {
    const { severity, message, rule } = finding;
    const label = paints[severity](severity);
    const ruleName = dim(`[${oneLine(rule)}]`);
    return `${bold(placeOf(finding))}: ${label}: ${oneLine(message)} ${ruleName}`;
  };

  const linesOf = ({ matches, text }: FileMatches<RuleFinding>): string[] => {
    if (text === undefined) {
      return matches.map(headingOf);
    }
    const lines = new Lines(text);
    return matches.flatMap((finding) => {
      const line = lines.rangeOf(finding.start.line);
      const code = highlightLine(text, line, [finding], paints[finding.severity]);
      return [headingOf(finding), `  ${code}`];
    });
  };

  return { ...linesReport(out, linesOf), needsText: out.isTerminal };
}

function placeOf({ file, start }: Found): string {
  return `${oneLine(file)}:${start.line}:${start.column}`;
}
