import type { Comment, Node } from './nodes';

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

/** `syntax` asks only that the text has one reading. `all` adds early errors, such as a name declared twice. */
export type Strictness = 'syntax' | 'all';

/** A text that no parser could read. The caller knows which file it is, and where in it the text starts. */
export class ParseError extends Error {
  readonly offset: number | undefined;

  constructor(fault: Fault) {
    super(fault.message);
    this.offset = fault.offsets[0];
  }
}
