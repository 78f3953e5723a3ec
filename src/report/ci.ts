// Findings for CI systems: SARIF 2.1.0, and GitHub's workflow commands.
import { pathToFileURL } from 'node:url';
import type { RuleSource, Severity } from '../rules/read';
import type { Finding } from '../rules/rule';
import type { FileMatches } from '../runner/tasks/find';
import { relativePathOf } from '../text/paths';
import { linesReport } from './matches';
import { toJson, type Report } from './report';
import { printable, type Stream } from './terminal';

const SARIF_LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' };
const GITHUB_LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice' };

function locationOf(file: string, region: object | undefined): object {
  const relative = relativePathOf(file);
  const uri = relative.startsWith('../')
    ? pathToFileURL(file).href
    : relative.split('/').map(encodeURIComponent).join('/');
  return { physicalLocation: { artifactLocation: { uri }, region } };
}

/** In a SARIF message, `[text](target)` is a link. */
const plainMessage = (text: string): object => ({ text: text.replace(/\](?=\()/g, '\\]') });

export function sarifFindings(
  out: Stream,
  rules: readonly RuleSource[],
  version: string,
): Report<FileMatches<Finding>> {
  const results: object[] = [];
  return {
    add({ matches }) {
      for (const { rule, severity, message, file, start, end, text } of matches) {
        const region = {
          startLine: start.line,
          startColumn: start.column,
          endLine: end.line,
          endColumn: end.column,
          snippet: { text },
        };
        const ruleIndex = rules.findIndex(({ name }) => name === rule);
        results.push({
          ruleId: rule,
          ruleIndex,
          level: SARIF_LEVELS[severity],
          message: plainMessage(message),
          locations: [locationOf(file, region)],
        });
      }
    },
    end(problems) {
      const driver = {
        name: 'syngmod',
        version,
        rules: rules.map(({ name, severity, message }) => ({
          id: name,
          shortDescription: { text: message?.text ?? name },
          defaultConfiguration: { level: SARIF_LEVELS[severity] },
        })),
      };
      const toolExecutionNotifications = problems.map(({ file, line, column, message }) => ({
        level: 'error',
        message: plainMessage(message),
        locations: [locationOf(file, line === undefined ? undefined : { startLine: line, startColumn: column })],
      }));
      const run = {
        tool: { driver },
        invocations: [{ executionSuccessful: problems.length === 0, toolExecutionNotifications }],
        columnKind: 'utf16CodeUnits',
        results,
      };
      out.write(
        `${toJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, 2)}\n`,
      );
    },
  };
}

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

export function githubFindings(out: Stream): Report<FileMatches<Finding>> {
  return linesReport(out, ({ matches }) =>
    matches.map(({ severity, file, start, end, rule, message }) => {
      const place = `file=${escapeProperty(relativePathOf(file))},line=${start.line},col=${start.column},endLine=${end.line},endColumn=${end.column}`;
      return `::${GITHUB_LEVELS[severity]} ${place},title=${escapeProperty(rule)}::${escapeData(message)}`;
    }),
  );
}
