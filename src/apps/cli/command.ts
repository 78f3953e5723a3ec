import { type Place, SyngError } from '../../core/text/error';
import type { Terminal } from '../../project/report/terminal';

export interface Flag {
  readonly describe: string;
  /** What its value is called in help. A flag with none is a switch. */
  readonly value?: string;
  readonly alias?: string;
  readonly choices?: readonly string[];
  readonly repeats?: boolean;
}

export type Flags = Readonly<Record<string, Flag>>;

export interface Command {
  readonly name: string;
  /** What follows the name, as in `QUERY [paths]`. */
  readonly operands: string;
  readonly summary: string;
  readonly flags: Flags;
  readonly examples: readonly (readonly [command: string, purpose: string])[];
  /** Text for the end of its help. */
  readonly epilogue?: () => string;
  /** Whether its output is all that it makes, so that it may stop when the reader of that has gone. */
  readonly onlyPrints?: (args: Arguments) => boolean;
  /** Gives the exit code. */
  readonly run: (args: Arguments, terminal: Terminal) => number | Promise<number>;
}

/** A command with a command line of its own, which it reads itself. */
export interface RawCommand extends Pick<Command, 'name' | 'operands' | 'summary'> {
  readonly runRaw: (argv: readonly string[], terminal: Terminal) => Promise<number>;
}

export const EXIT = { done: 0, found: 1, error: 2 } as const;

/** A value from the command line, with its place there. */
export interface Argument {
  readonly text: string;
  readonly place: Place;
}

/** For `Arguments.parsed`: a whole number, from 0. */
export function readCount(text: string): number | undefined {
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

export class Arguments {
  constructor(
    private readonly positionals: Argument[],
    private readonly values: ReadonlyMap<string, readonly Argument[] | boolean>,
  ) {}

  /** Takes the next positional. */
  operand(what: string): string {
    const word = this.positionals.shift();
    if (!word) {
      throw new SyngError(`${what} is missing. See --help.`);
    }
    return word.text;
  }

  /** The positionals that are left. */
  rest(): string[] {
    return this.positionals.map(({ text }) => text);
  }

  /** For a command that takes no more positionals. */
  end(): void {
    const [extra] = this.positionals;
    if (extra) {
      throw new SyngError('this command takes no more arguments.', extra.place);
    }
  }

  /** Nothing, if the switch was given neither way. */
  switch(name: string): boolean | undefined {
    const value = this.values.get(name);
    return typeof value === 'boolean' ? value : undefined;
  }

  strings(name: string): string[] {
    return this.words(name).map(({ text }) => text);
  }

  string(name: string): string | undefined {
    return this.words(name)[0]?.text;
  }

  /** `read` gives nothing for a value that is not `expected`. */
  parsed<T>(name: string, expected: string, read: (text: string) => T | undefined): T | undefined {
    const [word] = this.words(name);
    const value = word && read(word.text);
    if (word && value === undefined) {
      throw new SyngError(`--${name} takes ${expected}.`, word.place);
    }
    return value;
  }

  /** Refuses two flags that cannot both hold. */
  exclusive(first: string, second: string): void {
    if ([first, second].every((name) => this.values.get(name))) {
      throw new SyngError(`--${first} and --${second} cannot be used together.`);
    }
  }

  private words(name: string): readonly Argument[] {
    const value = this.values.get(name);
    return typeof value === 'object' ? value : [];
  }
}
