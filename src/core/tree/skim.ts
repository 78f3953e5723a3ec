// A skimmed tree leaves out the statements and class members that lie away from the places of interest.
// Nothing has to know which queries can bear that: to look into what was left out throws, and the caller starts again.
import type { Range } from '../text/range';

/** What a skimmed tree has to include. */
export interface Focus {
  /** Sorted. Without them, the calls with `leastArguments` or more are looked for. */
  readonly offsets: readonly number[] | undefined;
  readonly leastArguments?: number | undefined;
  /** For editing: the imports too, and the statements before and after each one that is kept. */
  readonly withSurroundings?: boolean | undefined;
}

const NEEDS_WHOLE_TREE = new Error('the whole tree is needed');

export class Skipped implements Range {
  constructor(
    readonly start: number,
    readonly end: number,
  ) {}

  get type(): never {
    return needWholeTree();
  }
}

export function needWholeTree(): never {
  throw NEEDS_WHOLE_TREE;
}

export function isSkipped(node: Range): boolean {
  return node instanceof Skipped;
}

/** Gives nothing if `action` looked into a part that was skipped. */
export function unlessSkipped<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error === NEEDS_WHOLE_TREE) {
      return undefined;
    }
    throw error;
  }
}
