import { type Place, SyngError } from '../../text/error';
import type { Node } from '../../tree/nodes';
import { type Form, isList } from '../forms';
import type { List } from '../list';
import type { NodeRules } from '../node-rules';

/** Both ends are included. They count from 1, or from the end of the list if they are negative. */
type PositionRange = readonly [from: number, to: number];

/** The first operand of `(arg 2.. value)` and the like. */
export interface ListPosition {
  /** Without them, any item will do. */
  readonly ranges?: readonly PositionRange[];
  /** A capture takes all the items that pass, as a run. */
  readonly capturesRun: boolean;
  /** The value asks for a spread, which is then known to be at its own position. */
  readonly takesSpread?: boolean;
}

interface ItemsAtPosition {
  /** The items that are sure to be there. */
  readonly items: readonly Node[];
  /** A spread may put others there. */
  readonly isUnknown: boolean;
}

export const ANY_POSITION: ListPosition = { capturesRun: false };

const FIRST_TO_LAST: PositionRange = [1, -1];

export function readPosition(form: Form, selector: string): ListPosition {
  if (form.kind === 'any') {
    return ANY_POSITION;
  }
  if (form.kind === 'number') {
    return { ranges: [checkedRange(form.value, form.value, form.place)], capturesRun: false };
  }
  if (form.kind === 'range') {
    return { ranges: [checkedRange(form.from, form.to ?? -1, form.place)], capturesRun: true };
  }
  if (isList(form, ':or')) {
    const branches = form.operands.map((operand) => readPosition(operand, selector));
    const ranges = branches.flatMap((branch) => branch.ranges ?? [FIRST_TO_LAST]);
    return { ranges, capturesRun: false };
  }
  throw new SyngError(
    `a position comes first: a number, a range or _, as in (${selector} 1 value) or (${selector} _ value).`,
    form.place,
  );
}

function checkedRange(from: number, to: number, place: Place): PositionRange {
  if (![from, to].every((end) => Number.isInteger(end) && end !== 0)) {
    throw new SyngError(
      'positions are whole numbers that count from 1, or from -1 at the end.',
      place,
    );
  }
  if (from > to && Math.sign(from) === Math.sign(to)) {
    throw new SyngError('this range runs backwards.', place);
  }
  return [from, to];
}

/** How long a list must be to have an item at the position. */
export function leastLengthFor({ ranges }: ListPosition): number | undefined {
  const lengths = ranges?.map(([from, to]) => (from > 0 ? from : -Math.min(to, -1)));
  return lengths && Math.min(...lengths);
}

/** In `f(a, ...xs, b)`, `a` is at 1 and `b` at -1, but nothing is known to be at 2. */
export function itemsAt(
  { ranges, capturesRun, takesSpread }: ListPosition,
  list: List,
  { isSpread, isNamedItem }: NodeRules,
): ItemsAtPosition {
  if (!ranges) {
    return { items: list.items, isUnknown: false };
  }
  const items = isNamedItem ? list.items.filter((item) => !isNamedItem(item)) : list.items;
  const firstSpread = items.findIndex(isSpread);
  const lastSpread = items.findLastIndex(isSpread);
  const indexOf = (position: number): number =>
    position > 0 ? position - 1 : items.length + position;
  /** How far short of the nearest spread a position lies, on the side that it counts from. */
  const marginOf = (position: number): number =>
    position > 0 ? firstSpread - indexOf(position) : indexOf(position) - lastSpread;

  const chosen: Node[] = [];
  let isUnknown = false;
  for (const [from, to] of ranges) {
    let first = Math.max(0, indexOf(from));
    let last = indexOf(to);
    // `2..` on `f(a, ...xs)` is all that follows `a`, however much that is.
    const reachesOver = capturesRun && from > 0 && to < 0;
    const leastMargin = reachesOver || takesSpread ? 0 : 1;
    if (firstSpread >= 0 && Math.min(marginOf(from), marginOf(to)) < leastMargin) {
      isUnknown = true;
      if (from < 0 && to > 0) {
        continue;
      }
      if (from > 0) {
        last = Math.min(last, firstSpread - 1);
      }
      if (to < 0) {
        first = Math.max(first, lastSpread + 1);
      }
    }
    for (const item of items.slice(first, Math.max(0, last + 1))) {
      if (item.type !== 'Elision') {
        chosen.push(item);
      }
    }
  }
  return { items: chosen, isUnknown };
}
