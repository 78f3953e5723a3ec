import type { Node } from '../tree/nodes';

/** A list that a node holds, with its items as a query counts them. */
export interface List {
  /** The node whose field the list is. */
  readonly owner: Node;
  readonly key: string;
  readonly items: readonly Node[];
}

/** One sort of list, such as the arguments of a call, as a language declares it for queries. */
export interface ListDeclaration {
  /** The selector for its items, such as `arg`. */
  readonly selector: string;
  /** What messages call the items. */
  readonly plural: string;
  /** The items go by name and not by position, so `(obj url)` is short for `(obj (prop url))`. */
  readonly isKeyed: boolean;
  /** It is the list of a `:field`, so any selector for items may test it. */
  readonly takesAnySelector?: boolean;
  /** A tree can be skimmed for the calls that have enough of these. */
  readonly holdsArguments: boolean;
  /** Whether such a list is a field of this very node. */
  readonly isOwner: (node: Node) => boolean;
  /** The list on a selected node. It is empty if the node has none. */
  readonly listOn: (node: Node) => List;
}
