// One line of JSON for each match.
import type { FileMatches } from '../../runner/tasks/find';
import { linesReport } from '../report';
import { toJson } from '../safe-json';
import type { Stream } from '../terminal';
import type { Format, MatchReport } from './format';

export const jsonLinesFormat: Format = { name: 'jsonl', matches: jsonLines, findings: jsonLines };

function jsonLines(out: Stream): MatchReport {
  const linesOf = ({ matches }: FileMatches): string[] => matches.map((match) => toJson(match));
  return { ...linesReport(out, linesOf), needsCaptures: true };
}
