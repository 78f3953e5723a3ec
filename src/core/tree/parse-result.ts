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

export const TOO_DEEP = 'the code is nested too deeply to parse';

/** What to say of code that parses as no kind of fragment, given its faults as some of them. */
export function explainFaults(
  faults: readonly Fault[],
  code: string,
): { reason: string; offset: number } {
  const offsetOf = ({ offsets }: Fault): number => offsets[0] ?? 0;
  const furthest = faults.reduce((best, fault) =>
    offsetOf(fault) >= offsetOf(best) ? fault : best,
  );
  const offset = offsetOf(furthest);
  if (offset >= code.trimEnd().length) {
    return { reason: 'it ends too early. Is a bracket left open?', offset };
  }
  return { reason: `${furthest.message.replace(/\.$/, '')}.`, offset };
}
