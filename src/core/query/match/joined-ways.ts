import { entryOf } from '../../text/lazy';
import { bySourceOrder } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { List } from '../list';
import { capturesOf, type Fact, State } from './state';

/**
 * One state with the facts of several ways, each of which went on from `start` with one item of a
 * list. A name that they capture holds the run of all that they found.
 */
export function joinedAsRuns(ways: readonly State[], start: State, list: List): State {
  const runs = new Map<string, Set<Node>>();
  const facts: Fact[] = [];
  for (const way of ways) {
    const own = way.since(start);
    for (const fact of own) {
      if (fact.kind === 'capture' && fact.value.kind === 'node') {
        entryOf(runs, fact.name, () => new Set()).add(fact.value.node);
      } else if (fact.kind === 'replace') {
        // The template of one item is filled with that item's own captures.
        facts.push({ ...fact, ownCaptures: fact.ownCaptures ?? capturesOf(own) });
      } else {
        facts.push(fact);
      }
    }
  }
  for (const [name, nodes] of runs) {
    const items = [...nodes].sort(bySourceOrder);
    facts.push({ kind: 'capture', name, value: { kind: 'run', list, items } });
  }
  return start.withAll(facts);
}
