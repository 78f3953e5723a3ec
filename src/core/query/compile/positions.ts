import { isSpread } from '../../../languages/javascript/syntax/kinds';
import { SyngError } from '../../text/error';
import type { Node } from '../../tree/nodes';
import type { Form } from '../forms';
import type { List } from '../list';

/** Inclusive spans, counted from 1, or from the end if negative. With no spans, any item. */
export interface ListPosition {
  readonly spans?: readonly (readonly [from: number, to: number])[];
  /** A capture takes a run. */
  readonly isRange: boolean;
  /** The value asks for a spread, which is then known to be at its own position. */
  readonly takesSpread?: boolean;
}

export const ANY_POSITION: ListPosition = { isRange: false };

export function positionOf(form: Form, selector: string): ListPosition {
  if (form.kind === 'any') {
    return ANY_POSITION;
  }
  if (form.kind === 'list' && form.head === ':or') {
    return {
      isRange: false,
      spans: form.operands.flatMap(
        (operand) => positionOf(operand, selector).spans ?? [[1, -1] as const],
      ),
    };
  }
  if (form.kind !== 'number' && form.kind !== 'range') {
    throw new SyngError(
      `a position comes first: a number, a range or _, as in (${selector} 1 value) or (${selector} _ value).`,
      form.place,
    );
  }
  const [from, to] = form.kind === 'number' ? [form.value, form.value] : [form.from, form.to ?? -1];
  if (![from, to].every((end) => Number.isInteger(end) && end !== 0)) {
    throw new SyngError(
      'positions are whole numbers that count from 1, or from -1 at the end.',
      form.place,
    );
  }
  if (from > to && Math.sign(from) === Math.sign(to)) {
    throw new SyngError('this range runs backwards.', form.place);
  }
  return { spans: [[from, to]], isRange: form.kind === 'range' };
}

/** The items that are sure to be at a position. `isUnknown` says that a spread may put others there. */
export function itemsAt(
  { spans, isRange, takesSpread }: ListPosition,
  { items }: List,
): { items: readonly Node[]; isUnknown: boolean } {
  if (!spans) {
    return { items, isUnknown: false };
  }
  const [firstSpread, lastSpread] = [items.findIndex(isSpread), items.findLastIndex(isSpread)];
  const chosen: Node[] = [];
  let isUnknown = false;
  for (const [from, to] of spans) {
    const indexOf = (position: number): number =>
      position > 0 ? position - 1 : items.length + position;
    // How many items lie between a position and the nearest spread, on the side that it counts from.
    const margin = (position: number): number =>
      firstSpread < 0
        ? Infinity
        : position > 0
          ? firstSpread - indexOf(position)
          : indexOf(position) - lastSpread;
    let [first, last] = [Math.max(0, indexOf(from)), indexOf(to)];
    // `2..` on `f(a, ...xs)` is all that follows `a`, however much that is.
    const reachesOver = isRange && from > 0 && to < 0;
    const least = reachesOver || takesSpread ? 0 : 1;
    if (margin(from) < least || margin(to) < least) {
      isUnknown = true;
      if (from > 0) {
        last = Math.min(last, firstSpread - 1);
      }
      if (to < 0) {
        first = Math.max(first, lastSpread + 1);
      }
      if (from < 0 && to > 0) {
        continue;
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
