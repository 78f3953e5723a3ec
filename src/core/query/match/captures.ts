import type { Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { List } from '../list';

/** A part of the text that a selector read from a node. The offsets count in `value`. */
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

/** What a name holds. `text` is what a group of a pattern matched. */
export type Captured =
  | { readonly kind: 'node'; readonly node: Node }
  | Run
  | { readonly kind: 'text'; readonly text: string; readonly stretch: Stretch };

export type Captures = ReadonlyMap<string, Captured>;

/** Backtracking tries many runs and keeps few, so the items are copied only when they are read. */
export class LazyRun implements Run {
  readonly kind = 'run';
  private copied: readonly Node[] | undefined;

  constructor(
    readonly list: List,
    private readonly from: number,
    private readonly to: number,
  ) {}

  get items(): readonly Node[] {
    this.copied ??= this.list.items.slice(this.from, this.to);
    return this.copied;
  }
}

export function nodesOf(captured: Captured): readonly Node[] {
  switch (captured.kind) {
    case 'node':
      return [captured.node];
    case 'run':
      return captured.items;
    case 'text':
      return [];
  }
}
