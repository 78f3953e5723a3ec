import { needAny } from '../../../core/query/match/needs';
import type { RuleSource } from '../../../core/rules/read';
import { compileRules, type RuleFinding } from '../../../core/rules/rule';
import { existsOnDisk } from '../../workspace/choosing/disk-globs';
import { javascript } from '../../workspace/languages';
import type { Job, Task } from '../job';
import type { FileMatches } from './find';

export interface CheckSpec {
  readonly rules: readonly RuleSource[];
  readonly withText: boolean;
}

export function checkJob(spec: CheckSpec): Job<CheckSpec, FileMatches<RuleFinding>> {
  return { module: 'check', spec };
}

export function createTask(spec: CheckSpec): Task<FileMatches<RuleFinding>> {
  const rules = compileRules(javascript, spec.rules, { exists: existsOnDisk });
  return {
    need: needAny(rules.map(({ query }) => query.need)),
    run({ document }) {
      const findings = rules
        .filter((rule) => rule.appliesTo(document.path))
        .flatMap((rule) => rule.findings(document));
      if (findings.length === 0) {
        return undefined;
      }
      findings.sort(inSourceOrder);
      return { matches: findings, text: spec.withText ? document.text : undefined };
    },
  };
}

/** Of two findings that start together, the outer one comes first. */
function inSourceOrder(a: RuleFinding, b: RuleFinding): number {
  return a.start.offset - b.start.offset || b.end.offset - a.end.offset;
}
