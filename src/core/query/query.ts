import { type NamedText, SyngError } from '../text/error';
import { entryOf } from '../text/lazy';
import { type CompileHooks, FormCompiler } from './compile/compile';
import { type Form, type FormOf, isList, listAround, type TableValues, textOfAtom } from './forms';
import type { QueryLanguage } from './language';
import type { Matcher } from './match/matcher';
import { type Need, NO_NEED } from './match/needs';
import type { ReplaceClause } from './match/state';
import type { NameEffect, QueryEffect } from './match/traits';

export interface QueryOptions extends CompileHooks {
  /** Turns the screen off, to show that it changes no result. */
  readonly noScreen?: boolean | undefined;
}

export type SoughtText = FormOf<'string' | 'symbol' | 'pattern'>;

/** A checked query, ready to run on any number of files. */
export class Query {
  readonly matcher: Matcher;
  readonly replaceClauses: readonly ReplaceClause[];
  /** The forms that the selected nodes pass: the operands of `:into`, or the whole query. */
  readonly selections: readonly Form[];
  /** With `:into` or `:replace`, every way of matching counts, and not only the first. */
  readonly hasMarks: boolean;
  /** The names that a match may bind. */
  readonly names: ReadonlySet<string>;
  /** The numbers that more than one place could bind, as the `1` of `(mem /(a)/ /(b)/)`. */
  readonly ambiguousNames: ReadonlySet<string>;
  /** What its templates can look up. */
  readonly tables: TableValues | undefined;
  /** The names that capture an operator, each with an example of one. */
  readonly capturedOperators: ReadonlyMap<string, string>;
  /** The operand of a `(:text …)` that stands alone, and so selects text and not nodes. */
  readonly soughtText: SoughtText | undefined;

  constructor(
    readonly language: QueryLanguage,
    readonly form: Form,
    { noScreen, wrap }: QueryOptions = {},
  ) {
    const compiler = new FormCompiler(language, { wrap: noScreen ? withoutNeed : wrap });
    this.matcher = compiler.compile(form, { inherited: {}, isTop: true });
    this.replaceClauses = compiler.replaceClauses;
    this.selections = compiler.selections.length > 0 ? compiler.selections : [form];
    this.hasMarks = compiler.effects.some(({ kind }) => kind === 'mark');
    this.soughtText = soughtTextOf(form);
    this.tables = form.tables;

    const bindings = compiler.effects.filter(bindsVisibleName);
    this.names = new Set(bindings.map(({ name }) => name));
    this.ambiguousNames = ambiguousNamesAmong(bindings);
    this.capturedOperators = operatorsAmong(bindings);
  }

  get need(): Need {
    return this.matcher.need;
  }

  // `compile` gives users this class, so the names that it was released with stay.

  /** @deprecated Use `replaceClauses`. */
  get replaceSites(): readonly ReplaceClause[] {
    return this.replaceClauses;
  }

  /** @deprecated Use `ambiguousNames`. */
  get ambiguous(): ReadonlySet<string> {
    return this.ambiguousNames;
  }

  /** @deprecated Use `capturedOperators`. */
  get operators(): ReadonlyMap<string, string> {
    return this.capturedOperators;
  }

  /** @deprecated Use `soughtText`. */
  get stretch(): SoughtText | undefined {
    return this.soughtText;
  }
}

/** The form that `-p` and `--as` stand for. Errors point into the snippet as it was typed. */
export function snippetForm(source: NamedText, readAs?: string): Form {
  const place = { source, start: 0, end: source.text.length };
  const form = listAround(':code', { kind: 'string', value: source.text, place });
  if (readAs === undefined) {
    return form;
  }
  return { ...form, operands: [...form.operands, { kind: 'symbol', name: readAs, place }] };
}

function withoutNeed(_form: Form, matcher: Matcher): Matcher {
  // `ANYTHING` has no need, and has to stay the very same object.
  return matcher.need === NO_NEED ? matcher : { ...matcher, need: NO_NEED };
}

function soughtTextOf(form: Form): SoughtText | undefined {
  const selector = isList(form, ':replace', ':replace-in') ? form.operands[0] : form;
  const text = isList(selector, ':text') ? selector.operands[0] : undefined;
  if (text?.kind !== 'string' && text?.kind !== 'symbol' && text?.kind !== 'pattern') {
    return undefined;
  }
  if (textOfAtom(text) === '') {
    throw new SyngError('there is no text here to look for.', text.place);
  }
  return text;
}

function bindsVisibleName(effect: QueryEffect): effect is NameEffect {
  return (effect.kind === 'capture' || effect.kind === 'group') && !effect.isHidden;
}

function ambiguousNamesAmong(bindings: readonly NameEffect[]): Set<string> {
  const placesByNumber = new Map<string, Set<string>>();
  for (const { kind, name, place } of bindings) {
    if (/^\d+$/.test(name)) {
      // All captures of one name hold the same code, so together they are one place.
      const key = kind === 'capture' ? 'capture' : `${place.source.name}:${place.start}`;
      entryOf(placesByNumber, name, () => new Set()).add(key);
    }
  }
  const ambiguous = [...placesByNumber].filter(([, places]) => places.size > 1);
  return new Set(ambiguous.map(([name]) => name));
}

function operatorsAmong(bindings: readonly NameEffect[]): Map<string, string> {
  const operators = new Map<string, string>();
  for (const { kind, name, operator } of bindings) {
    if (kind === 'capture' && operator) {
      operators.set(name, operator);
    }
  }
  return operators;
}
