// yargs drops a lone `-`, strips the quotes from `--replace="x"`, and takes `-$a` for flags.
// So each value is checked here and given to yargs as a numbered token, and put back afterwards.
import type { Options } from 'yargs-parser';
import { SyngError } from '../../core/text/error';
import { didYouMean } from '../../core/text/nearest';
import { type Argument, Arguments, placedArguments } from './arguments';
import { type Command, type Flag, type Flags, flagsOf } from './command';
import { yargsParser } from './packages';

/** `argv` starts with the command's name. */
export function parseArguments(command: Command, argv: readonly string[]): Arguments {
  const flags = flagsOf(command);
  const tokenizer = new Tokenizer(flags, argv);
  const parsed = yargsParser()(tokenizer.readAll(), parserOptions(flags));
  const values = new Map<string, Argument[] | boolean>();
  for (const [name, flag] of Object.entries(flags)) {
    const value: unknown = parsed[name];
    if (value === undefined) {
      continue;
    }
    if (flag.value) {
      const given = tokenizer.restore(value);
      checkValues(name, flag, given);
      values.set(name, given);
    } else {
      values.set(name, value === true);
    }
  }
  return new Arguments(tokenizer.restore(parsed._), values);
}

/**
 * Only yargs' parser is used here. The rest of yargs takes longer to load than a short run does.
 */
function parserOptions(flags: Flags): Options {
  const names = Object.keys(flags);
  const aliases: Record<string, string> = {};
  for (const [name, { alias }] of Object.entries(flags)) {
    if (alias) {
      aliases[name] = alias;
    }
  }
  return {
    string: names.filter((name) => flags[name]?.value),
    boolean: names.filter((name) => !flags[name]?.value),
    alias: aliases,
    configuration: { 'camel-case-expansion': false, 'dot-notation': false },
  };
}

function checkValues(name: string, { repeats, choices }: Flag, given: readonly Argument[]): void {
  const [first, second] = given;
  if (second && !repeats) {
    throw new SyngError(`--${name} is given twice, and takes one value.`, second.place);
  }
  if (first && choices && !choices.includes(first.text)) {
    const advice = didYouMean(first.text, choices);
    throw new SyngError(`--${name} takes ${choices.join(', ')}.${advice}`, first.place);
  }
}

interface NamedFlag {
  readonly name: string;
  readonly flag: Flag;
}

/** The flags by each way to write them, such as `--count`, `-c` and `--no-count`. */
function bySpelling(flags: Flags): Map<string, NamedFlag> {
  const spellings = new Map<string, NamedFlag>();
  for (const [name, flag] of Object.entries(flags)) {
    spellings.set(`--${name}`, { name, flag });
    if (flag.alias) {
      spellings.set(`-${flag.alias}`, { name, flag });
    }
    if (!flag.value) {
      spellings.set(`--no-${name}`, { name, flag });
    }
  }
  return spellings;
}

/** Parts `--shard=1/2` or `-C3` into the flag and the value that is attached to it, if any. */
function splitFlag(text: string): { spelling: string; attached: string | undefined } {
  const [, spelling = '', equals = '', rest = ''] = /^(--[^=]+|-.)(=?)([^]*)$/.exec(text) ?? [];
  return { spelling, attached: equals === '' && rest === '' ? undefined : rest };
}

/** Turns `-r 'f($a)' src` into `--replace=@0 @1`, and keeps what each number stands for. */
class Tokenizer {
  private readonly spellings: ReadonlyMap<string, NamedFlag>;
  private readonly unread: Argument[];
  private readonly numbered: Argument[] = [];

  constructor(flags: Flags, argv: readonly string[]) {
    this.spellings = bySpelling(flags);
    this.unread = placedArguments(argv).slice(1);
  }

  readAll(): string[] {
    const tokens: string[] = [];
    let takesFlags = true;
    for (let next = this.unread.shift(); next; next = this.unread.shift()) {
      if (takesFlags && next.text === '--') {
        takesFlags = false;
      } else if (takesFlags && /^--?[a-zA-Z]/.test(next.text)) {
        tokens.push(this.flagToken(next));
      } else {
        tokens.push(this.valueToken(next));
      }
    }
    return tokens;
  }

  /** What a token, or a list of them, stands for. */
  restore(tokens: unknown): Argument[] {
    const numbers = [tokens].flat().map((token) => Number(String(token).slice(1)));
    return numbers.flatMap((number) => this.numbered[number] ?? []);
  }

  private valueToken(value: Argument): string {
    this.numbered.push(value);
    return `@${this.numbered.length - 1}`;
  }

  private flagToken(written: Argument): string {
    const { text, place } = written;
    const { spelling, attached } = splitFlag(text);
    const known = this.spellings.get(spelling);
    if (!known) {
      const advice = didYouMean(spelling, this.spellings.keys());
      throw new SyngError(`unknown flag ${spelling}.${advice}`, place);
    }
    const { name, flag } = known;
    if (flag.value) {
      const value =
        attached === undefined ? this.takeValue(written, name) : { text: attached, place };
      return `--${name}=${this.valueToken(value)}`;
    }
    const isLong = spelling.startsWith('--');
    const isBoolean = attached === 'true' || attached === 'false';
    if (attached === undefined || (isLong && isBoolean)) {
      return text;
    }
    if (isLong || attached === '') {
      throw new SyngError(`${spelling} takes no value.`, place);
    }
    // This is several switches in one word, as in `-li`.
    this.unread.unshift({ text: `-${attached}`, place });
    return spelling;
  }

  /** A flag is never a value, or `-r --write` would be an empty template and delete every match. */
  private takeValue(flag: Argument, name: string): Argument {
    const value = this.unread.shift();
    if (value && !this.looksLikeFlag(value.text)) {
      return value;
    }
    throw new SyngError(
      `${flag.text} needs a value. If the value starts with a dash, write --${name}=VALUE.`,
      flag.place,
    );
  }

  private looksLikeFlag(text: string): boolean {
    return this.spellings.has(text) || /^--([a-z][\w-]*(=|$)|$)/.test(text);
  }
}
