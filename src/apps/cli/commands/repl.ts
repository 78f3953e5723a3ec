import { macrosFor } from '../../../core/query/read/expand';
import { SyngError } from '../../../core/text/error';
import { sayAt } from '../../../project/report/messages';
import { chooseFiles } from '../../../project/workspace/files';
import { helpText, runRepl } from '../../repl';
import { type Command, EXIT } from '../command';
import { fileFlagsWhere, poolOptions } from '../file-flags';
import { LANGUAGE_FLAG, languageOption, otherLanguageHint } from '../language-flag';
import { MACRO_FLAGS, macroOptions, REWRITE_FLAGS, rewriteOptions } from '../query-flags';

/**
 * These do not suit the REPL: standard input is its script, a rename has to see every file, and one
 * worker holds all the files.
 */
const UNSUITED = ['files-from', 'stdin-filename', 'shard', 'workers'];

export const command: Command = {
  name: 'repl',
  operands: '[paths]',
  summary: 'Explore a code base step by step, and rename across files.',
  flags: {
    ...LANGUAGE_FLAG,
    ...MACRO_FLAGS,
    ...REWRITE_FLAGS,
    ...fileFlagsWhere((name) => !UNSUITED.includes(name)),
  },
  examples: [['repl src', 'Explore a folder; a script may come on standard input']],
  epilogue: helpText,

  async run(args, terminal) {
    const given = args.rest();
    if (given.includes('-')) {
      throw new SyngError('the REPL reads its script from standard input, so - is no path here.');
    }
    const macros = macroOptions(args);
    macrosFor(macros).checkCycles();
    const language = languageOption(args, given);
    const choice = {
      languages: [language.name],
      paths: given.length > 0 ? given : ['.'],
      ignore: args.strings('ignore'),
      gitignore: args.switch('gitignore'),
    };
    const { parser, encoding, maxFileSize, timeout } = poolOptions(args);
    const chosen = chooseFiles(choice);
    const hint = chosen.files.length === 0 && otherLanguageHint([language], chosen.languagesSeen);
    if (hint) {
      terminal.say(hint);
    }
    const missing = chosen.problems.filter(({ file }) => given.includes(file));
    for (const problem of missing) {
      sayAt(terminal, 'error', problem);
    }
    if (missing.length > 0) {
      return EXIT.error;
    }
    const options = {
      ...choice,
      language: language.name,
      parser,
      encoding,
      maxFileSize,
      timeout,
      macroFiles: macros.macroFiles ?? [],
      rewrite: rewriteOptions(args, language),
    };
    const { hasFailed } = await runRepl(options, terminal);
    return hasFailed ? EXIT.error : EXIT.done;
  },
};
