// One line of input, read into what it asks for.
import fs from 'node:fs';
import { headOf } from '../../core/query/read/macros';
import { parseAt } from '../../core/sexp/read';
import type { Value } from '../../core/sexp/values';
import { type NamedText, type Place, SyngError } from '../../core/text/error';
import { didYouMean } from '../../core/text/nearest';
import { javascript } from '../../project/workspace/languages';
import { type CommandName, COMMANDS, type StepName, STEPS } from './vocabulary';

/** What a chain starts from. */
export type ChainStart = { readonly place: Place } & (
  | { readonly kind: 'query'; readonly value: Value }
  /** What follows the `$`. */
  | { readonly kind: 'result'; readonly name: string }
  | {
      readonly kind: 'location';
      readonly path: string;
      readonly line?: number;
      readonly column?: number;
    }
);

export interface ChainStep {
  readonly name: StepName;
  readonly place: Place;
  /** Of `where`, `replace` and `rename`. */
  readonly value?: Value | undefined;
  /** Of `in`. */
  readonly area?: Chain | undefined;
}

/** A start and its steps, as in `(call f).args.count`. */
export interface Chain {
  readonly start: ChainStart;
  readonly steps: readonly ChainStep[];
}

export type Verb = 'show' | 'select';

export interface ReplStatement {
  /** Where the `:def`, `:table` and `:use` forms at the start of the line end. */
  readonly definitionsEnd?: number | undefined;
  readonly command?: CommandName | undefined;
  /** The name in `name = …`. */
  readonly assigns?: string | undefined;
  readonly verb?: Verb | undefined;
  readonly chain?: Chain | undefined;
}

