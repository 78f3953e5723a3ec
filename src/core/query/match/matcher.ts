import { unchained } from '../../../languages/javascript/syntax/estree';
import { ABSENT, type Node } from '../../tree/nodes';
import { needAll, NO_NEED, type Need } from './screen';
import type { State } from './state';
import type { Traits } from './traits';

/** The rest of the query. It gives true to end the search, and false to ask for another way of matching. */
export type Next = (state: State) => boolean;
export type Test = (node: Node, state: State, next: Next) => boolean;

export interface Matcher {
  /** The node types that can pass; any, if left out. */
  readonly types?: ReadonlySet<string> | undefined;
  /** Without `types`: whether comments are worth offering too. */
  readonly takesComments?: boolean | undefined;
  /** The words that a file must hold for it to pass. */
  readonly need: Need;
  /** It passes only on calls with at least this many arguments. */
  readonly leastArguments?: number | undefined;
  /** It selects uses of something, so `:ref` may take it without following a step. */
  readonly selectsUses?: boolean | undefined;
  readonly match: Test;
}

export interface Tracked extends Matcher {
  readonly traits: Traits;
}

export const ANYTHING: Matcher = { need: NO_NEED, match: (_node, state, next) => next(state) };

/** An operand, and how to get from a selector's node to the one that the operand tests. */
export type OperandTest<N> = readonly [Matcher, (node: N, state: State) => Node | null | undefined];

/** Passes on nodes of these types whose parts all pass. */
export function shape<N extends Node>(
  types: readonly N['type'][],
  parts: readonly OperandTest<N>[],
  own: Need = NO_NEED,
): Matcher {
  const tested = parts.filter(([matcher]) => matcher !== ANYTHING);
  return {
    types: new Set(types),
    need: needAll([own, ...tested.map(([{ need }]) => need)]),
    match: inTurn(
      tested.map(
        ([matcher, pick]): Test =>
          (node, state, next) =>
            matcher.match(unchained(pick(node as N, state) ?? ABSENT), state, next),
      ),
    ),
  };
}

/** All of the tests, on one node. */
export function inTurn(tests: readonly Test[]): Test {
  const [first] = tests;
  if (!first || tests.length === 1) {
    return first ?? ANYTHING.match;
  }
  // In halves, so that building thousands does not recurse thousands deep.
  const middle = tests.length >> 1;
  const [head, tail] = [inTurn(tests.slice(0, middle)), inTurn(tests.slice(middle))];
  return (node, state, next) => head(node, state, (after) => tail(node, after, next));
}

export function where<M extends Matcher>(
  matcher: M,
  passes: (node: Node, state: State) => boolean,
): M {
  return {
    ...matcher,
    match: (node, state, next) => passes(node, state) && matcher.match(node, state, next),
  } satisfies Matcher;
}

export function firstWay(attempt: (next: Next) => boolean): State | undefined {
  let found: State | undefined;
  attempt((state) => Boolean((found = state)));
  return found;
}

/** Passes if an item does. It comes back for the other items only where that could change the outcome. */
export function some<T>(
  items: Iterable<T>,
  traits: Traits,
  state: State,
  attempt: (item: T, next: Next) => boolean,
  next: Next,
): boolean {
  const oneWay = traits.needsOneWay(state);
  for (const item of items) {
    if (oneWay) {
      const found = firstWay((stop) => attempt(item, stop));
      if (found) {
        return next(found);
      }
    } else if (attempt(item, next)) {
      return true;
    }
  }
  return false;
}

/** Like `some`, but the first choice that leads to a match is the only one taken. */
export function either<T>(
  choices: readonly T[],
  traits: Traits,
  state: State,
  attempt: (choice: T, next: Next) => boolean,
  next: Next,
): boolean {
  const { solutions } = state.scene;
  return some(
    choices,
    traits,
    state,
    (choice, rest) => state.scene.solutions === solutions && attempt(choice, rest),
    next,
  );
}

/** Tests the parts that are there, and takes the first that passes. With none there, the slot is empty. */
export function firstPart(
  parts: readonly (Node | null | undefined)[],
  matcher: Tracked,
  state: State,
  next: Next,
): boolean {
  const present = parts.flatMap((part) => (part ? [unchained(part)] : []));
  return either(
    present.length > 0 ? present : [ABSENT],
    matcher.traits,
    state,
    (part, rest) => matcher.match(part, state, rest),
    next,
  );
}

/** Passes where `inner` does not. If it uses a name that is bound later, the test waits until then. */
export function negation(inner: Test, traits: Traits): Test {
  const fails = (node: Node, state: State): boolean =>
    !inner(node, state, (after) => after.settles(state));
  return (node, state, next) =>
    traits.shared.every((name) => state.captured(name))
      ? fails(node, state) && next(state)
      : next(state.with({ kind: 'check', holds: (final) => fails(node, final) }));
}
