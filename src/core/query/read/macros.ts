import { parseAll } from '../../sexp/read';
import type { Value } from '../../sexp/values';
import { locate, SyngError, type NamedText, type Place } from '../../text/error';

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

export function headOf(value: Value): string | undefined {
  const head = value.kind === 'list' ? value.items[0] : undefined;
  return head?.kind === 'keyword'
    ? `:${head.name}`
    : head?.kind === 'symbol'
      ? head.name
      : undefined;
}

/** The macro that a symbol calls. `!` alone is an operator. */
export function calledMacro(value: Value | undefined): string | undefined {
  return value?.kind === 'symbol' && /^[^!].*!$/.test(value.name)
    ? value.name.slice(0, -1)
    : undefined;
}

/** The definitions that a query can call. */
export class Macros {
  readonly defined = new Map<string, Macro>();
  private readonly loaded = new Set<string>();

  constructor(private readonly loader: MacroLoader | undefined) {}

  /** Takes in the `:def` and `:use` forms of a text, and gives back the others. */
  read(source: NamedText): Value[] {
    const others: Value[] = [];
    for (const value of parseAll(source.text, { name: source.name, hashSymbols: true })) {
      const operands = value.kind === 'list' ? value.items.slice(1) : [];
      if (headOf(value) === ':def') {
        this.define(operands, source, placeIn(source, value));
      } else if (headOf(value) === ':use') {
        this.use(operands, source, placeIn(source, value));
      } else {
        others.push(value);
      }
    }
    return others;
  }

  /** A file that is there for its macros. Rules in it are passed over. */
  include(file: MacroFile): void {
    if (!this.isNew(file)) {
      return;
    }
    const stray = this.read(file).find((value) => headOf(value) !== ':rule');
    if (stray) {
      throw new SyngError(
        'a macro file holds only (:def name body) and (:use "file") forms.',
        placeIn(file, stray),
      );
    }
  }

  /** Marks a file as read, and tells whether it was not before. */
  isNew({ id }: MacroFile): boolean {
    return !this.loaded.has(id) && Boolean(this.loaded.add(id));
  }

  /** A cycle is an error even in a macro that nothing calls. */
  checkCycles(): void {
    const cleared = new Set<Macro>();
    const visit = (macro: Macro, path: readonly Macro[]): void => {
      // A chain of calls this long is refused when it is expanded.
      if (cleared.has(macro) || path.length > 1000) {
        return;
      }
      const chain = [...path, macro];
      for (const value of descendants(macro.body)) {
        const callee = this.defined.get(calledMacro(value) ?? '');
        if (callee && chain.includes(callee)) {
          const cycle = [...chain.slice(chain.indexOf(callee)), callee]
            .map(({ name }) => `${name}!`)
            .join(' → ');
          throw new SyngError(`a macro cannot call itself: ${cycle}`, placeIn(macro.source, value));
        }
        if (callee) {
          visit(callee, chain);
        }
      }
      cleared.add(macro);
    };
    for (const macro of this.defined.values()) {
      visit(macro, []);
    }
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
    const arity = descendants(body).reduce(
      (most, value) => Math.max(most, value.kind === 'backref' ? value.index : 0),
      0,
    );
    this.defined.set(name, { name, body, source, place, arity });
  }

  private use([path, extra]: readonly Value[], source: NamedText, place: Place): void {
    if (path?.kind !== 'string' || extra) {
      throw new SyngError('a macro file is named as (:use "file.syng").', place);
    }
    let file: MacroFile;
    try {
      if (!this.loader) {
        throw new SyngError('files cannot be read here');
      }
      file = this.loader(path.value, source);
    } catch (error) {
      throw error instanceof SyngError ? new SyngError(error.reason, placeIn(source, path)) : error;
    }
    this.include(file);
  }
}

function descendants(value: Value): Value[] {
  return value.kind === 'list' ? value.items.flatMap(descendants) : [value];
}
