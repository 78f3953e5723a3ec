/** Offsets in UTF-16 units; `end` is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function sameRange(a: Range, b: Range): boolean {
  return a.start === b.start && a.end === b.end;
}

/** Source order, outer before inner. */
export function bySourceOrder(a: Range, b: Range): number {
  return a.start - b.start || b.end - a.end;
}

/**
 * The index of the first item that passes, or the length if none does. It bisects, so all the items
 * that pass must come last.
 */
export function firstIndex<T>(items: ArrayLike<T>, passes: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as T)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

/** The items that start inside `range`, of a list in source order. */
export function startingIn<T extends Range>(items: readonly T[], range: Range): T[] {
  return items.slice(
    firstIndex(items, (item) => item.start >= range.start),
    firstIndex(items, (item) => item.start >= range.end),
  );
}

/** The item that holds `offset`, of a list in source order with no overlaps. */
export function holding<T extends Range>(items: readonly T[], offset: number): T | undefined {
  const item = items[firstIndex(items, ({ end }) => end > offset)];
  return item && item.start <= offset ? item : undefined;
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

/**
 * Gives a way to find the ranges that hold an offset, the innermost first. The ranges may nest, but
 * must not cross.
 */
export function holdersAmong<T extends Range>(
  ranges: readonly T[],
): (offset: number) => Generator<T, undefined> {
  const sorted = [...ranges].sort(bySourceOrder);
  const outerOf = new Map<T, T | undefined>();
  const open: T[] = [];
  for (const range of sorted) {
    while (open.length > 0 && !contains(open.at(-1) as T, range)) {
      open.pop();
    }
    outerOf.set(range, open.at(-1));
    open.push(range);
  }
  return function* holders(offset): Generator<T, undefined> {
    const lastToStart = sorted[firstIndex(sorted, ({ start }) => start > offset) - 1];
    for (let range = lastToStart; range; range = outerOf.get(range)) {
      if (offset < range.end) {
        yield range;
      }
    }
  };
}

/** Whether one of the sorted offsets lies in the range. */
export function holdsAny(range: Range, offsets: readonly number[]): boolean {
  const nextOffset = offsets[firstIndex(offsets, (offset) => offset >= range.start)] ?? Infinity;
  return nextOffset < range.end;
}

/** The range alone, without the other fields of the node or the edit that has it. */
export function rangeOf({ start, end }: Range): Range {
  return { start, end };
}

/** A copy that lies `by` further on, with its other fields. For a node, take `rangeOf` first. */
export function shifted<T extends Range>(range: T, by: number): T {
  return { ...range, start: range.start + by, end: range.end + by };
}

/** A key for a map, which is equal for ranges that are the same. */
export function rangeKey({ start, end }: Range): string {
  return `${start}-${end}`;
}
