// A list described in full: each item in order, with runs between.
import type { Node } from '../../tree/nodes';
import type { List } from '../list';
import { Slice } from './captures';
import { firstWay, type Tracked } from './matcher';
import type { State } from './state';
import type { Traits } from './traits';

export type SequenceEntry =
  /** An optional one may also match no item. */
  | { readonly kind: 'item'; readonly matcher: Tracked; readonly isOptional?: boolean }
  | {
      readonly kind: 'run';
      readonly name: string | undefined;
      readonly accepts?: ((item: Node) => boolean) | undefined;
    };

export interface Sequence {
  readonly entries: readonly SequenceEntry[];
  /** Whether the pieces from an index on can fail at a position once and for all, whatever came before. */
  readonly forgetsPast: (index: number) => boolean;
}

/** Where to start, and whether items may be left over after the last piece. */
export interface Window {
  readonly from: number;
  readonly isOpen: boolean;
}

const WHOLE: Window = { from: 0, isOpen: false };

export function sequenceOf(watched: readonly (readonly [SequenceEntry, Traits])[]): Sequence {
  let firstTied: number | undefined;
  return {
    entries: watched.map(([piece]) => piece),
    forgetsPast(index) {
      firstTied ??= watched.findIndex(([, traits]) => traits.shared.length > 0);
      return firstTied < 0 || index <= firstTied;
    },
  };
}

/** `next` is also given the index after the last item that was taken. A run takes as few items as it can. */
export function matchSequence(
  { entries: pieces, forgetsPast }: Sequence,
  list: List,
  start: State,
  next: (state: State, end: number) => boolean,
  { from, isOpen }: Window = WHOLE,
): boolean {
  const { items } = list;
  const { scene } = start;
  // For each run, the least position from which it has failed: it then fails from every later one.
  let failedFrom: number[] | undefined;

  const step = (index: number, at: number, state: State): boolean => {
    const piece = pieces[index];
    if (!piece) {
      return (isOpen || at === items.length) && next(state, at);
    }
    const { solutions } = scene;
    if (piece.kind === 'item') {
      const item = items[at];
      if (
        item &&
        takeItem(piece.matcher, item, state.look('seen', item), (after) =>
          step(index + 1, at + 1, after),
        )
      ) {
        return true;
      }
      return (
        piece.isOptional === true && scene.solutions === solutions && step(index + 1, at, state)
      );
    }
    const remembers = forgetsPast(index + 1) && !piece.accepts;
    const limit = Math.min(items.length, (failedFrom?.[index] ?? Infinity) - 1);
    const isLast = index === pieces.length - 1;
    for (let end = isLast ? items.length : at; end <= limit; end++) {
      const run = new Slice(list, at, end);
      if (piece.accepts && !run.items.every(piece.accepts)) {
        break;
      }
      const bound = piece.name === undefined ? state : state.bind(piece.name, run);
      if (
        bound &&
        step(index + 1, end, scene.recordsLooks ? bound.with({ kind: 'seenRun', run }) : bound)
      ) {
        return true;
      }
    }
    if (remembers && scene.solutions === solutions) {
      (failedFrom ??= [])[index] = Math.min(at, limit + 1);
    }
    return false;
  };
  return step(0, from, start);
}

function takeItem(
  matcher: Tracked,
  item: Node,
  state: State,
  next: (state: State) => boolean,
): boolean {
  if (!matcher.traits.needsOneWay(state)) {
    return matcher.match(item, state, next);
  }
  const found = firstWay((stop) => matcher.match(item, state, stop));
  return found !== undefined && next(found);
}

export function leastItems(pieces: readonly SequenceEntry[]): number {
  return pieces.filter((piece) => piece.kind === 'item' && !piece.isOptional).length;
}

/** A quick test that spares most lists the real one. */
export function fitsLength(pieces: readonly SequenceEntry[]): (length: number) => boolean {
  const least = leastItems(pieces);
  const most = pieces.some(({ kind }) => kind === 'run') ? Infinity : pieces.length;
  return (length) => least <= length && length <= most;
}
