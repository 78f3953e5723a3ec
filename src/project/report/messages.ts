// The wording that the messages of all commands share.
import type { Problem } from '../workspace/problem';
import { oneLine, type Terminal } from './terminal';

const BEFORE_EACH_THOUSAND = /\B(?=(\d{3})+$)/g;

/** Such as `1 file` or `1,024 files`. */
export function plural(count: number, noun: string, nouns: string = `${noun}s`): string {
  const digits = String(count).replace(BEFORE_EACH_THOUSAND, ',');
  return `${digits} ${count === 1 ? noun : nouns}`;
}

/** `file:line:column`, or as much of that as is known. */
export function placeOfProblem({ file, line, column }: Problem): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** Prints `file:line:column: label: message` on standard error. */
export function sayAt(
  terminal: Terminal,
  label: 'error' | 'refused' | 'warning' | 'left',
  problem: Problem,
): void {
  const { bold, red, yellow } = terminal.err.colors;
  const paint = label === 'error' || label === 'refused' ? red : yellow;
  const place = oneLine(placeOfProblem(problem));
  terminal.say(`${bold(place)}: ${paint(label)}: ${oneLine(problem.message)}`);
}
