import { compileRules } from '../../../core/rules/rule';
import { formatNames, reporterFor } from '../../../project/report/formats';
import { plural } from '../../../project/report/messages';
import { checkJob } from '../../../project/runner/tasks/check';
import { checkWithFixesJob } from '../../../project/runner/tasks/check-with-fixes';
import { javascript } from '../../../project/workspace/languages';
import { loadRules } from '../../../project/workspace/rule-files';
import { type Command, EXIT } from '../command';
import { MACRO_FLAGS, macroOptions } from '../query-flags';
import { FILE_FLAGS, Session } from '../session';
import { version } from '../version';

export const command: Command = {
  name: 'check',
  operands: 'RULES [paths]',
  summary:
    'Report the matches of the rules in a .syng file, or in a folder of them. An error gives exit code 1.',
  flags: {
    format: {
      value: 'FORMAT',
      choices: formatNames('findings'),
      describe: 'What to print',
    },
    ...MACRO_FLAGS,
    ...FILE_FLAGS,
  },
  examples: [
    ['check rules.syng src', 'List what breaks the rules'],
    ['check rules.syng src --format github', 'Annotate a pull request'],
  ],

  async run(args, terminal) {
    const rules = loadRules(args.operand('the rule file or folder'), macroOptions(args));
    compileRules(javascript, rules);
    const { out } = terminal;
    const format = args.string('format') ?? 'text';
    const session = new Session(args, terminal, 'search');
    const report = reporterFor('findings', format)(out, { rules, version });
    const counts = { error: 0, warning: 0, info: 0 };
    const jobFor = report.needsFixes ? checkWithFixesJob : checkJob;
    await session.run(jobFor({ rules, withText: report.needsText ?? false }), (result) => {
      report.add(result);
      for (const { severity } of result.matches) {
        counts[severity] += 1;
      }
    });
    report.end(session.problems);
    terminal.say(
      `${plural(counts.error, 'error')}, ${plural(counts.warning, 'warning')}, ${counts.info} info in ${plural(session.files.length, 'file')}.`,
    );
    return session.problems.length > 0 ? EXIT.error : counts.error > 0 ? EXIT.found : EXIT.done;
  },
};
