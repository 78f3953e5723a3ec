// The table of output formats. A new format is one file in this folder, and one entry here.
import { diffFormat } from './diff';
import type { Format } from './format';
import { githubFormat } from './github';
import { jsonFormat } from './json';
import { jsonLinesFormat } from './jsonl';
import { sarifFormat } from './sarif';
import { sexpFormat } from './sexp';
import { textFormat } from './text';

/** `--help` lists them in this order. */
const FORMATS: readonly Format[] = [
  textFormat,
  diffFormat,
  jsonFormat,
  jsonLinesFormat,
  sexpFormat,
  sarifFormat,
  githubFormat,
];

type ResultKind = 'matches' | 'findings' | 'changes';

/** The choices of `--format`, for a command with this kind of results. */
export function formatNames(kind: ResultKind): string[] {
  return FORMATS.filter((format) => format[kind] !== undefined).map(({ name }) => name);
}

/** The function that starts a report in the format, which must be one of `formatNames(kind)`. */
export function reporterFor<Kind extends ResultKind>(
  kind: Kind,
  name: string,
): NonNullable<Format[Kind]> {
  const reporter = FORMATS.find((format) => format.name === name)?.[kind];
  if (!reporter) {
    throw new Error(`the format ${name} cannot show ${kind}`);
  }
  return reporter;
}
