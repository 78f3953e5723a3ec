// A skimmed tree leaves out the statements and class members that lie away from the places of
// interest. No code has to know which queries can bear that. To look into a part that was left out
// throws, and the caller then starts again with the whole tree.
import type { Range } from '../text/range';

/** What a skimmed tree has to include. */
export interface Focus {
  /** The places of interest, sorted. */
  readonly offsets: readonly number[] | undefined;
  /** Without `offsets`, the places of interest are the calls with at least so many arguments. */
  readonly leastArguments?: number | undefined;
  /** For editing: the imports too, and the statements before and after each one that is kept. */
  readonly withSurroundings?: boolean | undefined;
}

const NEEDS_WHOLE_TREE = new Error('the whole tree is needed');

/** Takes the place of a node that was left out. Only its range may be read. */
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
