import { MAX_NESTING } from '../../sexp/read';
import type { Value } from '../../sexp/values';
import { type NamedText, type Place, SyngError } from '../../text/error';
import { didYouMean } from '../../text/nearest';
import { anyAt, type Form, readDollars, textOfAtom } from '../forms';
import type { QueryLanguage } from '../language';
import {
  calledMacro,
  type Macro,
  type MacroFile,
  type MacroLoader,
  Macros,
  placeIn,
} from './macros';
import { unknownTable } from './tables';

const MAX_FORMS = 100_000;
const STEPS_PER_FORM = 4;
const EXPANSIONS_PER_LEVEL = 2;

export interface MacroOptions {
  /** As from `--macros`. */
  readonly macroFiles?: readonly MacroFile[] | undefined;
  readonly loadMacros?: MacroLoader | undefined;
}

export function macrosFor({ macroFiles = [], loadMacros }: MacroOptions): Macros {
  const macros = new Macros(loadMacros);
  for (const file of macroFiles) {
    macros.include(file);
  }
  return macros;
}

/** Reads a query text: any number of definitions, and one query. */
export function readQuery(
  language: QueryLanguage,
  source: NamedText,
  options: MacroOptions = {},
): Form {
  const macros = macrosFor(options);
  const [query, second] = macros.read(source);
  if (!query) {
    const end = source.text.trimEnd().length;
    const place = { source, start: end, end };
    throw new SyngError('there is no query here. Write one, such as (call ajax).', place);
  }
  if (second) {
    throw new SyngError(
      'this is a second query. Join them with (:or …) or (:and …).',
      placeIn(source, second),
    );
  }
  return expand(language, query, source, macros);
}

/** Turns a value that was read from `source` into a form, with its macros expanded. */
export function expand(
  language: QueryLanguage,
  value: Value,
  source: NamedText,
  macros: Macros,
): Form {
  macros.checkCycles();
  const expander = new Expander(language, macros, placeIn(source, value));
  const { form } = expander.expand(value, { source, depth: 0 });
  return withTables(form, macros);
}

export function withTables(form: Form, macros: Macros): Form {
  const tables = macros.tableValues();
  return tables ? { ...form, tables } : form;
}

/** The text being expanded and, in a macro's body, the call. */
interface Expansion {
  readonly source: NamedText;
  readonly depth: number;
  readonly call?: {
    readonly macro: string;
    readonly place: Place;
    readonly operands: readonly MeasuredForm[];
  };
}

/** A macro's argument is expanded once and shared, so a form can be far larger than its memory. */
interface MeasuredForm {
  readonly form: Form;
  readonly size: number;
  readonly height: number;
}

class Expander {
  private steps = 0;

  constructor(
    private readonly language: QueryLanguage,
    private readonly macros: Macros,
    private readonly wholeQuery: Place,
  ) {}

  expand(value: Value, expansion: Expansion): MeasuredForm {
    const { source, call, depth } = expansion;
    const calledFrom = call && { macro: `${call.macro}!`, place: call.place };
    const place: Place = { ...placeIn(source, value), calledFrom };
    // Calls of macros leave no form, but cost time and stack. So these have looser limits too.
    this.steps += 1;
    this.checkLimits(this.steps / STEPS_PER_FORM, depth / EXPANSIONS_PER_LEVEL);

    if (value.kind === 'list') {
      return this.list(value.items, place, { ...expansion, depth: depth + 1 });
    }
    if (calledMacro(value)) {
      return this.call(value, [], place, expansion);
    }
    if (value.kind === 'backref' && call) {
      return call.operands[value.index - 1] ?? measuredAtom(anyAt(place));
    }
    return measuredAtom(atomOf(value, place));
  }

  private list(
    [first, ...rest]: readonly Value[],
    place: Place,
    expansion: Expansion,
  ): MeasuredForm {
    if (!first) {
      throw new SyngError('this list is empty. Start it with a selector, as in (call f).', place);
    }
    const measured = rest.map((operand) => this.expand(operand, expansion));
    if (calledMacro(first)) {
      return this.call(first, measured, place, expansion);
    }
    const headForm = this.expand(first, expansion).form;
    const head = this.nameOfHead(headForm);
    if (head === ':in' && measured.length === 1) {
      return this.anyKeyOf((measured[0] as MeasuredForm).form, headForm.place, place);
    }
    const size = measured.reduce((sum, operand) => sum + operand.size, 1);
    const height = measured.reduce((most, operand) => Math.max(most, operand.height), 0) + 1;
    this.checkLimits(size, height);
    const operands = measured.map(({ form }) => form);
    const form: Form = { kind: 'list', head, headPlace: headForm.place, operands, place };
    return { form, size, height };
  }

