// The values of one command line, as a command asks for them.
import { type Place, SyngError } from '../../core/text/error';

/** A value from the command line, with its place there. */
export interface Argument {
  readonly text: string;
  readonly place: Place;
}

/** Gives each word its place in the command line, which is joined into one text for errors. */
export function placedArguments(argv: readonly string[]): Argument[] {
  const source = { name: 'command', text: ['syngmod', ...argv.map(asShown)].join(' ') };
  let end = 'syngmod'.length;
  return argv.map((text) => {
    const start = end + 1;
    end = start + asShown(text).length;
    return { text, place: { source, start, end } };
  });
}

function asShown(word: string): string {
  const needsNoQuotes = /^[\w./=:,@+-]+$/.test(word);
  return needsNoQuotes ? word : `'${word.replace(/\s+/g, ' ')}'`;
}

/** Reads a whole number from 0 up, for `Arguments.parsed`. */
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
    const next = this.positionals.shift();
    if (!next) {
      throw new SyngError(`${what} is missing. See --help.`);
    }
    return next.text;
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

  /** Gives `undefined` if the switch was given neither as `--name` nor as `--no-name`. */
  switch(name: string): boolean | undefined {
    const value = this.values.get(name);
    return typeof value === 'boolean' ? value : undefined;
  }

  strings(name: string): string[] {
    return this.valuesOf(name).map(({ text }) => text);
  }

  string(name: string): string | undefined {
    return this.valuesOf(name)[0]?.text;
  }

  /** `read` gives nothing for a value that is not `expected`. */
  parsed<T>(name: string, expected: string, read: (text: string) => T | undefined): T | undefined {
    const [given] = this.valuesOf(name);
    if (!given) {
      return undefined;
    }
    const value = read(given.text);
    if (value === undefined) {
      throw new SyngError(`--${name} takes ${expected}.`, given.place);
    }
    return value;
  }

  /** The first of these flags that was given a value, or is a switch that is on. */
  firstGiven(names: readonly string[]): string | undefined {
    return names.find((name) => this.switch(name) ?? this.string(name));
  }

  /** Refuses two flags that cannot both hold. */
  exclusive(first: string, second: string): void {
    if (this.values.get(first) && this.values.get(second)) {
      throw new SyngError(`--${first} and --${second} cannot be used together.`);
    }
  }

  private valuesOf(name: string): readonly Argument[] {
    const value = this.values.get(name);
    return typeof value === 'object' ? value : [];
  }
}
