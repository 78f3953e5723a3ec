import { SyngError, type NamedText } from '../text/error';
import { entryOf } from '../text/lazy';
import { Compiler, type CompileHooks } from './compile/compile';
import { isList, type Form, type FormOf } from './forms';
import type { QueryLanguage } from './language';
import type { Matcher } from './match/matcher';
import { NO_NEED, type Need } from './match/screen';
import type { ReplaceClause } from './match/state';

export interface QueryOptions extends CompileHooks {
  /** Turns the screen off, to show that it changes no result. */
  readonly noScreen?: boolean | undefined;
}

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
  /** The numbers that more than one place could bind. */
  readonly ambiguousNames: ReadonlySet<string>;
  /** The names that capture an operator, each with an example of one. */
  readonly capturedOperators = new Map<string, string>();
  /** For `(:text …)` alone: it selects stretches of text, not nodes. */
  readonly soughtText: FormOf<'string' | 'symbol' | 'pattern'> | undefined;

  constructor(
    readonly language: QueryLanguage,
    readonly form: Form,
    { noScreen, wrap }: QueryOptions = {},
  ) {
    const unscreened = (_form: Form, matcher: Matcher): Matcher =>
      matcher.need === NO_NEED ? matcher : { ...matcher, need: NO_NEED };
    const compiler = new Compiler({ wrap: noScreen ? unscreened : wrap });
    this.matcher = compiler.compile(form, { inherited: {}, isTop: true });
    this.replaceClauses = compiler.replaceClauses;
    this.selections = compiler.selections.length > 0 ? compiler.selections : [form];
    this.hasMarks = compiler.effects.some(({ kind }) => kind === 'mark');
    this.soughtText = stretchOf(form);

    // All captures of one name hold the same code, so together they are one place.
    const places = new Map<string, Set<string>>();
    for (const effect of compiler.effects) {
      if ((effect.kind !== 'capture' && effect.kind !== 'group') || effect.isHidden) {
        continue;
      }
      if (effect.operator && effect.kind === 'capture') {
        this.capturedOperators.set(effect.name, effect.operator);
      }
      const { source, start } = effect.place;
      entryOf(places, effect.name, () => new Set()).add(
        effect.kind === 'group' ? `${source.name}:${start}` : '',
      );
    }
    this.names = new Set(places.keys());
    this.ambiguousNames = new Set(
      [...places]
        .filter(([name, { size }]) => size > 1 && /^\d+$/.test(name))
        .map(([name]) => name),
    );
  }

  get need(): Need {
    return this.matcher.need;
  }
}

/** The form that `-p` stands for. Errors point into the snippet as it was typed. */
export function snippetForm(source: NamedText): Form {
  const place = { source, start: 0, end: source.text.length };
  return {
    kind: 'list',
    head: ':code',
    headPlace: place,
    operands: [{ kind: 'string', value: source.text, place }],
    place,
  };
}

function stretchOf(form: Form): Query['soughtText'] {
  const inner = isList(form, ':replace', ':replace-in') ? form.operands[0] : form;
  const text = isList(inner, ':text') ? inner.operands[0] : undefined;
  if (text?.kind === 'string' && text.value === '') {
    throw new SyngError('there is no text here to look for.', text.place);
  }
  return text?.kind === 'string' || text?.kind === 'symbol' || text?.kind === 'pattern'
    ? text
    : undefined;
}
