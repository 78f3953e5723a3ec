import fs from 'node:fs';
import { SyngError } from '../../../core/text/error';
import { didYouMean } from '../../../core/text/nearest';
import { isRuleFile, loadRules } from '../../../project/workspace/rule-files';
import { CHANGE_FLAGS, onlyPreviews } from '../changes';
import type { Command } from '../command';
import { MACRO_FLAGS, macroOptions, REWRITE_FLAGS, rewriteOptions } from '../query-flags';
import { bundledNames, listBundled, runBundled } from '../run/bundled';
import { runTransform } from '../run/transform';
import { FILE_FLAGS } from '../session';
import { runRewrites } from './rewrite';

export const command: Command = {
  name: 'run',
  operands: 'WHAT [paths]',
  summary:
    'Apply a .syng rule file, a jscodeshift transform or a bundled one. It prints a patch, and writes only with --write.',
  flags: {
    list: { describe: 'Name the bundled transforms' },
    option: {
      value: 'KEY=VALUE',
      repeats: true,
      describe: 'an option for the transform; may repeat',
    },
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
    if (args.switch('list')) {
      return listBundled(terminal);
    }
    const what = args.operand('what to run');
    const stats = fs.statSync(what, { throwIfNoEntry: false });
    const isBareName = /^[\w-]+$/.test(what) && !stats?.isFile();
    if (isBareName && bundledNames().includes(what)) {
      return runBundled(what, args, terminal);
    }
    if (isBareName && !stats) {
      throw new SyngError(
        `there is no file or bundled transform called ${what}.${didYouMean(what, bundledNames())}`,
      );
    }
    if (!isRuleFile(what) && !stats?.isDirectory()) {
      return runTransform(what, args, terminal);
    }
    if (args.strings('option').length > 0) {
      throw new SyngError('--option is for transforms. Rules take none.');
    }
    return runRewrites(
      { rules: loadRules(what, macroOptions(args)), options: rewriteOptions(args) },
      args,
      terminal,
    );
  },
};
