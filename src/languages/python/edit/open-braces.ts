// The template `{$$$items}` is a set or a dictionary, by what it is filled with.
import type { Target } from '../../../core/edit/plan/model';
import { HOLE_PLACEHOLDER } from '../../../core/grammar/syntax/placeholders';
import { contains } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import { identifierOf } from '../syntax/kinds';

export function isOpenBraces(node: Node): boolean {
  const isHole = (item: Node): boolean => HOLE_PLACEHOLDER.test(identifierOf(item) ?? '');
  return node.type === 'Set' && node.elts.every(isHole);
}

/** With nothing in them they are a dictionary, which is right only in place of one. */
export function objectionToEmptySet({ node, skeleton, placements }: Target): string | undefined {
  const isLeftEmpty = (part: Node): boolean =>
    isOpenBraces(part) && !placements.some(({ hole }) => contains(part, hole));
  const hasEmptySet = skeleton?.nodes.some((root) =>
    skeleton.file.shape.someNode(root, isLeftEmpty),
  );
  return hasEmptySet && node.type !== 'Dict' && !isCallOfDict(node)
    ? '`{}` would be a dictionary, and the template may mean a set. Narrow the query, or edit this place by hand.'
    : undefined;
}

function isCallOfDict(node: Node): boolean {
  return node.type === 'Call' && identifierOf(node.func) === 'dict';
}
