// Findings for CI systems: GitHub's workflow commands, and SARIF.
import type { Severity } from '../../../core/rules/read';
import type { RuleFinding } from '../../../core/rules/rule';
import type { FileMatches } from '../../runner/tasks/find';
import type { Report } from '../report';
import { pathInRepository } from '../repository-paths';
import { printable, type Stream } from '../terminal';
import { linesReport } from './sexp';

export { sarifFindings } from './sarif';

const GITHUB_LEVELS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  info: 'notice',
};

const escapeData = (text: string): string =>
  printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string =>
  escapeData(text).replace(/[:,]/g, encodeURIComponent);

export function githubFindings(out: Stream): Report<FileMatches<RuleFinding>> {
  return linesReport(out, ({ matches }) => {
    const file = escapeProperty(pathInRepository(matches[0]?.file ?? ''));
    return matches.map(({ severity, start, end, rule, message }) => {
      const place = `file=${file},line=${start.line},col=${start.column},endLine=${end.line},endColumn=${end.column}`;
      return `::${GITHUB_LEVELS[severity]} ${place},title=${escapeProperty(rule)}::${escapeData(message)}`;
    });
  });
}
