import { compileRules } from '../../../core/rules/rule';
import { runTest } from '../../../core/rules/test';
import { editsBetween } from '../../../core/text/blocks';
import { locate } from '../../../core/text/error';
import { plural } from '../../../project/report/messages';
import { readableDiff } from '../../../project/report/readable-diff';
import { oneLine } from '../../../project/report/terminal';
import { javascript } from '../../../project/workspace/languages';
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
    const given = [args.operand('the rule file or folder'), ...args.rest()];
    const rules = compileRules(
      javascript,
      given.flatMap((each) => loadRules(each, macroOptions(args))),
    );
    let [passed, failed] = [0, 0];
    for (const rule of rules) {
      for (const test of rule.source.tests) {
        const failure = runTest(rule, test);
        if (!failure) {
          passed += 1;
          continue;
        }
        failed += 1;
        out.write(
          `${out.colors.red('FAIL')} ${oneLine(`${rule.source.name} (${locate(test.place)}): ${failure.reason}`)}\n`,
        );
        if (failure.actual === undefined || test.output === undefined) {
          continue;
        }
        out.write(
          readableDiff(
            ['expected', 'actual'],
            test.output,
            editsBetween(test.output, failure.actual),
            out.colors,
          ),
        );
      }
    }
    const untested = rules.filter(({ source }) => source.tests.length === 0).length;
    out.write(
      `${passed} passed, ${failed} failed${untested > 0 ? `; ${plural(untested, 'rule')} with no test` : ''}.\n`,
    );
    return failed > 0 ? EXIT.found : EXIT.done;
  },
};
