// jscodeshift's command line. Its own reader does the work, so that unknown flags reach a transform in the same form.
import argsParser from 'jscodeshift/src/argsParser';
import { messageOf, SyngError } from '../../../core/text/error';
import { readUserText } from '../../../project/workspace/user-text';
import { DEFAULT_OPTIONS } from '../options';
import { PARSER_NAMES } from '../parsers';
import type { TransformOptions } from '../types';

interface DropInFlag {
  readonly help: string;
  readonly abbr?: string;
  /** What its value is called in help. A flag with none is a switch. */
  readonly metavar?: string;
  readonly choices?: readonly unknown[];
  readonly list?: boolean;
  readonly process?: (text: string) => unknown;
}

function readParserConfig(file: string): unknown {
  const name = `--parser-config ${file}`;
  const text = readUserText(file, name);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SyngError(`${name} cannot be read: ${messageOf(error)}.`);
  }
}

/** By the name that each has in `options`. */
const FLAGS: Record<string, DropInFlag> = {
  transform: { abbr: 't', metavar: 'FILE', help: 'The transform; ./transform.js by default' },
  dry: { abbr: 'd', help: 'Write nothing' },
  print: { abbr: 'p', help: 'Print each changed file' },
  diff: { help: 'Print a patch of the changes' },
  verbose: {
    abbr: 'v',
    metavar: '0|1|2',
    choices: [0, 1, 2],
    process: Number,
    help: 'Name more of the files',
  },
  silent: { abbr: 's', help: 'Print no summary' },
  parser: {
    metavar: 'NAME',
    choices: PARSER_NAMES,
    help: `${PARSER_NAMES.join(', ')}; babel by default`,
  },
  parserConfig: {
    metavar: 'FILE',
    process: readParserConfig,
    help: 'JSON options for flow or babylon',
  },
  babel: { help: 'Compile the transform (the default); with --no-babel, Node loads it as it is' },
  extensions: {
    metavar: 'LIST',
    help: `The files to take; ${DEFAULT_OPTIONS.extensions} by default`,
  },
  ignorePattern: { metavar: 'GLOB', list: true, help: 'Leave these out; may repeat' },
  ignoreConfig: {
    metavar: 'FILE',
    list: true,
    help: 'Leave out what the patterns in this file match; may repeat',
  },
  gitignore: { help: 'The same, for ./.gitignore' },
  stdin: { help: 'Read the paths from standard input, one a line' },
  cpus: {
    abbr: 'c',
    metavar: 'N',
    process: Number,
    help: 'The most workers to use; one for each core by default',
  },
  runInBand: { help: 'Use one worker' },
  failOnError: { help: 'Exit with 1 if a file has an error' },
  version: { help: 'Print the versions of jscodeshift and its parsers' },
};

/** These are read as unknown flags are, since a transform may have an option of the same name. */
const OWN_FLAGS = [
  ['--encoding=NAME', 'The encoding of files that have no BOM, such as shift_jis'],
  ['--timeout=SECONDS', 'The most time for one file; 60 by default'],
  ['--max-file-size=SIZE', 'The largest file to read, as 500k or 64M; 32M by default'],
] as const;

/** Put after the last word, which jscodeshift's reader fails on if that is an unknown switch. */
const END = 'end of the command';

const spellingOf = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const BY_SPELLING = new Map(
  Object.entries(FLAGS).flatMap(([name, flag]) =>
    [`--${spellingOf(name)}`, ...(flag.abbr ? [`-${flag.abbr}`] : [])].map(
      (spelling) => [spelling, flag] as const,
    ),
  ),
);

export function flagHelp(): string {
  const rows = Object.entries(FLAGS).map(([name, { abbr, metavar, help }]) => [
    `${abbr ? `-${abbr},` : '   '} --${spellingOf(name)}${metavar ? `=${metavar}` : ''}`,
    help,
  ]);
  const own = OWN_FLAGS.map(([flag, help]) => [`    ${flag}`, help]);
  return [...rows, ...own]
    .map(([flag = '', help = '']) => `  ${flag.padEnd(28)}${help}`)
    .join('\n');
}

/** jscodeshift reads `--dry=true` as false, and `-dp` as an unknown flag. Both would write files. */
function respelled(word: string): string[] {
  const [, spelling = '', value] = /^([^=]*)(?:=([^]*))?$/.exec(word) ?? [];
  const flag = BY_SPELLING.get(spelling);
  if (flag && !flag.metavar && value !== undefined) {
    if (!/^(true|false|1|0)$/i.test(value)) {
      throw new SyngError(`${spelling} takes true or false, and got "${value}".`);
    }
    return [`${spelling}=${/^(true|1)$/i.test(value) ? 1 : 0}`];
  }
  const [, switches = '', last = '', digits = ''] =
    /^-([dps]*)(?:([tcv])(\d*))?$/.exec(spelling) ?? [];
  if (flag || switches + last === '') {
    return [word];
  }
  const words = Array.from(switches + last, (letter) => `-${letter}`);
  const given = digits || value;
  return given === undefined
    ? words
    : [...words.slice(0, -1), ...respelled(`${words.at(-1) ?? ''}=${given}`)];
}

export interface CommandLine {
  readonly options: TransformOptions;
  readonly paths: readonly string[];
  readonly namesParser: boolean;
}

export function readCommandLine(argv: readonly string[]): CommandLine {
  const defaults: TransformOptions = structuredClone(DEFAULT_OPTIONS);
  const table = Object.entries({ ...FLAGS, [END]: { help: '' } }).map(
    ([name, flag]: [string, DropInFlag]) =>
      [
        name,
        { ...flag, full: spellingOf(name), flag: !flag.metavar, default: defaults[name] },
      ] as const,
  );
  const words = argv.flatMap(respelled);
  try {
    const { options, positionalArguments } = argsParser
      .options(Object.fromEntries(table))
      .parse([...words, `--${END}`]);
    return {
      options: Object.fromEntries(Object.entries(options).filter(([name]) => name !== END)),
      // The reader makes a number of a path such as `007`.
      paths: positionalArguments.map((path) =>
        typeof path === 'string'
          ? path
          : (words.findLast((word) => /^\d+$/.test(word) && Number(word) === path) ?? ''),
      ),
      namesParser: words.some((word) => /^--?parser(=|$)/.test(word)),
    };
  } catch (error) {
    if (error instanceof SyngError) {
      throw error;
    }
    if (error instanceof TypeError) {
      throw new SyngError('a flag for the transform is repeated without a value.');
    }
    throw new SyngError(`${messageOf(error).replace(/^Error: |\n\n---[^]*/g, '')}. See --help.`);
  }
}
