import type { RuleTest } from '../../../core/rules/read';
import { compileRules, Rule } from '../../../core/rules/rule';
import { runTest } from '../../../core/rules/test';
import { editsBetween } from '../../../core/text/blocks';
import { locate } from '../../../core/text/error';
import { plural } from '../../../project/report/messages';
import { readableDiff } from '../../../project/report/readable-diff';
import { oneLine, Stream } from '../../../project/report/terminal';
import { languageNamed } from '../../../project/workspace/languages';
import { loadRules } from '../../../project/workspace/rule-files';
import { type Command, EXIT } from '../command';
import { MACRO_FLAGS, macroOptions } from '../query-flags';

export const command: Command = {
  name: 'test',
  operands: 'RULES',
  summary: 'Run the (:test …) clauses of a .syng file, or of a folder of them.',
  flags: MACRO_FLAGS,
  examples: [['test rules.syng', 'Show a diff for each test that fails']],

  run(args, { out }) {
    const paths = [args.operand('the rule file or folder'), ...args.rest()];
    const sources = paths.flatMap((path) => loadRules(path, macroOptions(args)));
    const rules = compileRules(languageNamed, sources);
    let passed = 0;
    let failed = 0;
    for (const rule of rules) {
      for (const test of rule.source.tests) {
        if (passes(rule, test, out)) {
          passed += 1;
        } else {
          failed += 1;
        }
      }
    }
    const untested = rules.filter(({ source }) => source.tests.length === 0).length;
    const untestedNote = untested > 0 ? `; ${plural(untested, 'rule')} with no test` : '';
    out.write(`${passed} passed, ${failed} failed${untestedNote}.\n`);
    return failed > 0 ? EXIT.found : EXIT.done;
  },
};

/** Runs one test, and prints its failure if it has one. */
function passes(rule: Rule, test: RuleTest, out: Stream): boolean {
  const failure = runTest(rule, test);
  if (!failure) {
    return true;
  }
  const heading = `${rule.source.name} (${locate(test.place)}): ${failure.reason}`;
  out.write(`${out.colors.red('FAIL')} ${oneLine(heading)}\n`);
  if (failure.actual !== undefined && test.output !== undefined) {
    const differences = editsBetween(test.output, failure.actual);
    out.write(readableDiff(['expected', 'actual'], test.output, differences, out.colors));
  }
  return false;
}