/** Semicolons and a comment may end a line. */
const END = /\s*(?:;\s*)*(?:#.*)?$/sy;
const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const DEFINITION = /\(\s*:(def|table|use)\s/y;
const ASSIGNMENT = /\$?([\p{ID_Start}_]\p{ID_Continue}*)\s*=(?!=)/uy;
const VERB = /(show|select)(?=[\s($";#]|$)/y;
/** `$`, `$2`, `$-2` or `$name`. */
const RESULT = /\$(-?\d+|[\p{ID_Start}_]\p{ID_Continue}*)?/uy;
/** It ends at a dot or an arrow, which the reader of s-expressions would take as part of it. */
const BARE_WORD = /[\p{ID_Start}_](?:[\p{ID_Continue}$!]|-(?!>))*/uy;
/** A path may have spaces and pairs of parentheses in it. */
const LOCATION = /\(:((?:[^()]|\([^()]*\))*)\)/y;

export function readStatement(source: NamedText): ReplStatement {
  return new LineReader(source).statement();
}

class LineReader {
  private at = 0;

  constructor(private readonly source: NamedText) {}

  statement(): ReplStatement {
    const command = this.take(/\^\w*/y);
    const statement = command ? { command: this.command(command[0]) } : this.computation();
    if (!this.take(END)) {
      throw this.error('expected a step, such as .count, or the end of the line.');
    }
    return statement;
  }

  private command(written: string): CommandName {
    const found = COMMANDS.find(
      ({ name, alias }) => written === `^${name}` || written === `^${alias ?? name}`,
    );
    if (found) {
      return found.name;
    }
    const names = COMMANDS.map(({ name }) => `^${name}`);
    const advice = didYouMean(written, names);
    throw new SyngError(`unknown command ${written}.${advice}`, this.placeOfLast(written));
  }

  private computation(): ReplStatement {
    let definitionsEnd: number | undefined;
    while (this.peek(DEFINITION) && headOf(this.value())) {
      definitionsEnd = this.at;
    }
    if (this.peek(END)) {
      return { definitionsEnd };
    }
    const assigns = this.take(ASSIGNMENT)?.[1];
    const verb = this.take(VERB)?.[1] as Verb | undefined;
    // A verb alone is about the last result.
    const last: ChainStart = { kind: 'result', name: '', place: this.place(this.at) };
    const chain = verb && this.peek(END) ? { start: last, steps: [] } : this.chain();
    return { definitionsEnd, assigns, verb, chain };
  }

  private chain(): Chain {
    const start = this.start();
    const steps: ChainStep[] = [];
    while (this.take(/\.|->/y)) {
      steps.push(this.step());
    }
    return { start, steps };
  }

  private start(): ChainStart {
    return this.result() ?? this.location() ?? this.query();
  }

  private result(): ChainStart | undefined {
    const found = this.take(RESULT);
    if (!found) {
      return undefined;
    }
    const [written, name = ''] = found;
    return { kind: 'result', name, place: this.placeOfLast(written) };
  }

  /** `(:has x)` is a query, and `(:a.js:3)` is a location. */
  private location(): ChainStart | undefined {
    const [written = '', inside = ''] = this.peek(LOCATION) ?? [];
    const [, path = '', line, column] = /^(.*?)(?::(\d+))?(?::(\d+))?\s*$/.exec(inside) ?? [];
    const isOperator = javascript.forms.has(`:${inside.trim()}`);
    const hasOperands = /[\s("]/.test(path) && !/^[\w-]*[./]/.test(path);
    const isQuery = (isOperator || hasOperands) && !fs.existsSync(path);
    if (path === '' || isQuery) {
      return undefined;
    }
    this.at += written.length;
    return {
      kind: 'location',
      path,
      place: this.placeOfLast(written),
      ...(line && { line: Number(line) }),
      ...(column && { column: Number(column) }),
    };
  }

  private query(): ChainStart {
    this.skipSpace();
    const start = this.at;
    const value = this.bareWord() ?? this.delimitedValue();
    return { kind: 'query', value, place: this.place(start, this.at) };
  }

  private bareWord(): Value | undefined {
    const name = this.take(BARE_WORD)?.[0];
    if (name === undefined) {
      return undefined;
    }
    return { kind: 'symbol', name, span: { start: this.at - name.length, end: this.at } };
  }

  /** A list, a string or a pattern. */
  private delimitedValue(): Value {
    if (!this.peek(/[("/]/y)) {
      throw this.error(
        'expected a query, a location such as (:src/a.js:3), or a result such as $1.',
      );
    }
    return this.value();
  }

  private step(): ChainStep {
    const written = this.take(NAME)?.[0] ?? '';
    const place = this.placeOfLast(written);
    const known = STEPS.find(({ name }) => name === written);
    if (!known) {
      throw unknownStep(written, place);
    }
    const { name, operand } = known;
    if (operand) {
      return { name, place, ...this.operand(name, `${name}(${operand})`) };
    }
    // `.count()` is as good as `.count`.
    if (!this.take(/\(\s*\)/y) && this.peek(/\(/y)) {
      throw this.error(`${name} takes no operand.`);
    }
    return { name, place };
  }

  private operand(name: StepName, usage: string): Pick<ChainStep, 'area' | 'value'> {
    // `.in(:src)` is short for `.in((:src))`.
    const location = name === 'in' ? this.location() : undefined;
    if (location) {
      return { area: { start: location, steps: [] } };
    }
    if (!this.take(/\(/y) || this.peek(/\)|$/y)) {
      throw this.error(`an operand is missing: this is ${usage}.`);
    }
    const operand = name === 'in' ? { area: this.chain() } : { value: this.value() };
    if (this.take(/\)/y)) {
      return operand;
    }
    const advice =
      name === 'where' ? ' The query has parentheses of its own: where((call f)).' : '';
    throw this.error(`expected a ) here: this is ${usage}.${advice}`);
  }

  private value(): Value {
    const { name, text } = this.source;
    const value = parseAt(text, this.at, { name, hashSymbols: true });
    this.at = value.span.end;
    return value;
  }

  private skipSpace(): void {
    const space = /\s*/y;
    space.lastIndex = this.at;
    this.at += space.exec(this.source.text)?.[0].length ?? 0;
  }

  /** Tries a sticky pattern after any white space. */
  private peek(pattern: RegExp): RegExpExecArray | undefined {
    this.skipSpace();
    pattern.lastIndex = this.at;
    return pattern.exec(this.source.text) ?? undefined;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const found = this.peek(pattern);
    this.at += found?.[0].length ?? 0;
    return found;
  }

  private place(start: number, end: number = start + 1): Place {
    return { source: this.source, start, end };
  }

  /** The place of the text that has just been taken. */
  private placeOfLast(taken: string): Place {
    return this.place(this.at - taken.length, this.at);
  }

  private error(reason: string): SyngError {
    return new SyngError(reason, this.place(this.at));
  }
}

function unknownStep(written: string, place: Place): SyngError {
  const names = STEPS.map(({ name }) => name);
  const reason = written
    ? `unknown step ${written}.${didYouMean(written, names)}`
    : 'a step is missing here.';
  return new SyngError(`${reason} The steps are ${names.join(', ')}.`, place);
}
