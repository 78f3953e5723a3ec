import type { Node } from '../../tree/nodes';
import type { List } from '../list';
import { matchSparingly } from './backtracking';
import type { Next } from './matcher';
import { NO_NEED } from './needs';
import type { Sequence } from './sequence';
import type { State } from './state';

/** Gives each entry an item of its own, in any order. The last run takes the items that remain. */
export function matchInAnyOrder(
  { entries }: Sequence,
  list: List,
  start: State,
  next: Next,
): boolean {
  const runs = entries.filter((entry) => entry.kind === 'run');
  const matchers = entries.filter((entry) => entry.kind === 'item').map(({ matcher }) => matcher);
  // Those that name something choose first, and bare holes take what remains.
  matchers.sort((a, b) => Number(a.need === NO_NEED) - Number(b.need === NO_NEED));

  function bindRuns(remaining: readonly Node[], state: State): State | undefined {
    let bound: State | undefined = state;
    for (const run of runs) {
      if (run.name !== undefined) {
        const items = run === runs.at(-1) ? remaining : [];
        bound = bound?.bind(run.name, { kind: 'run', list, items });
      }
    }
    return bound;
  }

  function step(index: number, remaining: readonly Node[], state: State): boolean {
    const matcher = matchers[index];
    if (!matcher) {
      const bound = bindRuns(remaining, state);
      return bound !== undefined && next(bound);
    }
    return remaining.some((item) =>
      matchSparingly(matcher, item, state, (after) => {
        const others = remaining.filter((other) => other !== item);
        return step(index + 1, others, after);
      }),
    );
  }

  return step(0, list.items, start);
}
