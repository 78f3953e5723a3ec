import { SyngError, type Place } from '../../text/error';
import { didYouMean } from '../../text/nearest';
import type { Node } from '../../tree/nodes';
import { keywordMatcher, textTest } from './text-tests';
import { Call, signatureOf, type FormDeclaration } from './declaration';
import { lookThrough, type FormContext } from './form-context';
import { isList, listAround, mentions, type Form, type FormOf } from '../forms';
import { isListTest, someItem } from './list-tests';
import { ANYTHING, where, type Matcher, type Tracked } from '../match/matcher';
import { capturing } from '../operators/marks';
import type { Look, ReplaceClause } from '../match/state';
import { DECLARATIONS } from '../operators/table';
import { Traits, type Effect } from '../match/traits';

export interface CompileHooks {
  /** Sees the matcher of each form, and may put another in its place. */
  readonly wrap?: ((form: Form, matcher: Matcher) => Matcher) | undefined;
}

/** Turns forms into matchers, and keeps a list of what they capture and mark. */
export class Compiler {
  readonly effects: Effect[] = [];
  readonly replaceClauses: ReplaceClause[] = [];
  /** The operands of `:into`. */
  readonly selections: Form[] = [];
  private readonly totals = new Map<string, number>();

  constructor(private readonly hooks: CompileHooks = {}) {}

  compile(form: Form, slot: FormContext): Matcher {
    if (slot.list && !isListTest(form)) {
      return someItem(this, form, slot.list, slot);
    }
    const { opaque } = slot;
    if (opaque && !passesGuardOn(form)) {
      const matcher = this.compile(form, { ...slot, opaque: undefined });
      const asksForIt =
        !isList(form, ':not') && mentions(form, (part) => isList(part, ...opaque.seenBy));
      return asksForIt ? matcher : where(matcher, (node, state) => !opaque.is(node, state.file));
    }
    const matcher = form.kind === 'list' ? this.list(form, slot) : this.atom(form, slot);
    return this.hooks.wrap?.(form, matcher) ?? matcher;
  }

  note(effect: Effect): void {
    this.effects.push(effect);
    if (effect.kind === 'capture') {
      this.totals.set(effect.name, (this.totals.get(effect.name) ?? 0) + 1);
    }
  }

  noteName(kind: 'capture' | 'group', name: string, place: Place, slot: FormContext): void {
    this.note({
      kind,
      name,
      place,
      isHidden: slot.inherited.isHidden ?? false,
      operator: slot.reader?.operator,
    });
  }

  /** Builds something, and gives the traits of all that was compiled for it. */
  watch<T>(build: () => T): [T, Traits] {
    const from = this.effects.length;
    return [build(), new Traits(this.effects, this.totals, from, this.effects.length)];
  }

  track(build: () => Matcher): Tracked {
    const [matcher, traits] = this.watch(build);
    return { ...matcher, traits };
  }

  private atom(form: Exclude<Form, { kind: 'list' }>, slot: FormContext): Matcher {
    switch (form.kind) {
      case 'any':
        return ANYTHING;
      case 'hole':
        if (form.name !== undefined) {
          return capturing(this, form.name, form.place, slot, ANYTHING);
        }
        return where(ANYTHING, (node) => node.type !== 'Absent');
      case 'run':
        throw new SyngError(
          'a run stands only among the items of a list, as in (call f $$$args). For one node, write $name.',
          form.place,
        );
      case 'keyword':
        throw new SyngError(
          `an operator goes in parentheses: (:${form.name} …). For the text, write ":${form.name}".`,
          form.place,
        );
      default:
        if (slot.reader) {
          return textTest(this, form, slot, slot.reader);
        }
        if (form.kind === 'range') {
          throw new SyngError('a range gives positions, as in (arg 2.. $rest).', form.place);
        }
        return this.shortForm(form, slot);
    }
  }

  private shortForm(
    form: FormOf<'symbol' | 'string' | 'number' | 'pattern'>,
    slot: FormContext,
  ): Matcher {
    if (form.kind === 'symbol' && !slot.atomsAre) {
      const keyword = keywordMatcher(form.name);
      if (keyword) {
        return leaf(keyword, slot, 'opened');
      }
      const [, object, property] = /^([\w$.]+)\.([\w$]+)$/.exec(form.name) ?? [];
      if (object) {
        throw new SyngError(
          `no identifier is called ${form.name}. Write (mem ${property ?? ''} ${object}), or (:code "${form.name}").`,
          form.place,
        );
      }
    }
    const head =
      slot.atomsAre ?? (form.kind === 'string' ? 'str' : form.kind === 'number' ? 'num' : 'id');
    return this.list(listAround(head, form), slot);
  }

  private list(form: FormOf<'list'>, slot: FormContext): Matcher {
    const declaration = declarationOf(form);
    const matcher = declaration.compile(new Call(this, form, slot));
    const testsNode =
      !slot.list && (!form.head.startsWith(':') || isList(form, ':code', ':kind', ':text'));
    return testsNode
      ? leaf(matcher, slot, isList(form, ':code', ':text') ? 'spelled' : 'opened')
      : matcher;
  }
}

/** These leave it to their operands whether a spread or a computed key passes. */
function passesGuardOn(form: Form): boolean {
  return (
    form.kind === 'any' ||
    (form.kind === 'hole' && !form.name) ||
    isList(form, ':or', ':maybe', ':into', ':replace')
  );
}

function declarationOf({ head, headPlace, operands, place }: FormOf<'list'>): FormDeclaration {
  const declaration = DECLARATIONS.get(head);
  if (!declaration) {
    if (head === ':def' || head === ':use') {
      throw new SyngError(`${head} stands at the top, beside the query.`, headPlace);
    }
    const what = head.startsWith(':') ? 'operator' : 'selector';
    throw new SyngError(
      `unknown ${what} ${head}.${didYouMean(head, DECLARATIONS.keys())}`,
      headPlace,
    );
  }
  const repeats = declaration.operands.at(-1)?.endsWith('…');
  const extra = repeats ? undefined : operands[declaration.operands.length];
  if (extra) {
    throw new SyngError(`too many operands: this is ${signatureOf(declaration)}.`, extra.place);
  }
  if (operands.length < (declaration.required ?? 0)) {
    throw new SyngError(`an operand is missing: this is ${signatureOf(declaration)}.`, place);
  }
  return declaration;
}

/** Checks a node's type before its matcher sees it, looks through casts, and records how it has looked. */
function leaf(matcher: Matcher, slot: FormContext, look: Look): Matcher {
  const { types, match } = matcher;
  return {
    ...matcher,
    match(node, state, next) {
      const { solutions } = state.scene;
      let outside = state;
      for (
        let layer: Node | undefined = node;
        layer && state.scene.solutions === solutions;
        layer = lookThrough(layer, slot)
      ) {
        const fits = types ? types.has(layer.type) : layer.type !== 'Absent';
        if (fits && match(layer, outside.look(look, layer), next)) {
          return true;
        }
        outside = outside.look('passed', layer);
      }
      return false;
    },
  };
}
