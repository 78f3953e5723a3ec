import { parseAll } from '../../sexp/read';
import type { Value } from '../../sexp/values';
import { locate, type NamedText, type Place, SyngError } from '../../text/error';
import type { TableValues } from '../forms';
import { readTable, type Table } from './tables';

/** A longer chain of calls is not checked for cycles, since expanding it is refused anyway. */
const LONGEST_CHAIN = 1000;

export interface Macro {
  readonly name: string;
  readonly body: Value;
  readonly source: NamedText;
  readonly place: Place;
  /** The highest `\n` in the body. */
  readonly arity: number;
}

/** A macro file. `id` is the same however its path was spelled. */
export interface MacroFile extends NamedText {
  readonly id: string;
}

/** Reads the file that `(:use path)` names in `from`. It throws if it cannot. */
export type MacroLoader = (path: string, from: NamedText) => MacroFile;

export function placeIn(source: NamedText, { span }: Value): Place {
  return { source, ...span };
}

/** The name that a list starts with, such as `call` or `:def`. */
export function headOf(value: Value): string | undefined {
  const head = value.kind === 'list' ? value.items[0] : undefined;
  if (head?.kind === 'keyword') {
    return `:${head.name}`;
  }
  return head?.kind === 'symbol' ? head.name : undefined;
}

/** The macro that a symbol such as `ajax!` calls. A symbol that starts with `!` is an operator. */
export function calledMacro(value: Value | undefined): string | undefined {
  const isCall = value?.kind === 'symbol' && /^[^!].*!$/.test(value.name);
  return isCall ? value.name.slice(0, -1) : undefined;
}

/** The heads of the forms that stand beside a query or a rule, and define something for it. */
export const DEFINITION_HEADS: readonly string[] = [':def', ':table', ':use'];

/** The macros and tables that a query can use. */
export class Macros {
  readonly defined = new Map<string, Macro>();
  readonly tables = new Map<string, Table>();
  private readonly loaded = new Set<string>();

  constructor(private readonly loader: MacroLoader | undefined) {}

  /** Takes in the `:def`, `:table` and `:use` forms of a text, and gives back the others. */
  read(source: NamedText): Value[] {
    const others: Value[] = [];
    for (const value of parseAll(source.text, { name: source.name, hashSymbols: true })) {
      const operands = value.kind === 'list' ? value.items.slice(1) : [];
      if (headOf(value) === ':def') {
        this.define(operands, source, placeIn(source, value));
      } else if (headOf(value) === ':table') {
        this.addTable(readTable(operands, source, placeIn(source, value)));
      } else if (headOf(value) === ':use') {
        this.use(operands, source, placeIn(source, value));
      } else {
        others.push(value);
      }
    }
    return others;
  }

  /** Takes in a file that is there for its macros. Rules in it are passed over. */
  include(file: MacroFile): void {
    if (!this.isNew(file)) {
      return;
    }
    const stray = this.read(file).find((value) => headOf(value) !== ':rule');
    if (stray) {
      throw new SyngError(
        'a macro file holds only (:def name body), (:table name …) and (:use "file") forms.',
        placeIn(file, stray),
      );
    }
  }

  /** Marks a file as read, and tells whether it was not before. */
  isNew({ id }: MacroFile): boolean {
    const wasRead = this.loaded.has(id);
    this.loaded.add(id);
    return !wasRead;
  }

  /** What the templates of a query can look up. Nothing, if there is no table. */
  tableValues(): TableValues | undefined {
    const entries = [...this.tables].map(([name, { values }]) => [name, values] as const);
    return entries.length > 0 ? new Map(entries) : undefined;
  }

  /** A cycle is an error even in a macro that nothing calls. */
  checkCycles(): void {
    const cleared = new Set<Macro>();
    for (const macro of this.defined.values()) {
      this.checkCallsOf(macro, [], cleared);
    }
  }

  private checkCallsOf(macro: Macro, callers: readonly Macro[], cleared: Set<Macro>): void {
    if (cleared.has(macro) || callers.length > LONGEST_CHAIN) {
      return;
    }
    const chain = [...callers, macro];
    for (const atom of atomsIn(macro.body)) {
      const callee = this.defined.get(calledMacro(atom) ?? '');
      if (!callee) {
        continue;
      }
      if (chain.includes(callee)) {
        const cycle = [...chain.slice(chain.indexOf(callee)), callee];
        const calls = cycle.map(({ name }) => `${name}!`).join(' → ');
        throw new SyngError(`a macro cannot call itself: ${calls}`, placeIn(macro.source, atom));
      }
      this.checkCallsOf(callee, chain, cleared);
    }
    cleared.add(macro);
  }

  private define([head, body, extra]: readonly Value[], source: NamedText, place: Place): void {
    if (head?.kind !== 'symbol' || !body || extra) {
      throw new SyngError(
        'a macro is defined as (:def name body), with \\1 to \\9 for its arguments.',
        place,
      );
    }
    const name = calledMacro(head) ?? head.name;
    const earlier = this.defined.get(name);
    if (earlier) {
      throw new SyngError(
        `the macro ${name} is already defined, at ${locate(earlier.place)}.`,
        place,
      );
    }
    this.defined.set(name, { name, body, source, place, arity: arityOf(body) });
  }

  private addTable(table: Table): void {
    const earlier = this.tables.get(table.name);
    if (earlier) {
      throw new SyngError(
        `the table ${table.name} is already defined, at ${locate(earlier.place)}.`,
        table.place,
      );
    }
    this.tables.set(table.name, table);
  }

  private use([path, extra]: readonly Value[], source: NamedText, place: Place): void {
    if (path?.kind !== 'string' || extra) {
      throw new SyngError('a macro file is named as (:use "file.syng").', place);
    }
    this.include(this.load(path.value, source, placeIn(source, path)));
  }

  /** The loader does not know where the path is written, so its errors get their place here. */
  private load(path: string, from: NamedText, place: Place): MacroFile {
    if (!this.loader) {
      throw new SyngError('files cannot be read here', place);
    }
    try {
      return this.loader(path, from);
    } catch (error) {
      throw error instanceof SyngError ? new SyngError(error.reason, place) : error;
    }
  }
}

function atomsIn(value: Value): Value[] {
  return value.kind === 'list' ? value.items.flatMap(atomsIn) : [value];
}

function arityOf(body: Value): number {
  const parameters = atomsIn(body).filter((atom) => atom.kind === 'backref');
  return parameters.reduce((highest, { index }) => Math.max(highest, index), 0);
}
