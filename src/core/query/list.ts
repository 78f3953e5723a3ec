import type { Node } from '../tree/nodes';

/** Each kind of list has the name of the selector for its items, as in `(arg 1 value)`. */
export type ListKind = 'arg' | 'el' | 'prop' | 'attr' | 'child';

/** A list that a node holds, with its items as a query counts them. */
export interface List {
  /** The node whose field the list is. */
  readonly owner: Node;
  readonly key: string;
  readonly items: readonly Node[];
}
