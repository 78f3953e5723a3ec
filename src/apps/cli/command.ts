import { messageOf, SyngError } from '../../core/text/error';
import { printable, type Terminal } from '../../project/report/terminal';
import { Arguments } from './arguments';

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
  readonly epilogue?: (args: Arguments) => string;
  /** Whether it only prints, and so may stop as soon as nobody reads its output. */
  readonly onlyPrints?: (args: Arguments) => boolean;
  /** Gives the exit code. */
  readonly run: (args: Arguments, terminal: Terminal) => number | Promise<number>;
}

/** A command with a command line of its own, which it reads itself. */
export interface RawCommand extends Pick<Command, 'name' | 'operands' | 'summary'> {
  readonly runRaw: (argv: readonly string[], terminal: Terminal) => Promise<number>;
}

export const EXIT = {
  done: 0,
  /** A check found something: a broken rule, a failing test, or a change under `--check`. */
  found: 1,
  /** A search found nothing, as with grep. */
  noMatch: 1,
  error: 2,
} as const;

/**
 * An error as it is printed. One that has a place starts with that, and any other with our name.
 */
export function errorText(error: unknown): string {
  const isPlaced = error instanceof SyngError && error.file !== undefined;
  return printable(isPlaced ? error.message : `syngmod: ${messageOf(error)}`);
}

/** A command's own flags, and `--help`. */
export function flagsOf(command: Command): Flags {
  return { ...command.flags, help: { alias: 'h', describe: 'Show this help' } };
}
