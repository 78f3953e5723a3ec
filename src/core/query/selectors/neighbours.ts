import { firstIndex } from '../../text/range';
import { listAt, type Node, type NodeType } from '../../tree/nodes';
import { adopt, type Seat } from '../../tree/source-file';
import type { List } from '../list';
import type { Matcher } from '../match/matcher';
import { elsewhere, needAll } from '../match/needs';
import { matchSequence, type Sequence } from '../match/sequence';
import type { Scene, State } from '../match/state';

/**
 * A snippet of several statements matches as many neighbours, from the one that is tested on.
 * `firstTypes` are those of the first statement, unless that is a hole.
 */
export function neighboursMatcher(
  sequence: Sequence,
  firstTypes: readonly NodeType[] | undefined,
  holdsStatements: (seat: Seat) => boolean,
): Matcher {
  const startsWithRun = sequence.entries[0]?.kind === 'run';
  return {
    types: firstTypes && new Set(firstTypes),
    need: needAll(sequence.needs.map(elsewhere)),
    match(node, state, next) {
      const list = statementsAround(node, state.scene, holdsStatements);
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
function statementsAround(
  node: Node,
  scene: Scene,
  holdsStatements: (seat: Seat) => boolean,
): List | undefined {
  const seat = scene.file.seatOf(node);
  if (seat?.index === undefined || !holdsStatements(seat)) {
    return undefined;
  }
  const { parent, key } = seat;
  return scene.memo(listAt(parent, key), () => scene.language.listUnder(parent, key));
}

export function neighboursFrom(first: Node, items: readonly Node[], parent: Node): Node {
  const end = items.at(-1)?.end ?? first.end;
  return adopt({ type: 'Neighbours', items, start: first.start, end }, parent);
}