  /** `(:in table)` is the `:or` of its keys. Matching those costs no more than matching one. */
  private anyKeyOf(operand: Form, headPlace: Place, place: Place): MeasuredForm {
    const { tables } = this.macros;
    const name = textOfAtom(operand);
    if (name === undefined) {
      throw new SyngError(':in takes the name of a table, as in (:in icons).', operand.place);
    }
    const table = tables.get(name);
    if (!table) {
      throw new SyngError(unknownTable(name, tables.keys()), operand.place);
    }
    const operands = table.keys.map((key) => atomOf(key, placeIn(table.place.source, key)));
    return { form: { kind: 'list', head: ':or', headPlace, operands, place }, size: 1, height: 1 };
  }

  private nameOfHead(head: Form): string {
    if (head.kind === 'keyword') {
      return `:${head.name}`;
    }
    if (head.kind !== 'symbol') {
      throw new SyngError(
        'a list starts with the name of a selector, an operator or a macro, as in (call f).',
        head.place,
      );
    }
    if (this.macros.defined.has(head.name) && !this.language.forms.has(head.name)) {
      throw new SyngError(
        `${head.name} is a macro, which is called with a !. Write ${head.name}!.`,
        head.place,
      );
    }
    return head.name;
  }

  private call(
    head: Value,
    operands: readonly MeasuredForm[],
    place: Place,
    { depth }: Expansion,
  ): MeasuredForm {
    const macro = this.macroNamed(calledMacro(head) ?? '', { ...place, ...head.span });
    const extra = operands[macro.arity];
    if (extra) {
      const reason = `too many arguments: this macro is ${signatureOfMacro(macro)}.`;
      throw new SyngError(reason, extra.form.place);
    }
    const call = { macro: macro.name, place, operands };
    return this.expand(macro.body, { source: macro.source, depth: depth + 1, call });
  }

  private macroNamed(name: string, place: Place): Macro {
    const macro = this.macros.defined.get(name);
    if (macro) {
      return macro;
    }
    const guess = didYouMean(name, this.macros.defined.keys(), (known) => `${known}!`);
    const advice = guess || ` Define it with (:def ${name} …), or load it with --macros.`;
    throw new SyngError(`unknown macro ${name}!.${advice}`, place);
  }

  private checkLimits(forms: number, depth: number): void {
    if (forms > MAX_FORMS) {
      throw new SyngError(
        'expansion is limited to 100,000 forms, and this query has more.',
        this.wholeQuery,
      );
    }
    if (depth > MAX_NESTING) {
      throw new SyngError(
        `nesting is limited to ${MAX_NESTING} levels, with macros expanded.`,
        this.wholeQuery,
      );
    }
  }
}

function measuredAtom(form: Form): MeasuredForm {
  return { form, size: 1, height: 0 };
}

function signatureOfMacro({ name, arity }: Macro): string {
  const parameters = Array.from({ length: arity }, (_, index) => ` \\${index + 1}`);
  return `(${name}!${parameters.join('')})`;
}

function atomOf(value: Value, place: Place): Form {
  switch (value.kind) {
    case 'symbol':
      return value.name === '_' ? anyAt(place) : { ...readDollars(value.name), place };
    case 'backref':
      // Outside a macro, `\1` is the capture `$1`.
      return { kind: 'hole', name: String(value.index), place };
    case 'integer':
    case 'float':
      return { kind: 'number', value: Number(value.value), place };
    case 'keyword':
      return { kind: 'keyword', name: value.name, place };
    case 'string':
      return { kind: 'string', value: value.value, place };
    case 'pattern':
      return { kind: 'pattern', source: value.source, flags: value.flags, place };
    case 'range':
      return { kind: 'range', from: value.from, to: value.to, place };
    case 'pair':
    case 'vector':
      throw new SyngError(
        `a ${value.kind} means nothing in a query. Write a list, such as (call f).`,
        place,
      );
    default:
      throw new SyngError(
        'a query has no quoted values or commas. Strings take "double quotes", and spaces separate operands.',
        place,
      );
  }
}
