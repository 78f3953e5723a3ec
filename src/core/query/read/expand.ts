import { MAX_NESTING } from '../../sexp/read';
import type { Value } from '../../sexp/values';
import { SyngError, type NamedText, type Place } from '../../text/error';
import { didYouMean } from '../../text/nearest';
import { anyAt, readDollars, type Form } from '../forms';
import type { QueryLanguage } from '../language';
import { calledMacro, Macros, placeIn, type MacroFile, type MacroLoader } from './macros';

const MAX_FORMS = 100_000;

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
  const end = source.text.trimEnd().length;
  if (!query) {
    throw new SyngError('there is no query here. Write one, such as (call ajax).', {
      source,
      start: end,
      end,
    });
  }
  if (second) {
    throw new SyngError(
      'this is a second query. Join them with (:or …) or (:and …).',
      placeIn(source, second),
    );
  }
  return expand(language, query, source, macros);
}

export function expand(
  language: QueryLanguage,
  value: Value,
  source: NamedText,
  macros: Macros,
): Form {
  macros.checkCycles();
  return new Expansion(language, macros, placeIn(source, value)).form(value, { source, depth: 0 })
    .form;
}

/** The text being expanded and, in a macro's body, the call. */
interface Frame {
  readonly source: NamedText;
  readonly depth: number;
  readonly call?: {
    readonly macro: string;
    readonly place: Place;
    readonly operands: readonly Sized[];
  };
}

/** An argument is expanded once and shared, so its size is known without building the whole tree. */
interface Sized {
  readonly form: Form;
  readonly size: number;
  readonly height: number;
}

const atom = (form: Form): Sized => ({ form, size: 1, height: 0 });

class Expansion {
  private work = 0;

  constructor(
    private readonly language: QueryLanguage,
    private readonly macros: Macros,
    private readonly whole: Place,
  ) {}

  form(value: Value, frame: Frame): Sized {
    const { source, call } = frame;
    const place: Place = {
      ...placeIn(source, value),
      calledFrom: call && { macro: `${call.macro}!`, place: call.place },
    };
    // Calls are work too, though they leave no form.
    this.checkLimits(++this.work / 4, frame.depth / 2);
    switch (value.kind) {
      case 'list':
        return this.list(value.items, place, { ...frame, depth: frame.depth + 1 });
      case 'symbol':
        if (calledMacro(value)) {
          return this.call(value, [], place, frame);
        }
        return atom(value.name === '_' ? anyAt(place) : { ...readDollars(value.name), place });
      case 'backref':
        if (!call) {
          return atom({ kind: 'hole', name: String(value.index), place });
        }
        return call.operands[value.index - 1] ?? atom(anyAt(place));
      case 'integer':
      case 'float':
        return atom({ kind: 'number', value: Number(value.value), place });
      case 'keyword':
        return atom({ kind: 'keyword', name: value.name, place });
      case 'string':
        return atom({ kind: 'string', value: value.value, place });
      case 'pattern':
        return atom({ kind: 'pattern', source: value.source, flags: value.flags, place });
      case 'range':
        return atom({ kind: 'range', from: value.from, to: value.to, place });
      default:
        throw new SyngError(
          value.kind === 'pair' || value.kind === 'vector'
            ? `a ${value.kind} means nothing in a query. Write a list, such as (call f).`
            : 'a query has no quoted values or commas. Strings take "double quotes", and spaces separate operands.',
          place,
        );
    }
  }

  private list([first, ...rest]: readonly Value[], place: Place, frame: Frame): Sized {
    if (!first) {
      throw new SyngError('this list is empty. Start it with a selector, as in (call f).', place);
    }
    const operands = rest.map((operand) => this.form(operand, frame));
    if (calledMacro(first)) {
      return this.call(first, operands, place, frame);
    }
    const { form: head } = this.form(first, frame);
    if (head.kind !== 'symbol' && head.kind !== 'keyword') {
      throw new SyngError(
        'a list starts with the name of a selector, an operator or a macro, as in (call f).',
        head.place,
      );
    }
    if (
      head.kind === 'symbol' &&
      this.macros.defined.has(head.name) &&
      !this.language.forms.has(head.name)
    ) {
      throw new SyngError(
        `${head.name} is a macro, which is called with a !. Write ${head.name}!.`,
        head.place,
      );
    }
    const size = operands.reduce((sum, operand) => sum + operand.size, 1);
    const height = operands.reduce((most, operand) => Math.max(most, operand.height), 0) + 1;
    this.checkLimits(size, height);
    const name = head.kind === 'keyword' ? `:${head.name}` : head.name;
    const form: Form = {
      kind: 'list',
      head: name,
      headPlace: head.place,
      operands: operands.map(({ form }) => form),
      place,
    };
    return { form, size, height };
  }

  private call(head: Value, operands: readonly Sized[], place: Place, frame: Frame): Sized {
    const name = calledMacro(head) ?? '';
    const macro = this.macros.defined.get(name);
    if (!macro) {
      const advice = didYouMean(name, this.macros.defined.keys(), (known) => `${known}!`);
      throw new SyngError(
        `unknown macro ${name}!.${advice || ` Define it with (:def ${name} …), or load it with --macros.`}`,
        { ...place, ...head.span },
      );
    }
    const extra = operands[macro.arity];
    if (extra) {
      const signature = [
        `${name}!`,
        ...Array.from({ length: macro.arity }, (_, index) => `\\${index + 1}`),
      ].join(' ');
      throw new SyngError(`too many arguments: this macro is (${signature}).`, extra.form.place);
    }
    return this.form(macro.body, {
      source: macro.source,
      depth: frame.depth + 1,
      call: { macro: name, place, operands },
    });
  }

  private checkLimits(forms: number, depth: number): void {
    if (forms > MAX_FORMS) {
      throw new SyngError(
        'expansion is limited to 100,000 forms, and this query has more.',
        this.whole,
      );
    }
    if (depth > MAX_NESTING) {
      throw new SyngError(
        `nesting is limited to ${MAX_NESTING} levels, with macros expanded.`,
        this.whole,
      );
    }
  }
}
