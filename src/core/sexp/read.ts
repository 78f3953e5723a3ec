import { messageOf, type NamedText, SyngError } from '../text/error';
import type { Range } from '../text/range';
import { nextMatch } from '../text/scanning';
import { type Atom, QUOTE_MARKS, type QuoteKind, type Value } from './values';

export const MAX_NESTING = 500;

export interface ReadOptions {
  /** What errors call the text. */
  readonly name?: string;
  /** Reads `#t`, `#f` and `#nil` as symbols, which is what they are in a query. */
  readonly hashSymbols?: boolean;
}

const SPACE_OR_COMMENT = /\s+|;[^\n\r]*/y;
const WORD = /[^\s()";]+/y;
/** A lone `/` or `/=` is a symbol, and does not start a pattern. */
const DIVISION = /\/=?(?![^\s)])/y;
/** A slash does not end a pattern if it is escaped, or is in a class such as `[/]`. */
const PATTERN = /\/((?:[^\\/[\n\r]|\\.|\[(?:[^\\\]\n\r]|\\.)*\])+)\/([^\s()";]*)/y;
/** The escapes are JSON's. The group takes any other, such as `\d`, which stays as it is. */
const STRING_ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4}|([^]))/g;

const INTEGER = /^(-?\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
const FLOAT = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;
const RANGE = /^(-?\d{1,15})\.\.(-?\d{1,15})?$/;
const BACKREF = /^\\[1-9]$/;

const HASH_ATOMS = new Map<string, Atom>([
  ['#t', { kind: 'boolean', value: true }],
  ['#f', { kind: 'boolean', value: false }],
  ['#nil', { kind: 'nil' }],
]);

/** Reads a text that holds exactly one value. */
export function parse(text: string, options: ReadOptions = {}): Value {
  const reader = new Reader(text, options);
  if (reader.atEnd()) {
    throw reader.error('expected a value, but the text is empty.');
  }
  const value = reader.value(1);
  if (!reader.atEnd()) {
    throw reader.error('expected one value, but there is more. Use parseAll for several.');
  }
  return value;
}

/** Reads each value in turn, so those before an error still arrive. */
export function* parseAll(
  text: string,
  options: ReadOptions = {},
): Generator<Value, void, undefined> {
  const reader = new Reader(text, options);
  while (!reader.atEnd()) {
    yield reader.value(1);
  }
}

/** Reads the value that starts at `offset`, whatever follows it. */
export function parseAt(text: string, offset: number, options: ReadOptions = {}): Value {
  const reader = new Reader(text, options, offset);
  if (reader.atEnd()) {
    throw reader.error('expected a value here.');
  }
  return reader.value(1);
}

class Reader {
  private readonly source: NamedText;

  constructor(
    private readonly text: string,
    private readonly options: ReadOptions,
    private at: number = 0,
  ) {
    if (typeof text !== 'string') {
      throw new SyngError(`the text must be a string, and is ${typeof text}.`);
    }
    this.source = { name: options.name ?? 'input', text };
  }

  error(reason: string, start: number = this.at, end: number = start + 1): SyngError {
    return new SyngError(reason, { source: this.source, start, end });
  }

  /** Skips white space and comments first. */
  atEnd(): boolean {
    for (let space = this.peek(SPACE_OR_COMMENT); space; space = this.peek(SPACE_OR_COMMENT)) {
      this.at += space[0].length;
    }
    return this.at >= this.text.length;
  }

  value(depth: number): Value {
    const start = this.at;
    if (this.text[start] === ')') {
      throw this.error('this ) closes nothing. Remove it.');
    }
    if (this.text[start] === '(' || this.text.startsWith('#(', start)) {
      return this.list(depth);
    }
    const quote = QUOTE_MARKS.find(([, mark]) => this.text.startsWith(mark, start));
    if (quote) {
      return this.quoted(...quote, depth);
    }
    const atom = this.atom();
    return { ...atom, span: { start, end: this.at } };
  }

  private peek(pattern: RegExp): RegExpExecArray | undefined {
    return nextMatch(pattern, this.text, this.at);
  }

  private checkDepth(depth: number): void {
    if (depth > MAX_NESTING) {
      throw this.error(`nesting is limited to ${MAX_NESTING} levels.`);
    }
  }

  private quoted(kind: QuoteKind, mark: string, depth: number): Value {
    this.checkDepth(depth);
    const start = this.at;
    this.at += mark.length;
    if (this.atEnd() || this.text[this.at] === ')') {
      throw this.error(`${mark} needs a value after it.`, start);
    }
    const value = this.value(depth + 1);
    return { kind, value, span: { start, end: this.at } };
  }

  private list(depth: number): Value {
    this.checkDepth(depth);
    const start = this.at;
    const kind = this.text[start] === '#' ? 'vector' : 'list';
    this.at += kind === 'vector' ? 2 : 1;
    const items: Value[] = [];
    while (!this.atEndOfList(start)) {
      const mayBePair = kind === 'list' && items.length > 0;
      if (mayBePair && this.peek(WORD)?.[0] === '.') {
        const tail = this.tailOfPair(start, depth);
        return { kind: 'pair', items, tail, span: this.closeList(start) };
      }
      items.push(this.value(depth + 1));
    }
    return { kind, items, span: this.closeList(start) };
  }

  private tailOfPair(listStart: number, depth: number): Value {
    const dot = this.at;
    this.at += 1;
    const tail = this.atEndOfList(listStart) ? undefined : this.value(depth + 1);
    if (!tail || !this.atEndOfList(listStart)) {
      throw this.error('the dot of a pair takes exactly one value after it.', dot);
    }
    return tail;
  }

  private atEndOfList(listStart: number): boolean {
    if (this.atEnd()) {
      throw this.error('this ( is never closed. Add a ).', listStart);
    }
    return this.text[this.at] === ')';
  }

  /** Steps over the `)`, and gives the span of the list. */
  private closeList(start: number): Range {
    this.at += 1;
    return { start, end: this.at };
  }

  private atom(): Atom {
    if (this.text[this.at] === '"') {
      return this.string();
    }
    const word = this.peek(WORD)?.[0] ?? '';
    if (word.startsWith('/') && !this.peek(DIVISION)) {
      return this.pattern();
    }
    if (word === '.') {
      throw this.error('a lone dot belongs in a pair, as in (a . b). For the text, write ".".');
    }
    const hashAtom = this.options.hashSymbols ? undefined : HASH_ATOMS.get(word);
    const atom = hashAtom ?? atomOfWord(word);
    if (atom.kind === 'float' && !Number.isFinite(atom.value)) {
      throw this.error('this number is too large.');
    }
    this.at += word.length;
    return atom;
  }

  private string(): Atom {
    const start = this.at;
    let end = start + 1;
    while (end < this.text.length && this.text[end] !== '"') {
      end += this.text[end] === '\\' ? 2 : 1;
    }
    if (end >= this.text.length) {
      throw this.error('this string is never closed. Add a ".');
    }
    this.at = end + 1;
    return { kind: 'string', value: readEscapes(this.text.slice(start + 1, end)) };
  }

  private pattern(): Atom {
    const advice = 'For plain text, write a "string".';
    const [whole, source, flags] = this.peek(PATTERN) ?? [];
    if (whole === undefined || source === undefined || flags === undefined) {
      throw this.error(`this pattern is never closed. Add a /. ${advice}`);
    }
    try {
      new RegExp(source, flags);
    } catch (error) {
      throw this.error(`${messageOf(error)}. ${advice}`, this.at, this.at + whole.length);
    }
    this.at += whole.length;
    return { kind: 'pattern', source, flags };
  }
}

function readEscapes(content: string): string {
  return content.replace(STRING_ESCAPE, (escape, unknown) =>
    unknown === undefined ? (JSON.parse(`"${escape}"`) as string) : escape,
  );
}

function atomOfWord(word: string): Atom {
  if (INTEGER.test(word)) {
    const value = Number(word);
    return { kind: 'integer', value: Number.isSafeInteger(value) ? value : BigInt(word) };
  }
  if (FLOAT.test(word)) {
    return { kind: 'float', value: Number(word) };
  }
  const [, from, to] = RANGE.exec(word) ?? [];
  if (from !== undefined) {
    return { kind: 'range', from: Number(from), to: to === undefined ? undefined : Number(to) };
  }
  if (BACKREF.test(word)) {
    return { kind: 'backref', index: Number(word[1]) };
  }
  if (word.length > 1 && word.startsWith(':')) {
    return { kind: 'keyword', name: word.slice(1) };
  }
  return { kind: 'symbol', name: word };
}
