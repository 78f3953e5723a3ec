// Findings as SARIF 2.1.0, with all that GitHub's code scanning asks for.
import { pathToFileURL } from 'node:url';
import type { Severity } from '../../../core/rules/clauses';
import type { RuleSource } from '../../../core/rules/read';
import type { Position } from '../../../core/text/lines';
import type { Fix, FixableFinding } from '../../runner/tasks/check-with-fixes';
import type { FileMatches } from '../../runner/tasks/find';
import type { Problem } from '../../workspace/problem';
import { leadsOutside, pathInRepository } from '../repository-paths';
import { toJson } from '../safe-json';
import type { Stream } from '../terminal';
import { fileOf, type FindingReport, type FindingReportOptions, type Format } from './format';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' };
const FINGERPRINT_LENGTH = 16;

export const sarifFormat: Format = { name: 'sarif', findings: sarifFindings };

function uriOf(file: string): string {
  const relative = pathInRepository(file);
  return leadsOutside(relative)
    ? pathToFileURL(file).href
    : relative.split('/').map(encodeURIComponent).join('/');
}

function locationOf(uri: string, region: object | undefined): object {
  return { physicalLocation: { artifactLocation: { uri }, region } };
}

function regionOf({ start, end }: { readonly start: Position; readonly end: Position }): object {
  return {
    startLine: start.line,
    startColumn: start.column,
    endLine: end.line,
    endColumn: end.column,
  };
}

/** In a SARIF message, `{0}` is a placeholder and `[text](target)` is a link. */
function plainMessage(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\](?=\()/g, '\\]') };
}

function describeRule({ name, severity, message, fix }: RuleSource): object {
  const summary = message?.text.trim() ? message.text : name;
  const advice = [summary];
  if (fix) {
    const effect = fix.text === '' ? 'deletes the match.' : `replaces the match with: ${fix.text}`;
    advice.push(`The fix ${effect}`);
  }
  advice.push(`To pass over one match, add the comment: // syngmod-ignore ${name}`);
  return {
    id: name,
    shortDescription: plainMessage(summary),
    fullDescription: plainMessage(summary),
    help: plainMessage(advice.join('\n\n')),
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

function describeFix({ edits, warnings }: Fix, rule: string, uri: string): object {
  const replacements = edits.map((edit) => ({
    deletedRegion: regionOf(edit),
    insertedContent: { text: edit.text },
  }));
  const sentences = [
    `Apply the fix of ${rule}.`,
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  return {
    description: plainMessage(sentences.join(' ')),
    artifactChanges: [{ artifactLocation: { uri }, replacements }],
  };
}

/**
 * A fingerprint is a hash of the file's path, the rule and the first line of the match, and then a
 * count that tells equal ones apart. No position goes into it, so an alert stays the same when
 * lines are added above it.
 */
function fingerprinterFor(uri: string): (finding: FixableFinding) => string {
  // It is loaded here, since every search loads the table of formats.
  const { createHash } = process.getBuiltinModule('node:crypto');
  const counts = new Map<string, number>();
  return ({ rule, text }) => {
    const firstLine = text.replace(/[\r\n][^]*/, '').replace(/\s+/g, '');
    const digest = createHash('sha256').update([uri, rule, firstLine].join('\0')).digest('hex');
    const count = (counts.get(digest) ?? 0) + 1;
    counts.set(digest, count);
    return `${digest.slice(0, FINGERPRINT_LENGTH)}:${count}`;
  };
}

function describeFindings(
  result: FileMatches<FixableFinding>,
  rules: readonly RuleSource[],
): object[] {
  const uri = uriOf(fileOf(result));
  const fingerprintOf = fingerprinterFor(uri);
  return result.matches.map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: rules.findIndex(({ name }) => name === finding.rule),
    level: LEVELS[finding.severity],
    message: plainMessage(finding.message),
    locations: [locationOf(uri, { ...regionOf(finding), snippet: { text: finding.text } })],
    partialFingerprints: { primaryLocationLineHash: fingerprintOf(finding) },
    fixes: finding.fix && [describeFix(finding.fix, finding.rule, uri)],
  }));
}

function describeProblem({ file, line, column, message }: Problem): object {
  const region = line === undefined ? undefined : { startLine: line, startColumn: column };
  const locations = [locationOf(uriOf(file), region)];
  return { level: 'error', message: plainMessage(message), locations };
}

function sarifFindings(out: Stream, { rules, version }: FindingReportOptions): FindingReport {
  const resultsByFile: object[][] = [];
  return {
    needsFixes: true,
    add(result) {
      resultsByFile.push(describeFindings(result, rules));
    },
    end(problems) {
      const invocation = {
        executionSuccessful: problems.length === 0,
        toolExecutionNotifications: problems.map(describeProblem),
      };
      const run = {
        tool: { driver: { name: 'syngmod', version: version(), rules: rules.map(describeRule) } },
        invocations: [invocation],
        columnKind: 'utf16CodeUnits',
        results: resultsByFile.flat(),
      };
      const log = {
        $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
        version: '2.1.0',
        runs: [run],
      };
      out.write(`${toJson(log, 2)}\n`);
    },
  };
}
