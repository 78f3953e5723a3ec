// jscodeshift's command line. Its own reader does the work, so that unknown flags reach a transform
// in the same form.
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

/** This flag is put last, since jscodeshift's reader fails if an unknown switch comes last. */
const END = 'end of the command';

/** As `run-in-band` for `runInBand`. */
function spellingOf(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function flagSpelled(spelling: string): DropInFlag | undefined {
  for (const [name, flag] of Object.entries(FLAGS)) {
    const isShort = flag.abbr !== undefined && spelling === `-${flag.abbr}`;
    if (isShort || spelling === `--${spellingOf(name)}`) {
      return flag;
    }
  }
  return undefined;
}

export function flagHelp(): string {
  const row = (usage: string, help: string): string => `  ${usage.padEnd(28)}${help}`;
  const rows = Object.entries(FLAGS).map(([name, { abbr, metavar, help }]) => {
    const short = abbr ? `-${abbr},` : '   ';
    const value = metavar ? `=${metavar}` : '';
    return row(`${short} --${spellingOf(name)}${value}`, help);
  });
  const ownRows = OWN_FLAGS.map(([usage, help]) => row(`    ${usage}`, help));
  return [...rows, ...ownRows].join('\n');
}

/**
 * jscodeshift reads `--dry=true` as false, and `-dp` as an unknown flag. Both would write files.
 */
function respelled(word: string): string[] {
  const [, spelling = '', value] = /^([^=]*)(?:=([^]*))?$/.exec(word) ?? [];
  const flag = flagSpelled(spelling);
  if (!flag) {
    return separated(spelling, value) ?? [word];
  }
  const isSwitchWithValue = !flag.metavar && value !== undefined;
  return [isSwitchWithValue ? `${spelling}=${switchDigit(spelling, value)}` : word];
}

function switchDigit(spelling: string, value: string): string {
  if (/^(true|1)$/i.test(value)) {
    return '1';
  }
  if (/^(false|0)$/i.test(value)) {
    return '0';
  }
  throw new SyngError(`${spelling} takes true or false, and got "${value}".`);
}

/** As `-d -p -v=2` for `-dpv2`. It gives nothing for a word that is no group of short flags. */
function separated(spelling: string, value: string | undefined): string[] | undefined {
  const [, switches = '', withValue = '', digits] =
    /^-([dps]*)(?:([tcv])(\d+)?)?$/.exec(spelling) ?? [];
  const flags = Array.from(switches + withValue, (letter) => `-${letter}`);
  const last = flags.pop();
  if (last === undefined) {
    return undefined;
  }
  const lastValue = digits ?? value;
  return [...flags, ...respelled(lastValue === undefined ? last : `${last}=${lastValue}`)];
}

export interface CommandLine {
  readonly options: TransformOptions;
  readonly paths: readonly string[];
  readonly namesParser: boolean;
}

export function readCommandLine(argv: readonly string[]): CommandLine {
  const words = argv.flatMap(respelled);
  try {
    const reader = argsParser.options(flagsForReader());
    const { options, positionalArguments } = reader.parse([...words, `--${END}`]);
    return {
      options: Object.fromEntries(Object.entries(options).filter(([name]) => name !== END)),
      paths: positionalArguments.map((path) => asWritten(path, words)),
      namesParser: words.some((word) => /^--?parser(=|$)/.test(word)),
    };
  } catch (error) {
    throw asSyngError(error);
  }
}

function flagsForReader(): Record<string, object> {
  // The reader adds to the default lists.
  const defaults: TransformOptions = structuredClone(DEFAULT_OPTIONS);
  const flags: Record<string, object> = {};
  for (const [name, flag] of Object.entries<DropInFlag>({ ...FLAGS, [END]: { help: '' } })) {
    flags[name] = { ...flag, full: spellingOf(name), flag: !flag.metavar, default: defaults[name] };
  }
  return flags;
}

/** The reader makes a number of a path such as `007`. */
function asWritten(path: string | number, words: readonly string[]): string {
  if (typeof path === 'string') {
    return path;
  }
  return words.findLast((word) => /^\d+$/.test(word) && Number(word) === path) ?? '';
}

function asSyngError(error: unknown): SyngError {
  if (error instanceof SyngError) {
    return error;
  }
  if (error instanceof TypeError) {
    return new SyngError('a flag for the transform is repeated without a value.');
  }
  // The reader's message ends with its own help, after a line of dashes.
  const reason = messageOf(error).replace(/^Error: |\n\n---[^]*/g, '');
  return new SyngError(`${reason}. See --help.`);
}
