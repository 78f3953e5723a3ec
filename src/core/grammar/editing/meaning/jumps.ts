// A `break`, a `return` and the like still belong to the loop or the function that they did.
import { excerptOf } from '../../../edit/notices';
import type { TreeComparison } from '../../../edit/verify/comparison';
import { type Finding, refusal } from '../../../edit/verify/finding';
import { contains } from '../../../text/range';
import type { Node } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import { withoutPrefix } from '../../syntax/extents';
import type { EditGrammar } from '../rules';

export function strayJumps(
  { grammar, meaning }: EditGrammar,
  comparison: TreeComparison,
): Finding[] {
  const { before, after, pairing } = comparison;
  const findings: Finding[] = [];
  const bareStartOf = (node: Node, file: SourceFile): number =>
    withoutPrefix(node, grammar.prefixKey, file).start;

  const isSameOwner = (oldOwner: Node | undefined, newOwner: Node | undefined): boolean => {
    if (!oldOwner || !newOwner) {
      return oldOwner === newOwner;
    }
    const newStart = bareStartOf(newOwner, after);
    const place = pairing.placeOf(newStart);
    const oldStart = bareStartOf(oldOwner, before);
    // A template may write the loop or the function anew.
    const target = pairing.writerOf(newStart)?.target;
    const isRewritten =
      target !== undefined &&
      contains(target, { start: oldStart, end: oldOwner.end }) &&
      pairing.copiesOf(oldStart).length === 0;
    return isRewritten || (place >= oldOwner.start && place <= oldStart);
  };

  for (const jump of comparison.touchedAfter().all()) {
    const isOwner = meaning.ownerTestFor(jump, after);
    const author = isOwner && pairing.authorOf(jump.start);
    const original = author && originalOfJump(jump, comparison);
    const wasOwner = original && meaning.ownerTestFor(original, before);
    if (
      wasOwner &&
      !isSameOwner(before.ancestor(original, wasOwner), after.ancestor(jump, isOwner))
    ) {
      const message = `${excerptOf(original, before)} changes its meaning, since it would belong to another loop or function. Narrow the query, or edit this place by hand.`;
      findings.push(
        refusal(comparison.blame(after.ancestor(jump, isOwner)) ?? author, original, message),
      );
    }
  }
  return findings;
}

/**
 * Its operand may have been edited, so it is known by its own token, which is at one of its ends.
 */
function originalOfJump(jump: Node, { after, before, pairing }: TreeComparison): Node | undefined {
  const offset = [jump.start, jump.end - 1].find((each) => after.nodeAt(each) === jump);
  const oldOffset = offset === undefined ? undefined : pairing.oldOffsetOf(offset);
  const original = oldOffset === undefined ? undefined : before.nodeAt(oldOffset);
  return original?.type === jump.type ? original : undefined;
}
