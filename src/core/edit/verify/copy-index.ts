import { firstIndex, type Range } from '../../text/range';

/** A stretch of the old text that starts at `from`, and is in the new text at `to`. */
export interface Copy {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** Finds copies by their place in the old text. They overlap where a capture is written twice. */
export class CopyIndex {
  private readonly copies: readonly Copy[];
  /** For each copy, the furthest that it or any before it reaches. */
  private readonly reach: number[] = [];

  constructor(copies: readonly Copy[]) {
    this.copies = copies.toSorted((a, b) => a.from - b.from);
    for (const { from, length } of this.copies) {
      this.reach.push(Math.max(this.reach.at(-1) ?? 0, from + length));
    }
  }

  /** The ranges of the old text that have no copy. */
  gapsUpTo(length: number): Range[] {
    const starts = [...this.copies.map(({ from }) => from), length];
    return starts
      .map((end, index) => ({ start: this.reach[index - 1] ?? 0, end }))
      .filter(({ start, end }) => start < end);
  }

  copiesOf(offset: number): number[] {
    const first = firstIndex(this.reach, (end) => end > offset);
    const last = firstIndex(this.copies, ({ from }) => from > offset);
    return this.copies
      .slice(first, last)
      .filter(({ from, length }) => offset < from + length)
      .map(({ from, to }) => to + offset - from);
  }
}
