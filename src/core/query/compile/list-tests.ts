// The two ways to test a list: by item, and in full.
import { isSpread } from '../../../languages/javascript/syntax/kinds';
import { listKey, listOf } from '../../../languages/javascript/syntax/lists';
import { SyngError } from '../../text/error';
import { entryOf } from '../../text/lazy';
import type { Node } from '../../tree/nodes';
import { wholeOf } from '../../tree/source-file';
import { anyAt, type Form, isList, listAround, mentions } from '../forms';
import type { List, ListKind } from '../list';
import { firstWay, type Matcher, type Next, some, type Tracked } from '../match/matcher';
import { needAll, NO_NEED } from '../match/screen';
import {
  fitsLength,
  leastItems,
  matchSequence,
  type SequenceEntry,
  sequenceOf,
} from '../match/sequence';
import type { Fact, State } from '../match/state';
import { allOf } from '../operators/logic';
import type { Compiler } from './compile';
import type { Call } from './declaration';
import type { FormContext, Opaque } from './form-context';
import { ANY_POSITION, itemsAt, type ListPosition } from './positions';

const SPREADS: Opaque = {
  is: (node) => isSpread(node) || node.type === 'Elision',
  seenBy: ['spread', ':kind', ':text'],
};
const LIST_NAMES: Record<ListKind, string> = {
  arg: 'arguments',
  el: 'elements',
  prop: 'properties',
  attr: 'attributes',
  child: 'children',
};
const LIST_OPERATORS = [
  ':and',
  ':or',
  ':not',
  ':maybe',
  ':capture',
  ':into',
  ':replace',
  ':replace-in',
];

/** Whether a form speaks of a list's items, and is not itself a test of one item. */
export function isListTest(form: Form): boolean {
  if (form.kind !== 'list') {
    return false;
  }
  return (
    Object.hasOwn(LIST_NAMES, form.head) ||
    (LIST_OPERATORS.includes(form.head) && form.operands.some(isListTest))
  );
}

/** The slot of an operand that tests one item. */
function itemSlot(kind: ListKind, position: ListPosition = ANY_POSITION): Partial<FormContext> {
  // A run may hold spreads, so they are left for the value's own tests to turn down.
  return position.isRange || kind === 'prop' || kind === 'attr' ? {} : { opaque: SPREADS };
}

/** A plain value where a list is tested by item: some item has to pass it. */
export function someItem(
  compiler: Compiler,
  form: Form,
  kind: ListKind,
  slot: FormContext,
): Matcher {
  const inner: FormContext = { inherited: slot.inherited, ...itemSlot(kind) };
  if (form.kind === 'any' && !slot.aroundItem) {
    return compiler.compile(form, inner);
  }
  if (form.kind === 'run') {
    return inFull(compiler, [form], kind, slot);
  }
  const isKey =
    (kind === 'prop' || kind === 'attr') && ['symbol', 'string', 'pattern'].includes(form.kind);
  return byItem(compiler, kind, slot, ANY_POSITION, () =>
    compiler.compile(isKey ? listAround(kind, form) : form, inner),
  );
}

/** An item selector. In a list it asks that some item passes; anywhere else it selects such an item. */
export function itemSelector(
  call: Call,
  kind: ListKind,
  position: ListPosition,
  item: () => Matcher,
): Matcher {
  const { compiler, context: slot, form } = call;
  if (slot.list && slot.list !== kind) {
    throw new SyngError(
      `(${kind} …) tests ${LIST_NAMES[kind]}, but these are ${LIST_NAMES[slot.list]}. Write (${slot.list} …).`,
      form.headPlace,
    );
  }
  if (slot.list) {
    return byItem(compiler, kind, slot, position, item);
  }
  const matcher = item();
  const chosenIn = new WeakMap<Node, Map<Node, Node>>();
  return {
    // A value looks through casts and defaults, so its types say nothing of the item's.
    types: kind === 'prop' || kind === 'attr' ? matcher.types : undefined,
    need: matcher.need,
    match(node, state, next) {
      const owner = state.file.parent(node);
      if (!owner || !listKey(owner, kind)) {
        return false;
      }
      if (!chosenIn.has(owner)) {
        chosenIn.set(
          owner,
          new Map(
            itemsAt(position, listOf(owner, kind)).items.map((each) => [wholeOf(each), each]),
          ),
        );
      }
      const chosen = chosenIn.get(owner)?.get(wholeOf(node));
      if (chosen?.type !== 'JSXText' || chosen === node) {
        return chosen !== undefined && matcher.match(node, state, next);
      }
      // The spaces round JSX text are no part of it.
      return matcher.match(chosen, state.with({ kind: 'widen', node, to: chosen }), next);
    },
  };
}

