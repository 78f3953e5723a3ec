// What the skims of all grammars share. One `Skipped` node stands for any number of statements.
import type { Range } from '../../text/range';
import type { Comment } from '../../tree/nodes';
import { type Focus, isSkipped, needWholeTree } from '../../tree/skim';

/** In a shorter text there is little to win, so all of it is parsed, and any fault is found. */
const SHORTEST_SKIMMED = 2000;

/** An edit is made only in a file that has been parsed whole. */
export function maySkim(focus: Focus | undefined, text: string): focus is Focus {
  return focus !== undefined && !focus.withSurroundings && text.length >= SHORTEST_SKIMMED;
}

/** What a scan of the text has found, with no parse. */
export interface Skim {
  /** The places of interest, sorted. */
  readonly offsets: readonly number[];
  /** The ranges that can be left out, in order. */
  readonly gaps: readonly Range[];
  /** All that the text has, so that a query for one needs no more of the tree. */
  readonly comments: readonly Comment[];
}

/** Gives the items, unless some are left out, since then not even their number is known. */
export function checkedWhole<Items extends readonly Range[]>(items: Items): Items {
  return items.some(isSkipped) ? needWholeTree() : items;
}

/** Finds the brackets that may hold the arguments of a call, by the commas in them. */
export class LongListFinder {
  private readonly found: number[] = [];
  private readonly open: { start: number; commas: number }[] = [];

  constructor(private readonly leastItems: number) {}

  get offsets(): number[] {
    return this.found.sort((a, b) => a - b);
  }

  enter(start: number): void {
    this.open.push({ start, commas: 0 });
  }

  addComma(): void {
    const innermost = this.open.at(-1);
    if (innermost) {
      innermost.commas += 1;
    }
  }

  leave(bracket: string): void {
    const closed = this.open.pop();
    if (closed && bracket === ')') {
      this.consider(closed.start, closed.commas);
    }
  }

  consider(offset: number, commas: number): void {
    if (commas + 1 >= this.leastItems) {
      this.found.push(offset);
    }
  }
}
