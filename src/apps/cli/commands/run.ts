import fs from 'node:fs';
import { parse } from 'node:path';
import { SyngError } from '../../../core/text/error';
import { didYouMean } from '../../../core/text/nearest';
import { Terminal } from '../../../project/report/terminal';
import { javascript } from '../../../project/workspace/languages';
import { isRuleFile, languagesOfRules } from '../../../project/workspace/rule-files';
import { bundledNames, bundledRuleFile, exportsMigration } from '../../migration';
import { Arguments } from '../arguments';
import { CHANGE_FLAGS, onlyPreviews } from '../change-flags';
import type { Command } from '../command';
import { FILE_FLAGS } from '../file-flags';
import { languageOption, RULE_LANGUAGE_FLAG, rulesOption } from '../language-flag';
import { MACRO_FLAGS, macroOptions, REWRITE_FLAGS, rewriteOptions } from '../query-flags';
import { listBundled, loadAndRunMigration } from '../run/load-migration';
import { runTransform } from '../run/transform';
import { runRewrites } from './rewrite';

export const command: Command = {
  name: 'run',
  operands: 'WHAT [paths]',
  summary:
    'Apply a .syng rule file, a migration, a jscodeshift transform or a bundled one. It prints a patch, and writes only with --write.',
  flags: {
    list: { describe: 'Name the bundled transforms, as run alone does' },
    option: {
      value: 'KEY=VALUE',
      repeats: true,
      describe: 'an option for the transform; may repeat',
    },
    ...RULE_LANGUAGE_FLAG,
    ...MACRO_FLAGS,
    ...REWRITE_FLAGS,
    ...CHANGE_FLAGS,
    ...FILE_FLAGS,
    parser: {
      value: 'NAME',
      choices: ['oxc', 'babel', 'babylon', 'flow', 'ts', 'tsx'],
      describe: "The parser to try first; all but oxc are also a jscodeshift transform's",
    },
  },
  examples: [
    ['run ajax-to-fetch src', "Preview the move from jQuery's ajax to fetch"],
    ['run rules.syng src --write', 'Apply rules in order, and write'],
    ['run transform.js src --option name=value', 'Preview a jscodeshift transform'],
  ],
  onlyPrints: onlyPreviews,

  run(args, terminal) {
    if (args.switch('list') || args.rest().length === 0) {
      return listBundled(terminal);
    }
    const what = args.operand('what to run');
    const stats = fs.statSync(what, { throwIfNoEntry: false });
    const isBareName = /^[\w-]+$/.test(what) && !stats?.isFile();
    if (isBareName && bundledNames().includes(what)) {
      const ruleFile = bundledRuleFile(what);
      return ruleFile
        ? runRules(ruleFile, args, terminal, { listsLeft: true })
        : loadAndRunMigration({ name: what }, forJavaScript(args), terminal);
    }
    if (isBareName && !stats) {
      throw new SyngError(
        `there is no file or bundled transform called ${what}.${didYouMean(what, bundledNames())}`,
      );
    }
    if (isRuleFile(what) || stats?.isDirectory()) {
      return runRules(what, args, terminal);
    }
    if (exportsMigration(what)) {
      return loadAndRunMigration(
        { name: parse(what).name, file: what },
        forJavaScript(args),
        terminal,
      );
    }
    return runTransform(what, forJavaScript(args), terminal);
  },
};

/** Gives the arguments back, unless they ask for another language. */
function forJavaScript(args: Arguments): Arguments {
  const language = languageOption(args, []);
  if (language !== javascript) {
    throw new SyngError(
      `transforms and migrations are for JavaScript. For ${language.title}, write rules.`,
    );
  }
  return args;
}

function runRules(
  path: string,
  args: Arguments,
  terminal: Terminal,
  { listsLeft = false } = {},
): Promise<number> {
  if (args.strings('option').length > 0) {
    throw new SyngError('--option is for transforms. Rules take none.');
  }
  const rules = rulesOption(path, args, macroOptions(args));
  const [language, otherLanguage] = languagesOfRules(rules);
  if (otherLanguage && args.string('import') !== undefined) {
    throw new SyngError(
      '--import is for one language, and these rules are for several. Add --lang.',
    );
  }
  return runRewrites({ rules, listsLeft, options: rewriteOptions(args, language) }, args, terminal);
}
