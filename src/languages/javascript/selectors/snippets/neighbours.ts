import type { List } from '../../../../core/query/list';
import type { Matcher } from '../../../../core/query/match/matcher';
import { elsewhere, needAll } from '../../../../core/query/match/needs';
import { matchSequence, type Sequence } from '../../../../core/query/match/sequence';
import type { Scene, State } from '../../../../core/query/match/state';
import { firstIndex } from '../../../../core/text/range';
import type { Node, NodeType } from '../../../../core/tree/nodes';
import { adopt } from '../../../../core/tree/source-file';
import { listUnder } from '../../syntax/lists';

/**
 * A snippet of several statements matches as many neighbours, from the one that is tested on.
 * `firstType` is the type of the first statement, unless that is a hole.
 */
export function neighboursMatcher(sequence: Sequence, firstType: NodeType | undefined): Matcher {
  const startsWithRun = sequence.entries[0]?.kind === 'run';
  return {
    types: firstType && new Set([firstType]),
    need: needAll(sequence.needs.map(elsewhere)),
    match(node, state, next) {
      const list = statementsAround(node, state.scene);
      if (!list) {
        return false;
      }
      const from = firstIndex(list.items, ({ start }) => start >= node.start);
      // A run at the start takes all that comes before, so it is tried from the first item only.
      if (list.items[from] !== node || (startsWithRun && from > 0)) {
        return false;
      }
      const widen = (after: State, end: number): boolean => {
        const neighbours = neighboursFrom(node, list.items.slice(from, end), list.owner);
        return next(after.with({ kind: 'widen', node, to: neighbours }));
      };
      return matchSequence(sequence, list, state, widen, { from, isOpen: true });
    },
  };
}

/** The block's or the case's list that the node is in. */
function statementsAround(node: Node, scene: Scene): List | undefined {
  const seat = scene.file.seatOf(node);
  if (seat?.index === undefined || (seat.key !== 'body' && seat.key !== 'consequent')) {
    return undefined;
  }
  return scene.memo(seat.parent, () => listUnder(seat.parent, seat.key));
}

function neighboursFrom(first: Node, items: readonly Node[], parent: Node): Node {
  const end = items.at(-1)?.end ?? first.end;
  return adopt({ type: 'Neighbours', items, start: first.start, end }, parent);
}
