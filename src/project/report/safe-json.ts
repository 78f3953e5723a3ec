// JSON that is safe to print on a terminal, whatever the searched files hold.
import type { Stream } from './terminal';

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
  private isEmpty = true;

  constructor(private readonly out: Stream) {}

  add(value: unknown): void {
    const separator = this.isEmpty ? '[' : ',';
    this.isEmpty = false;
    this.out.write(`${separator}\n  ${toJson(value)}`);
  }

  end(): void {
    this.out.write(this.isEmpty ? '[]' : '\n]');
  }
}