function byItem(
  compiler: Compiler,
  kind: ListKind,
  slot: FormContext,
  position: ListPosition,
  item: () => Matcher,
): Matcher {
  const matcher = compiler.track(() => slot.aroundItem?.(item) ?? item());
  const { isNegated = false } = slot.inherited;
  return {
    need: isNegated ? NO_NEED : matcher.need,
    leastArguments:
      kind === 'arg' && !isNegated && position.spans
        ? Math.min(...position.spans.map(([from, to]) => (from > 0 ? from : -Math.min(to, -1))))
        : undefined,
    match(node, state, next) {
      const list = listOf(node, kind);
      const { items, isUnknown } = itemsAt(position, list);
      // What a spread may supply is not known to be there, nor known not to be.
      if (isUnknown && isNegated) {
        return next(state);
      }
      if (position.isRange && !matcher.traits.marks) {
        return !isUnknown && gather(matcher, list, items, state, next);
      }
      return some(
        items,
        matcher.traits,
        state,
        (each, rest) => matcher.match(each, state.look('seen', each), rest),
        next,
      );
    },
  };
}

/** Over a range, each capture takes the run of what it found in the items that pass. */
function gather(
  matcher: Tracked,
  list: List,
  items: readonly Node[],
  state: State,
  next: Next,
): boolean {
  const runs = new Map<string, Node[]>();
  const others: Fact[] = [];
  const ways = items.flatMap(
    (item) => firstWay((stop) => matcher.match(item, state.look('seen', item), stop)) ?? [],
  );
  for (const fact of ways.flatMap((way) => way.since(state))) {
    if (fact.kind === 'capture' && fact.value.kind === 'node') {
      entryOf(runs, fact.name, () => []).push(fact.value.node);
    } else {
      others.push(fact);
    }
  }
  for (const [name, nodes] of runs) {
    others.push({ kind: 'capture', name, value: { kind: 'run', list, items: nodes } });
  }
  return ways.length > 0 && next(state.withAll(others));
}

/** The operands of `call`, `of` or `arr`: item tests, and plain values that describe the whole list. */
export function listOperands(call: Call, operands: readonly Form[], kind: ListKind): Matcher {
  const { compiler } = call;
  const slot: FormContext = { inherited: call.context.inherited, list: kind };
  const plain = kind === 'prop' ? [] : operands.filter((form) => !isListTest(form));
  const tests = operands.filter((form) => kind === 'prop' || isListTest(form));
  const describes = plain.length > 1 || plain.some((form) => form.kind !== 'any');
  const matchers = [
    ...(describes ? [inFull(compiler, plain, kind, slot)] : []),
    ...tests.map((form) => compiler.compile(form, slot)),
  ];
  return allOf(matchers);
}

function inFull(
  compiler: Compiler,
  forms: readonly Form[],
  kind: ListKind,
  outer: FormContext,
): Matcher {
  const slot: FormContext = { inherited: outer.inherited, ...itemSlot(kind) };
  const sequence = sequenceOf(
    forms.map((form) => compiler.watch(() => pieceOf(compiler, form, slot))),
  );
  const fits = fitsLength(sequence.entries);
  return {
    leastArguments: kind === 'arg' ? leastItems(sequence.entries) : undefined,
    need: needAll(
      sequence.entries.map((piece) =>
        piece.kind === 'item' && !piece.isOptional ? piece.matcher.need : NO_NEED,
      ),
    ),
    match(node, state, next) {
      const list = listOf(node, kind);
      return fits(list.items.length) && matchSequence(sequence, list, state, next);
    },
  };
}

function pieceOf(compiler: Compiler, form: Form, slot: FormContext): SequenceEntry {
  if (form.kind === 'run') {
    if (form.name !== undefined) {
      compiler.noteName('capture', form.name, form.place, slot);
    }
    return { kind: 'run', name: form.name };
  }
  const optional =
    isList(form, ':maybe') && form.operands.length === 1 ? form.operands[0] : undefined;
  return {
    kind: 'item',
    matcher: compiler.track(() => compiler.compile(optional ?? form, slot)),
    isOptional: optional !== undefined,
  };
}

/** `(arg pos value)`, `(el …)` and `(child …)`. */
export function positionedItem(call: Call, kind: ListKind, position: ListPosition): Matcher {
  const given = call.operand(1);
  const value: Form =
    given.kind !== 'run' ? given : given.name ? { ...given, kind: 'hole' } : anyAt(given.place);
  const at = {
    ...position,
    isRange: position.isRange || given.kind === 'run',
    takesSpread: mentions(value, (part) => isList(part, 'spread')),
  };
  return itemSelector(call, kind, at, () => call.part(value, itemSlot(kind, at)));
}
