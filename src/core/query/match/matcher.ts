import { ABSENT, type Node, type NodeOf, type NodeType } from '../../tree/nodes';
import { type Need, needAll, NO_NEED } from './needs';
import type { State } from './state';
import type { Traits } from './traits';

/** The rest of the query. It gives true to end the search, and false to ask for another way. */
export type Next = (state: State) => boolean;

/** Calls `next` for each way in which the node passes, until that gives true. */
export type MatchFunction = (node: Node, state: State, next: Next) => boolean;

/** A compiled form. All but `match` is there to spare it the nodes and files that cannot pass. */
export interface Matcher {
  /** The node types that can pass. If they are left out, any can. */
  readonly types?: ReadonlySet<string> | undefined;
  /** Without `types`, whether comments are worth offering too. */
  readonly takesComments?: boolean | undefined;
  /** The words that a file must hold for it to pass. */
  readonly need: Need;
  /** It passes only on calls with at least this many arguments. */
  readonly leastArguments?: number | undefined;
  /** It selects uses of something, so `:ref` may take it without following a step. */
  readonly selectsUses?: boolean | undefined;
  readonly match: MatchFunction;
}

export interface TrackedMatcher extends Matcher {
  readonly traits: Traits;
}

/** The matcher of `_`. Selectors compare with it, to skip the work for an operand that is `_`. */
export const ANYTHING: Matcher = { need: NO_NEED, match: (_node, state, next) => next(state) };

/** The matcher of an operand, and how to get from the selector's node to the part that it tests. */
export type OperandTest<N> = readonly [
  matcher: Matcher,
  partOf: (node: N, state: State) => Node | null | undefined,
];

/** For an operand that tests the selector's own node. */
export function itself(node: Node): Node {
  return node;
}

/**
 * The usual selector: it passes on a node of one of these types whose parts pass their operands.
 * It is the compiler that checks the type, before `match` sees the node.
 */
export function nodeMatcher<T extends NodeType>(
  types: readonly T[],
  operands: readonly OperandTest<NodeOf<NoInfer<T>>>[] = [],
  ownNeed: Need = NO_NEED,
): Matcher {
  const tested = operands.filter(([matcher]) => matcher !== ANYTHING);
  return {
    types: new Set(types),
    need: needAll([ownNeed, ...tested.map(([matcher]) => matcher.need)]),
    match: inTurn(tested.map(matchOnPart)),
  };
}

function matchOnPart<N extends Node>([matcher, partOf]: OperandTest<N>): MatchFunction {
  return (node, state, next) => {
    const part = partOf(node as N, state) ?? ABSENT;
    return matcher.match(state.scene.file.shape.unwrap(part), state, next);
  };
}

/** All of the steps, on one node. */
export function inTurn(steps: readonly MatchFunction[]): MatchFunction {
  if (steps.length <= 1) {
    return steps[0] ?? ANYTHING.match;
  }
  // They are joined in halves, so that thousands of them do not recurse thousands deep.
  const middle = steps.length >> 1;
  const firstHalf = inTurn(steps.slice(0, middle));
  const secondHalf = inTurn(steps.slice(middle));
  return (node, state, next) => firstHalf(node, state, (after) => secondHalf(node, after, next));
}

/** All of the matchers, on one node. */
export function allOf(matchers: readonly Matcher[]): Matcher {
  return {
    types: commonTypes(matchers),
    takesComments: matchers.some(({ takesComments }) => takesComments),
    leastArguments: Math.max(0, ...matchers.map(({ leastArguments = 0 }) => leastArguments)),
    need: needAll(matchers.map(({ need }) => need)),
    selectsUses: matchers.some(({ selectsUses }) => selectsUses),
    match: inTurn(matchers.map(({ match }) => match)),
  };
}

function commonTypes(matchers: readonly Matcher[]): ReadonlySet<string> | undefined {
  const [first, ...others] = matchers.map(({ types }) => types).filter((types) => !!types);
  if (!first) {
    return undefined;
  }
  return new Set([...first].filter((type) => others.every((types) => types.has(type))));
}

/** The same matcher, for only those nodes that pass a plain test first. */
export function where(matcher: Matcher, passes: (node: Node, state: State) => boolean): Matcher {
  return {
    ...matcher,
    match: (node, state, next) => passes(node, state) && matcher.match(node, state, next),
  };
}

/** Passes where `inner` does not. If that uses a name which is bound later, it waits until then. */
export function negation(inner: MatchFunction, traits: Traits): MatchFunction {
  const fails = (node: Node, state: State): boolean =>
    !inner(node, state, (after) => after.settles(state));
  return (node, state, next) => {
    if (traits.areSharedNamesBound(state)) {
      return fails(node, state) && next(state);
    }
    return next(state.with({ kind: 'check', holds: (final) => fails(node, final) }));
  };
}
