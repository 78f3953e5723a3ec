// One line of input, read into what it asks for.
import fs from 'node:fs';
import { headOf } from '../../core/query/read/macros';
import { parseAt } from '../../core/sexp/read';
import type { Value } from '../../core/sexp/values';
import { type NamedText, type Place, SyngError } from '../../core/text/error';
import { didYouMean } from '../../core/text/nearest';
import { javascript } from '../../project/workspace/languages';
import { type CommandName, COMMANDS, type StepName, STEPS } from './vocabulary';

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

export interface Chain {
  readonly start: ChainStart;
  readonly steps: readonly ChainStep[];
}

export interface ReplStatement {
  /** Where the `:def` and `:use` forms at the start of the line end. */
  readonly definitionsEnd?: number | undefined;
  readonly command?: CommandName | undefined;
  readonly assigns?: string | undefined;
  readonly verb?: 'show' | 'select' | undefined;
  readonly expression?: Chain | undefined;
}

const END = /\s*(?:;\s*)*(?:#.*)?$/sy;
const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/uy;

export function readStatement(source: NamedText): ReplStatement {
  return new LineReader(source).statement();
}

class LineReader {
  private at = 0;

  constructor(private readonly source: NamedText) {}

  statement(): ReplStatement {
    const command = this.take(/\^\w*/y);
    const statement = command ? { command: this.command(command[0]) } : this.evaluation();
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
    throw this.error(
      `unknown command ${written}.${didYouMean(written, names)}`,
      this.at - written.length,
      this.at,
    );
  }

  private evaluation(): ReplStatement {
    let definitionsEnd: number | undefined;
    while (this.peek(/\(\s*:(def|use)\s/y) && headOf(this.value())) {
      definitionsEnd = this.at;
    }
    if (this.peek(END)) {
      return { definitionsEnd };
    }
    const assigns = this.take(/\$?([\p{ID_Start}_]\p{ID_Continue}*)\s*=(?!=)/uy)?.[1];
    const verb = this.take(/(show|select)(?=[\s($";#]|$)/y)?.[1] as ReplStatement['verb'];
    const last: Chain = {
      start: { kind: 'result', name: '', place: this.place(this.at) },
      steps: [],
    };
    return {
      definitionsEnd,
      assigns,
      verb,
      expression: verb && this.peek(END) ? last : this.expression(),
    };
  }

  private expression(): Chain {
    const start = this.start();
    const steps: ChainStep[] = [];
    while (this.take(/\.|->/y)) {
      steps.push(this.step());
    }
    return { start, steps };
  }

  private start(): ChainStart {
    const result = this.take(/\$(-?\d+|[\p{ID_Start}_]\p{ID_Continue}*)?/uy);
    const from = this.at;
    if (result) {
      return {
        kind: 'result',
        name: result[1] ?? '',
        place: this.place(from - result[0].length, from),
      };
    }
    const location = this.location();
    if (location) {
      return location;
    }
    // A bare word ends at a dot or an arrow, which the reader of s-expressions would take as part of it.
    const word = this.take(/[\p{ID_Start}_](?:[\p{ID_Continue}$!]|-(?!>))*/uy)?.[0];
    if (word === undefined && !this.peek(/[("/]/y)) {
      throw this.error(
        'expected a query, a location such as (:src/a.js:3), or a result such as $1.',
      );
    }
    const value: Value =
      word === undefined
        ? this.value()
        : { kind: 'symbol', name: word, span: { start: from, end: this.at } };
    return { kind: 'query', value, place: this.place(from, this.at) };
  }

  /** `(:has x)` is a query and `(:a.js:3)` a location. A path may have spaces and pairs of parentheses in it. */
  private location(): ChainStart | undefined {
    const [whole = '', inside = ''] = this.peek(/\(:((?:[^()]|\([^()]*\))*)\)/y) ?? [];
    const [, path = '', line, column] = /^(.*?)(?::(\d+))?(?::(\d+))?\s*$/.exec(inside) ?? [];
    const isOperator = javascript.forms.has(`:${inside.trim()}`) && !fs.existsSync(path);
    const hasOperands = /[\s("]/.test(path) && !fs.existsSync(path) && !/^[\w-]*[./]/.test(path);
    if (path === '' || isOperator || hasOperands) {
      return undefined;
    }
    const place = this.place(this.at, (this.at += whole.length));
    return {
      kind: 'location',
      path,
      place,
      ...(line && { line: Number(line) }),
      ...(column && { column: Number(column) }),
    };
  }

  private step(): ChainStep {
    const written = this.take(NAME)?.[0] ?? '';
    const place = this.place(this.at - written.length, this.at);
    const known = STEPS.find(({ name }) => name === written);
    if (!known) {
      const names = STEPS.map(({ name }) => name);
      const reason = written
        ? `unknown step ${written}.${didYouMean(written, names)}`
        : 'a step is missing here.';
      throw new SyngError(`${reason} The steps are ${names.join(', ')}.`, place);
    }
    const { name, operand } = known;
    if (!operand) {
      if (this.take(/\(\s*\)/y) ?? !this.peek(/\(/y)) {
        return { name, place };
      }
      throw this.error(`${name} takes no operand.`);
    }
    const short = name === 'in' ? this.location() : undefined;
    if (short) {
      return { name, place, area: { start: short, steps: [] } };
    }
    if (!this.take(/\(/y) || this.peek(/\)|$/y)) {
      throw this.error(`an operand is missing: this is ${name}(${operand}).`);
    }
    const step =
      name === 'in'
        ? { name, place, area: this.expression() }
        : { name, place, value: this.value() };
    if (this.take(/\)/y)) {
      return step;
    }
    const advice =
      name === 'where' ? ' The query has parentheses of its own: where((call f)).' : '';
    throw this.error(`expected a ) here: this is ${name}(${operand}).${advice}`);
  }

  private value(): Value {
    const { name, text } = this.source;
    const value = parseAt(text, this.at, { name, hashSymbols: true });
    this.at = value.span.end;
    return value;
  }

  /** Skips white space first. */
  private peek(pattern: RegExp): RegExpExecArray | undefined {
    const space = /\s*/y;
    space.lastIndex = this.at;
    pattern.lastIndex = this.at += space.exec(this.source.text)?.[0].length ?? 0;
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

  private error(reason: string, start: number = this.at, end?: number): SyngError {
    return new SyngError(reason, this.place(start, end));
  }
}
