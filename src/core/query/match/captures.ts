import { fingerprint, sameCode } from '../../../languages/javascript/syntax/same-code';
import type { Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { List } from '../list';

/** Where a pattern matched: the node, the text that was read from it, and the stretch of that text. */
export interface Stretch extends Range {
  readonly node: Node;
  readonly value: string;
}

/** Items of one list, in order. They need not be neighbours. */
export interface Run {
  readonly kind: 'run';
  readonly list: List;
  readonly items: readonly Node[];
}

export type Captured =
  | { readonly kind: 'node'; readonly node: Node }
  | Run
  /** A group of a pattern. */
  | { readonly kind: 'text'; readonly text: string; readonly stretch: Stretch };

export type Captures = ReadonlyMap<string, Captured>;

/** Backtracking tries many runs and keeps few, so the items are copied only when they are read. */
export class Slice implements Run {
  readonly kind = 'run';
  private copied: readonly Node[] | undefined;

  constructor(
    readonly list: List,
    private readonly from: number,
    private readonly to: number,
  ) {}

  get items(): readonly Node[] {
    return (this.copied ??= this.list.items.slice(this.from, this.to));
  }
}

export function nodesOf(captured: Captured): readonly Node[] {
  return captured.kind === 'node' ? [captured.node] : captured.kind === 'run' ? captured.items : [];
}

export function holdSameCode(a: Captured, b: Captured): boolean {
  const [left, right] = [nodesOf(a), nodesOf(b)];
  return (
    left.length === right.length &&
    left.every((node, index) => sameCode(node, right[index] as Node))
  );
}

export function fingerprintOf(captured: Captured): string {
  return nodesOf(captured).map(fingerprint).join();
}
