import { needAny } from '../../../core/query/match/needs';
import type { RuleSource } from '../../../core/rules/read';
import { compileRules, type RuleFinding } from '../../../core/rules/rule';
import { existsOnDisk } from '../../workspace/choosing/disk-globs';
import { languageNamed } from '../../workspace/languages';
import { languagesOfRules } from '../../workspace/rule-files';
import type { Job, SendNote, Task } from '../job';
import type { FileMatches } from './find';
import { noteUnsearched, type SearchNote } from './notes';

export interface CheckSpec {
  readonly rules: readonly RuleSource[];
  readonly withText: boolean;
}

export function checkJob(spec: CheckSpec): Job<CheckSpec, FileMatches<RuleFinding>> {
  return { module: 'check', spec };
}

export function createTask(
  spec: CheckSpec,
  note?: SendNote<SearchNote>,
): Task<FileMatches<RuleFinding>> {
  const rules = compileRules(languageNamed, spec.rules, { exists: existsOnDisk });
  const [language] = languagesOfRules(spec.rules);
  return {
    need: needAny(rules.map(({ query }) => query.need)),
    language,
    run({ document }) {
      const applying = rules.filter((rule) => rule.appliesTo(document));
      const findings = applying.flatMap((rule) => rule.findings(document));
      noteUnsearched(
        document,
        applying.map(({ query }) => query.need),
        note,
      );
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
