import type { RuleSource } from '../../../core/rules/read';
import type { FileChange } from '../../runner/changes';
import type { FixableFinding } from '../../runner/tasks/check-with-fixes';
import type { FileMatches } from '../../runner/tasks/find';
import type { Report } from '../report';
import type { Stream } from '../terminal';

/** One value of `--format`. A command offers it if it has the member for that command's results. */
export interface Format {
  readonly name: string;
  /** For `find`. */
  readonly matches?: (out: Stream, options: MatchReportOptions) => MatchReport;
  /** For `check`. */
  readonly findings?: (out: Stream, options: FindingReportOptions) => FindingReport;
  /** For `rewrite`, and the other commands that edit. */
  readonly changes?: (out: Stream) => Report<FileChange>;
}

export interface MatchReportOptions {
  /** How many lines to show round each match, if the user asked for any. */
  readonly contextLines: number | undefined;
}

export interface FindingReportOptions {
  readonly rules: readonly RuleSource[];
  /** The version of syngmod. */
  readonly version: () => string;
}

/** The workers leave out whatever the report does not say that it needs. */
export interface MatchReport extends Report<FileMatches> {
  readonly needsCaptures?: boolean;
  /** The whole text of each file that has a match. */
  readonly needsText?: boolean;
}

export interface FindingReport extends Report<FileMatches<FixableFinding>> {
  readonly needsFixes?: boolean;
  /** The whole text of each file that has a finding. */
  readonly needsText?: boolean;
}

/** A report is given only files that have a match, so the first match names the file. */
export function fileOf({ matches }: FileMatches): string {
  return matches[0]?.file ?? '';
}
