// A list described in full, as in `(call f 1 $$$rest)`: each item in order, with runs between.
import type { Node } from '../../tree/nodes';
import type { List } from '../list';
import { matchSparingly } from './backtracking';
import { LazyRun } from './captures';
import type { Next, TrackedMatcher } from './matcher';
import type { Need } from './needs';
import type { State } from './state';
import type { Traits } from './traits';

interface ItemEntry {
  readonly kind: 'item';
  readonly matcher: TrackedMatcher;
  /** It may also match no item. */
  readonly isOptional?: boolean;
}

interface RunEntry {
  readonly kind: 'run';
  readonly name: string | undefined;
  /** The items that the run may take. If this is left out, it may take any. */
  readonly accepts?: ((item: Node) => boolean) | undefined;
}

export type SequenceEntry = ItemEntry | RunEntry;

/** Where in the list to start, and whether items may be left over after the last entry. */
interface Bounds {
  readonly from: number;
  readonly isOpen: boolean;
}

const WHOLE_LIST: Bounds = { from: 0, isOpen: false };

export class Sequence {
  readonly entries: readonly SequenceEntry[];
  /** The needs of the entries that must have an item. */
  readonly needs: readonly Need[];
  readonly leastItems: number;
  private readonly mostItems: number;
  private firstWithSharedName: number | undefined;

  constructor(private readonly watched: readonly (readonly [SequenceEntry, Traits])[]) {
    this.entries = watched.map(([entry]) => entry);
    const items = this.entries.filter((entry) => entry.kind === 'item');
    const required = items.filter(({ isOptional }) => !isOptional);
    this.needs = required.map(({ matcher }) => matcher.need);
    this.leastItems = required.length;
    this.mostItems = items.length < this.entries.length ? Infinity : items.length;
  }

  /** The same without some of its entries. */
  only(keeps: (index: number) => boolean): Sequence {
    return new Sequence(this.watched.filter((_, index) => keeps(index)));
  }

  /** A quick test that spares most lists the real one. */
  fitsLength(length: number): boolean {
    return this.leastItems <= length && length <= this.mostItems;
  }

  /** Whether the entries from `index` on match the same way whatever the earlier ones took. */
  forgetsPast(index: number): boolean {
    this.firstWithSharedName ??= this.watched.findIndex(
      ([, traits]) => traits.sharedNames.length > 0,
    );
    return this.firstWithSharedName < 0 || index <= this.firstWithSharedName;
  }
}

/** A run takes as few items as it can. `next` is also given the index after the last item taken. */
export function matchSequence(
  sequence: Sequence,
  list: List,
  start: State,
  next: (state: State, end: number) => boolean,
  { from, isOpen }: Bounds = WHOLE_LIST,
): boolean {
  const { entries } = sequence;
  const { items } = list;
  const { scene } = start;
  // For each run, the least position from which it has failed. It then fails from every later one,
  // and without this note a list with several runs would take exponential time.
  let failedFrom: number[] | undefined;

  /** Matches the entries from `index` on against the items from `at` on. */
  function step(index: number, at: number, state: State): boolean {
    const entry = entries[index];
    if (!entry) {
      return (isOpen || at === items.length) && next(state, at);
    }
    if (entry.kind === 'run') {
      return takeRun(entry, index, at, state);
    }
    const { solutions } = scene;
    const item = items[at];
    const goOn: Next = (after) => step(index + 1, at + 1, after);
    if (item && matchSparingly(entry.matcher, item, state.look('seen', item), goOn)) {
      return true;
    }
    const maySkip = entry.isOptional === true && scene.solutions === solutions;
    return maySkip && step(index + 1, at, state);
  }

  function takeRun({ name, accepts }: RunEntry, index: number, at: number, state: State): boolean {
    const { solutions } = scene;
    const isLast = index === entries.length - 1;
    const firstEnd = isLast ? items.length : at;
    const lastEnd = Math.min(items.length, (failedFrom?.[index] ?? Infinity) - 1);
    for (let end = firstEnd; end <= lastEnd; end++) {
      const run = new LazyRun(list, at, end);
      if (accepts && !run.items.every(accepts)) {
        break;
      }
      const bound = name === undefined ? state : state.bind(name, run);
      if (bound && step(index + 1, end, bound.lookAtRun(run))) {
        return true;
      }
    }
    const hasFailed = scene.solutions === solutions;
    if (hasFailed && !accepts && sequence.forgetsPast(index + 1)) {
      failedFrom ??= [];
      failedFrom[index] = Math.min(at, lastEnd + 1);
    }
    return false;
  }

  return step(0, from, start);
}
