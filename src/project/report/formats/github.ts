// Findings as GitHub's workflow commands, which annotate a pull request.
import type { Severity } from '../../../core/rules/clauses';
import type { RuleFinding } from '../../../core/rules/rule';
import type { FileMatches } from '../../runner/tasks/find';
import { linesReport } from '../report';
import { pathInRepository } from '../repository-paths';
import { printable } from '../terminal';
import { fileOf, type Format } from './format';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice' };

export const githubFormat: Format = {
  name: 'github',
  findings: (out) => linesReport(out, commandsFor),
};

function commandsFor(result: FileMatches<RuleFinding>): string[] {
  const file = escapeProperty(pathInRepository(fileOf(result)));
  return result.matches.map(({ severity, start, end, rule, message }) => {
    const properties = [
      `file=${file}`,
      `line=${start.line}`,
      `col=${start.column}`,
      `endLine=${end.line}`,
      `endColumn=${end.column}`,
      `title=${escapeProperty(rule)}`,
    ];
    return `::${LEVELS[severity]} ${properties.join(',')}::${escapeData(message)}`;
  });
}

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
