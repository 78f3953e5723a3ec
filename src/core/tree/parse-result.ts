import type { Comment, Node } from './nodes';

/** A syntax error, as a parser reports it. */
export interface Fault {
  readonly message: string;
  /** The places involved, the last one first: a redeclaration has two. */
  readonly offsets: readonly number[];
}

/** What a parser gives. With `faults`, the tree may be missing or partial. */
export interface ParseResult<Root extends Node = Node> {
  readonly program: Root | undefined;
  readonly comments: readonly Comment[];
  readonly faults: readonly Fault[];
  /** For a skimmed tree, the offsets that it was built round. */
  readonly skimmedAt?: readonly number[] | undefined;
}

/**
 * Which faults to report. `syntax` asks only that the text gives a tree. `all` adds the errors that
 * leave the tree in no doubt, such as a name that is declared twice.
 */
export type Strictness = 'syntax' | 'all';

/** No parser could read a text. It is left to the caller to say which file that is. */
export class ParseError extends Error {
  readonly offset: number | undefined;

  constructor(fault: Fault) {
    super(fault.message);
    this.offset = fault.offsets[0];
  }
}
