import { Lines } from './lines';
import type { Range } from './range';

/** A query, a template or a macro file, under the name that errors call it by. */
export interface NamedText {
  readonly name: string;
  readonly text: string;
}

/** What an error points at. */
export interface Place extends Range {
  readonly source: NamedText;
  /** The macro call whose body this place is in. */
  readonly calledFrom?: { readonly macro: string; readonly place: Place } | undefined;
}

/** A long line is cut to this many characters before a place, and twice as many from it on. */
const EXCERPT_MARGIN = 60;

/** Every fault in a user's input. `message` is ready to show; the fields serve programs. */
export class SyngError extends Error {
  override readonly name: string = 'SyngError';
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(
    readonly reason: string,
    place?: Place,
  ) {
    super(place ? describe(reason, place) : reason);
    const position = place && new Lines(place.source.text).position(place.start);
    this.file = place?.source.name;
    this.line = position?.line;
    this.column = position?.column;
  }
}

function describe(reason: string, place: Place): string {
  const parts = [`${locate(place)}: ${reason}`, excerpt(place)];
  for (let call = place.calledFrom; call; call = call.place.calledFrom) {
    parts.push(
      `in the macro ${call.macro}, called from ${locate(call.place)}`,
      excerpt(call.place),
    );
  }
  return parts.join('\n');
}

export function locate({ source, start }: Place): string {
  const { line, column } = new Lines(source.text).position(start);
  return `${source.name}:${line}:${column}`;
}

/** The line that a place starts on, with carets under it. */
export function excerpt(
  { source, start, end }: Place,
  lines: Lines = new Lines(source.text),
): string {
  const line = lines.rangeOf(lines.lineAt(start));
  const from = Math.max(line.start, start - EXCERPT_MARGIN);
  const to = Math.min(line.end, start + 2 * EXCERPT_MARGIN);
  const before = (from > line.start ? '…' : '') + source.text.slice(from, start);
  const rest = source.text.slice(start, to) + (to < line.end ? '…' : '');
  const indent = before.replace(/[^\t]/g, ' ');
  const carets = '^'.repeat(Math.max(1, Math.min(end, to) - start));
  return `  ${before}${rest}\n  ${indent}${carets}`;
}

/** Works on errors from other realms too, such as a test runner's or a worker's. */
export function messageOf(error: unknown): string {
  const hasMessage = typeof error === 'object' && error !== null && 'message' in error;
  return String(hasMessage ? error.message : error);
}

export function isStackOverflow(error: unknown): boolean {
  return messageOf(error).includes('Maximum call stack');
}

/** What spells one character in a string of a query: an escape, or the character itself. */
const SPELLED_CHARACTER = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])|[^]/g;

/**
 * The place of an offset in `content`. `place` is where the content is written, either bare or as a
 * string with quotes and escapes.
 */
export function placeWithin(
  place: Place,
  content: string,
  offset: number,
  length: number = 1,
): Place {
  const written = place.source.text.slice(place.start, place.end);
  if (written === content) {
    return { ...place, start: place.start + offset, end: place.start + offset + length };
  }
  const characters = [...written.slice(1).matchAll(SPELLED_CHARACTER)];
  const afterQuote = place.start + 1;
  const offsetOf = (index: number): number => {
    const character = characters[index];
    return character ? afterQuote + character.index : place.end;
  };
  return { ...place, start: offsetOf(offset), end: offsetOf(offset + length) };
}
