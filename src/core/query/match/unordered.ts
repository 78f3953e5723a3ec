import type { Node } from '../../tree/nodes';
import type { List } from '../list';
import { type Next, some } from './matcher';
import { NO_NEED } from './screen';
import type { SequenceEntry } from './sequence';
import type { State } from './state';

/** Gives each piece an item of its own, in any order. The last run takes the items that are left. */
export function matchInAnyOrder(
  pieces: readonly SequenceEntry[],
  list: List,
  start: State,
  next: Next,
): boolean {
  const matchers = pieces.flatMap((piece) => (piece.kind === 'item' ? [piece.matcher] : []));
  // Those that name something choose first, and bare holes take what remains.
  matchers.sort((a, b) => Number(a.need === NO_NEED) - Number(b.need === NO_NEED));
  const runs = pieces.filter((piece) => piece.kind === 'run');

  const step = (index: number, left: readonly Node[], state: State): boolean => {
    const matcher = matchers[index];
    if (!matcher) {
      const bound = runs.reduce<State | undefined>(
        (before, { name }, at) =>
          name === undefined
            ? before
            : before?.bind(name, { kind: 'run', list, items: at === runs.length - 1 ? left : [] }),
        state,
      );
      return bound !== undefined && next(bound);
    }
    return left.some((item) =>
      some(
        [item],
        matcher.traits,
        state,
        (_, rest) => matcher.match(item, state, rest),
        (after) =>
          step(
            index + 1,
            left.filter((other) => other !== item),
            after,
          ),
      ),
    );
  };
  return step(0, list.items, start);
}
