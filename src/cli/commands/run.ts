import fs from 'node:fs';
import { isRuleFile, loadRules } from '../../runner/rule-files';
import { SyngError } from '../../text/error';
import { CHANGE_FLAGS } from '../changes';
import type { Command } from '../command';
import { MACRO_FLAGS, macroOptions, REWRITE_FLAGS, rewriteOptions } from '../queries';
import { FILE_FLAGS } from '../session';
import { runRewrites } from './rewrite';

export const command: Command = {
  name: 'run',
  operands: 'WHAT [paths]',
  summary: 'Apply a .syng rule file. It prints a patch, and writes only with --write.',
  flags: { ...MACRO_FLAGS, ...REWRITE_FLAGS, ...CHANGE_FLAGS, ...FILE_FLAGS },
  examples: [['run rules.syng src', 'Preview what the rules would change']],

  run(args, terminal) {
    const what = args.operand('what to run');
    if (!isRuleFile(what) && !fs.statSync(what, { throwIfNoEntry: false })?.isDirectory())
      throw new SyngError(`${what} is no rule file.`);
    return runRewrites({ rules: loadRules(what, macroOptions(args)), options: rewriteOptions(args) }, args, terminal);
  },
};
