// The checks of meaning that every grammar gets, and then its own.
import { excerptOf } from '../../../edit/notices';
import { TreeComparison } from '../../../edit/verify/comparison';
import { type Finding, refusal } from '../../../edit/verify/finding';
import type { EditToCheck } from '../../../edit/verify/rules';
import { unseenParts } from '../../../edit/verify/unseen-parts';
import { entryOf } from '../../../text/lazy';
import type { Node } from '../../../tree/nodes';
import type { EditGrammar } from '../rules';
import { changedEffects } from './effects';
import { strayJumps } from './jumps';
import { ReferentCheck } from './referents';

export function checkMeaningOf(
  editing: EditGrammar,
  edit: EditToCheck,
  which: 'all' | 'carried code',
): Finding[] {
  const { meaning, writing } = editing;
  const comparison = new TreeComparison(edit, writing.kindOf);
  const ofCarriedCode = [
    ...new ReferentCheck(editing, comparison).findings(),
    ...strayJumps(editing, comparison),
    ...meaning.checks.flatMap((check) => check(comparison)),
  ];
  if (which === 'carried code') {
    return ofCarriedCode;
  }
  const ofTargets = comparison
    .targets()
    .flatMap((placed) => [
      ...changedEffects(editing, placed),
      ...unseenParts(meaning.parts, placed),
    ]);
  return [...ofCarriedCode, ...repeatedKeys(editing, comparison), ...ofTargets];
}

/** An edit must not give a list a key that it has already. */
function repeatedKeys({ grammar }: EditGrammar, comparison: TreeComparison): Finding[] {
  const { after, pairing } = comparison;
  const items = comparison
    .touchedAfter()
    .all()
    .filter((node) => grammar.keyOf(node) !== undefined);
  const owners = new Set(items.flatMap((item) => after.parent(item) ?? []));
  return [...owners].flatMap((owner) => {
    const seen = new Map<string, Node>();
    const keys = after.shape.childrenOf(owner).flatMap((item) => grammar.keyOf(item) ?? []);
    return keys
      .filter((key) => after.shape.childrenOf(key).length === 0)
      .flatMap((key) => {
        const earlier = entryOf(seen, grammar.ownTextOf(key), () => key);
        const author =
          earlier === key
            ? undefined
            : (pairing.writerOf(key.start) ??
              pairing.writerOf(earlier.start) ??
              pairing.writerOf(key.end - 2) ??
              pairing.writerOf(earlier.end - 2));
        return author
          ? refusal(
              author,
              comparison.oldRangeOf(key),
              `there is already a key ${excerptOf(key, after)} here. Narrow the query, or edit this place by hand.`,
            )
          : [];
      });
  });
}
