import { compileRules } from '../../../core/rules/rule';
import { formatNames, reporterFor } from '../../../project/report/formats';
import { plural } from '../../../project/report/messages';
import { Terminal } from '../../../project/report/terminal';
import { checkJob } from '../../../project/runner/tasks/check';
import { checkWithFixesJob } from '../../../project/runner/tasks/check-with-fixes';
import { languageNamed } from '../../../project/workspace/languages';
import { languagesOfRules } from '../../../project/workspace/rule-files';
import { Arguments } from '../arguments';
import { type Command, EXIT } from '../command';
import { FILE_FLAGS } from '../file-flags';
import { RULE_LANGUAGE_FLAG, rulesOption } from '../language-flag';
import { MACRO_FLAGS, macroOptions } from '../query-flags';
import { Session } from '../session';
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
    ...RULE_LANGUAGE_FLAG,
    ...MACRO_FLAGS,
    ...FILE_FLAGS,
  },
  examples: [
    ['check rules.syng src', 'List what breaks the rules'],
    ['check rules.syng src --format github', 'Annotate a pull request'],
  ],
  run: check,
};

async function check(args: Arguments, terminal: Terminal): Promise<number> {
  const rules = rulesOption(args.operand('the rule file or folder'), args, macroOptions(args));
  // The workers compile them too. This reports a bad rule before any file is read.
  compileRules(languageNamed, rules);
  const format = args.string('format') ?? 'text';
  const session = new Session(args, terminal, {
    purpose: 'search',
    languages: languagesOfRules(rules),
  });
  const report = reporterFor('findings', format)(terminal.out, { rules, version });
  const jobFor = report.needsFixes ? checkWithFixesJob : checkJob;
  const job = jobFor({ rules, withText: report.needsText ?? false });

  const counts = { error: 0, warning: 0, info: 0 };
  await session.search(job, (result) => {
    report.add(result);
    for (const { severity } of result.matches) {
      counts[severity] += 1;
    }
  });
  report.end(session.problems);

  const errors = plural(counts.error, 'error');
  const warnings = plural(counts.warning, 'warning');
  const files = plural(session.files.length, 'file');
  terminal.say(`${errors}, ${warnings}, ${counts.info} info in ${files}.`);
  if (session.problems.length > 0) {
    return EXIT.error;
  }
  return counts.error > 0 ? EXIT.found : EXIT.done;
}
