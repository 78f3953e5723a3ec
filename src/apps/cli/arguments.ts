// yargs drops a lone `-`, strips the quotes from `--replace="x"`, and takes `-$a` for flags.
// So each value is checked here and given to yargs as a numbered token, and put back afterwards.
import type { Argv } from 'yargs';
import type { Options } from 'yargs-parser';
import { type Place, SyngError } from '../../core/text/error';
import { didYouMean } from '../../core/text/nearest';
import { type Argument, Arguments, type Command, type Flag } from './command';
import { yargs, yargsParser } from './packages';

const COMMON: Record<string, Flag> = { help: { alias: 'h', describe: 'Show this help' } };

/** The command line as one text, for errors to point into. */
export function placesOf(argv: readonly string[]): Place[] {
  const words = argv.map((word) =>
    /^[\w./=:,@+-]+$/.test(word) ? word : `'${word.replace(/\s+/g, ' ')}'`,
  );
  const source = { name: 'command', text: ['syngmod', ...words].join(' ') };
  let end = 'syngmod'.length;
  return words.map((word) => ({ source, start: end + 1, end: (end += word.length + 1) }));
}

/** For yargs' own parser. The rest of yargs takes longer to load than a short run does, and is needed only for help. */
function parserOptions(flags: Record<string, Flag>): Options {
  const names = (takesValue: boolean): string[] =>
    Object.keys(flags).filter((name) => Boolean(flags[name]?.value) === takesValue);
  return {
    string: names(true),
    boolean: names(false),
    alias: Object.fromEntries(
      Object.entries(flags).flatMap(([name, { alias }]) => (alias ? [[name, alias]] : [])),
    ),
    configuration: { 'camel-case-expansion': false, 'dot-notation': false },
  };
}

function parserFor(command: Command): Argv {
  const parser = yargs()().scriptName('syngmod').locale('en').help(false).version(false);
  for (const [name, { describe, value, alias, choices }] of Object.entries({
    ...command.flags,
    ...COMMON,
  })) {
    const described = choices
      ? `${describe}: ${choices.join(', ')}`
      : value
        ? `${value}: ${describe}`
        : describe;
    parser.option(name, { describe: described, ...(alias && { alias }) });
  }
  return parser;
}

export async function helpFor(command: Command): Promise<string> {
  const parser = parserFor(command)
    .usage(`syngmod ${command.name} ${command.operands}\n\n${command.summary}`)
    .wrap(100);
  // Its type definitions predate this method.
  (parser as Argv & { usageConfiguration: (settings: object) => void }).usageConfiguration({
    'hide-types': true,
  });
  // Examples are not given to yargs, which would break their lines and replace their `$0`.
  const examples = command.examples.map(([line, purpose]) => `  # ${purpose}\n  syngmod ${line}`);
  return [
    await parser.getHelp(),
    `Examples:\n${examples.join('\n\n')}`,
    ...(command.epilogue ? [command.epilogue()] : []),
  ].join('\n\n');
}

/** `argv` starts with the command's name. */
export function parseArguments(command: Command, argv: readonly string[]): Arguments {
  const flags = { ...command.flags, ...COMMON };
  const { tokens, words } = shield(flags, argv);
  const parsed = yargsParser()(tokens, parserOptions(flags));
  const restore = (value: unknown): Argument[] =>
    [value].flat().flatMap((token) => words[Number(String(token).slice(1))] ?? []);
  const values = new Map<string, Argument[] | boolean>();
  for (const [name, flag] of Object.entries(flags)) {
    const value: unknown = parsed[name];
    if (value === undefined) {
      continue;
    }
    values.set(name, flag.value ? checked(name, flag, restore(value)) : value === true);
  }
  return new Arguments(restore(parsed._), values);
}

function checked(name: string, { repeats, choices }: Flag, words: Argument[]): Argument[] {
  const [first, second] = words;
  if (second && !repeats) {
    throw new SyngError(`--${name} is given twice, and takes one value.`, second.place);
  }
  if (first && choices && !choices.includes(first.text)) {
    throw new SyngError(
      `--${name} takes ${choices.join(', ')}.${didYouMean(first.text, choices)}`,
      first.place,
    );
  }
  return words;
}

function shield(
  flags: Record<string, Flag>,
  argv: readonly string[],
): { tokens: string[]; words: Argument[] } {
  const spellings = new Map<string, [string, Flag]>();
  for (const [name, flag] of Object.entries(flags)) {
    for (const spelling of [
      `--${name}`,
      ...(flag.alias ? [`-${flag.alias}`] : []),
      ...(flag.value ? [] : [`--no-${name}`]),
    ]) {
      spellings.set(spelling, [name, flag]);
    }
  }
  const places = placesOf(argv);
  const [tokens, words]: [string[], Argument[]] = [[], []];
  const queue = argv
    .map((text, index): Argument => ({ text, place: places[index] as Place }))
    .slice(1);
  const token = (word: Argument): string => `@${words.push(word) - 1}`;
  const flagToken = ({ text, place }: Argument): string => {
    const [, spelling = '', equals = '', attached = ''] =
      /^(--[^=]+|-.)(=?)([^]*)$/.exec(text) ?? [];
    const [name, flag] = spellings.get(spelling) ?? [];
    if (!name || !flag) {
      throw new SyngError(
        `unknown flag ${spelling}.${didYouMean(spelling, spellings.keys())}`,
        place,
      );
    }
    const given = equals === '' && attached === '' ? undefined : attached;
    if (flag.value) {
      return `--${name}=${token(given === undefined ? valueAfter({ text, place }, name, queue, spellings) : { text: given, place })}`;
    }
    if (given === undefined || (spelling.startsWith('--') && /^(true|false)$/.test(given))) {
      return text;
    }
    if (spelling.startsWith('--') || given === '') {
      throw new SyngError(`${spelling} takes no value.`, place);
    }
    // Several switches in one word, as in `-li`.
    queue.unshift({ text: `-${given}`, place });
    return spelling;
  };
  for (let word; (word = queue.shift());) {
    if (word.text === '--') {
      for (const each of queue.splice(0)) {
        tokens.push(token(each));
      }
    } else {
      tokens.push(/^--?[a-zA-Z]/.test(word.text) ? flagToken(word) : token(word));
    }
  }
  return { tokens, words };
}

/** Without this, `-r --write` would be an empty template, which deletes every match. */
function valueAfter(
  flag: Argument,
  name: string,
  queue: Argument[],
  spellings: ReadonlyMap<string, unknown>,
): Argument {
  const value = queue.shift();
  if (value && !spellings.has(value.text) && !/^--([a-z][\w-]*(=|$)|$)/.test(value.text)) {
    return value;
  }
  throw new SyngError(
    `${flag.text} needs a value. If the value starts with a dash, write --${name}=VALUE.`,
    flag.place,
  );
}
