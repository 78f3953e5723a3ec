// What the other clauses of a match do to the code that one template carries.
import type { Match } from '../../query/searching/search';
import { oncePer } from '../../text/lazy';
import { contains, type Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { Insertion } from './model';

/** A match may have thousands of targets, and each asks for these. */
const editedNodesOf = oncePer(({ replacements }: Match): ReadonlySet<Node> => {
  const edits = replacements.filter(({ clause }) => !clause.addition);
  return new Set(edits.map(({ node }) => node));
});

/** Whether the match deletes or replaces a node, outside what one template takes the place of. */
export function editedElsewhere(
  match: Match,
  range: Range,
  insertion: Insertion | undefined,
): (node: Node) => boolean {
  return (node) => editedNodesOf(match).has(node) && (!!insertion || !contains(range, node));
}
