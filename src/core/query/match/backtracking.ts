// The ways to try several choices, and to come back for another only where that can matter.
import { ABSENT, type Node } from '../../tree/nodes';
import type { Next, TrackedMatcher } from './matcher';
import type { State } from './state';
import type { Traits } from './traits';

/** The state after the first way in which `attempt` passes. */
export function firstWay(attempt: (next: Next) => boolean): State | undefined {
  let found: State | undefined;
  attempt((state) => {
    found = state;
    return true;
  });
  return found;
}

/** Like `matcher.match`, but it tries no second way where that could not change the outcome. */
export function matchSparingly(
  matcher: TrackedMatcher,
  node: Node,
  state: State,
  next: Next,
): boolean {
  if (!matcher.traits.needsOneWay(state)) {
    return matcher.match(node, state, next);
  }
  const found = firstWay((stop) => matcher.match(node, state, stop));
  return found !== undefined && next(found);
}

/** Passes if a choice does. It comes back for the others only if that could change the outcome. */
export function tryEach<T>(
  choices: Iterable<T>,
  traits: Traits,
  state: State,
  attempt: (choice: T, next: Next) => boolean,
  next: Next,
): boolean {
  const needsOneWay = traits.needsOneWay(state);
  for (const choice of choices) {
    if (needsOneWay) {
      const found = firstWay((stop) => attempt(choice, stop));
      if (found) {
        return next(found);
      }
    } else if (attempt(choice, next)) {
      return true;
    }
  }
  return false;
}

/** Like `tryEach`, but once a choice has led to a match of the whole query, no other is tried. */
export function tryUntilMatch<T>(
  choices: readonly T[],
  traits: Traits,
  state: State,
  attempt: (choice: T, next: Next) => boolean,
  next: Next,
): boolean {
  const { scene } = state;
  const { solutions } = scene;
  const attemptIfNoMatch = (choice: T, rest: Next): boolean =>
    scene.solutions === solutions && attempt(choice, rest);
  return tryEach(choices, traits, state, attemptIfNoMatch, next);
}

/** Takes the first of the parts that passes. If none of them is there, it tests `ABSENT`. */
export function tryParts(
  parts: readonly (Node | null | undefined)[],
  matcher: TrackedMatcher,
  state: State,
  next: Next,
): boolean {
  const { shape } = state.file;
  const present = parts.filter((part) => !!part);
  const attempt = (part: Node, rest: Next): boolean =>
    matcher.match(shape.unwrap(part), state, rest);
  return tryUntilMatch(
    present.length > 0 ? present : [ABSENT],
    matcher.traits,
    state,
    attempt,
    next,
  );
}
