// Matches as data: JSON, JSON lines, s-expressions, and grep's lists.
import type { Found } from '../../../core/query/searching/found';
import { print } from '../../../core/sexp/print';
import type { Datum } from '../../../core/sexp/values';
import type { FileMatches } from '../../runner/tasks/find';
import { inertStrings, JsonArray, type Report, toJson } from '../report';
import { oneLine, type Stream } from '../terminal';

function jsonMatches(out: Stream): Report<FileMatches> {
  const array = new JsonArray(out);
  return {
    add({ matches }) {
      for (const match of matches) {
        array.add(match);
      }
    },
    end() {
      array.end();
      out.write('\n');
    },
  };
}

/** A report with some lines for each file, and nothing at its end. */
export function linesReport<T>(out: Stream, linesOf: (result: T) => readonly string[]): Report<T> {
  return {
    add: (result) =>
      out.write(
        linesOf(result)
          .map((line) => `${line}\n`)
          .join(''),
      ),
    end: () => undefined,
  };
}

const jsonLinesMatches = (out: Stream): Report<FileMatches> =>
  linesReport(out, ({ matches }) => matches.map((match) => toJson(match)));

export const fileList = (out: Stream): Report<FileMatches> =>
  linesReport(out, ({ matches }) => [oneLine(matches[0]?.file ?? '')]);

export const matchCounts = (out: Stream): Report<FileMatches> =>
  linesReport(out, ({ matches }) => [`${oneLine(matches[0]?.file ?? '')}:${matches.length}`]);

/** An object is a list of keywords and values, and an array a vector. */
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
  return {
    kind: 'list',
    items: Object.entries(value as object).flatMap(([name, inner]): Datum[] => [
      { kind: 'keyword', name },
      datumOf(inner),
    ]),
  };
}

const sexpMatches = (out: Stream): Report<FileMatches> =>
  linesReport(out, ({ matches }) =>
    matches.map((match: Found) => inertStrings(print(datumOf(match)))),
  );

export const DATA_FORMATS: ReadonlyMap<string, (out: Stream) => Report<FileMatches>> = new Map([
  ['json', jsonMatches],
  ['jsonl', jsonLinesMatches],
  ['sexp', sexpMatches],
]);
