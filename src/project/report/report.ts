import type { Problem } from '../workspace/errors';
import { oneLine, type Stream, type Terminal } from './terminal';

/** Shows the results of a run, file by file, in one format. */
export interface Report<T> {
  add(result: T): void;
  end(problems: readonly Problem[]): void;
}

export function plural(count: number, noun: string, nouns: string = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : nouns}`;
}

/** `file:line:column: label: message`, on standard error. */
export function sayAt(
  terminal: Terminal,
  label: 'error' | 'refused' | 'warning' | 'left',
  { file, line, column, message }: Problem,
): void {
  const { bold, red, yellow } = terminal.err.colors;
  const place = oneLine([file, line, column].filter((part) => part !== undefined).join(':'));
  terminal.say(
    `${bold(place)}: ${(label === 'error' || label === 'refused' ? red : yellow)(label)}: ${oneLine(message)}`,
  );
}

export function toJson(value: unknown, indent?: number): string {
  return inertStrings(JSON.stringify(value, undefined, indent));
}

/** Escapes the characters that JSON's strings let through and that could act on a terminal. */
export function inertStrings(text: string): string {
  return text.replace(
    /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Writes an array one item a line, as the items arrive. */
export class JsonArray {
  private count = 0;

  constructor(private readonly out: Stream) {}

  add(value: unknown): void {
    this.out.write(`${this.count++ === 0 ? '[' : ','}\n  ${toJson(value)}`);
  }

  end(): void {
    this.out.write(this.count === 0 ? '[]' : '\n]');
  }
}
