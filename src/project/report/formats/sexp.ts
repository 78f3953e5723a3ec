// One s-expression for each match.
import { print } from '../../../core/sexp/print';
import type { Datum } from '../../../core/sexp/values';
import type { FileMatches } from '../../runner/tasks/find';
import { linesReport } from '../report';
import { inertStrings } from '../safe-json';
import type { Stream } from '../terminal';
import type { Format, MatchReport } from './format';

export const sexpFormat: Format = { name: 'sexp', matches: sexpLines, findings: sexpLines };

function sexpLines(out: Stream): MatchReport {
  const linesOf = ({ matches }: FileMatches): string[] =>
    matches.map((match) => inertStrings(print(datumOf(match))));
  return { ...linesReport(out, linesOf), needsCaptures: true };
}

/** An object becomes a list of keywords and values, and an array becomes a vector. */
function datumOf(value: unknown): Datum {
  if (typeof value === 'string') {
    return { kind: 'string', value };
  }
  if (typeof value === 'number') {
    return { kind: 'integer', value };
  }
  if (Array.isArray(value)) {
    return { kind: 'vector', items: value.map(datumOf) };
  }
  const items: Datum[] = [];
  for (const [name, field] of Object.entries(value as object)) {
    items.push({ kind: 'keyword', name }, datumOf(field));
  }
  return { kind: 'list', items };
}
