import { needAny } from '../../../core/query/match/screen';
import type { RuleSource } from '../../../core/rules/read';
import { compileRules, type RuleFinding } from '../../../core/rules/rule';
import { existsOnDisk } from '../../workspace/choosing/disk-globs';
import { javascript } from '../../workspace/languages';
import type { CreateTask, Job } from '../job';
import type { FileMatches } from './find';

export interface CheckSpec {
  readonly rules: readonly RuleSource[];
  readonly withText: boolean;
}

export const checkJob = (spec: CheckSpec): Job<CheckSpec, FileMatches<RuleFinding>> => ({
  module: 'check',
  spec,
});

export const createTask: CreateTask<CheckSpec, FileMatches<RuleFinding>> = (spec) => {
  const rules = compileRules(javascript, spec.rules, { exists: existsOnDisk });
  return {
    need: needAny(rules.map(({ query }) => query.need)),
    run({ document }) {
      const matches = rules.flatMap((rule) =>
        rule.appliesTo(document.path) ? rule.findings(document) : [],
      );
      matches.sort((a, b) => a.start.offset - b.start.offset || b.end.offset - a.end.offset);
      return matches.length > 0
        ? { matches, text: spec.withText ? document.text : undefined }
        : undefined;
    },
  };
};
