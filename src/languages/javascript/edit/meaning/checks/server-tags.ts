// In a server template, each tag of an edit is carried over once and in order, and none is a
// control tag.
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import { authorFor } from '../../../../../core/edit/verify/revision';
import { overlaps } from '../../../../../core/text/range';
import type { Comparison } from '../comparison';

export function checkServerTags({ pairing, setting, targets, before }: Comparison): Finding[] {
  const faults = setting.host?.tagFaults(pairing.edits()) ?? [];
  return faults.map(({ edit, reason }) => {
    // If the fault is that of a match inside it, that one is found in the next round.
    const outermost = targets().find(
      ({ target, file }) => file === before && overlaps(target, edit),
    )?.target;
    return refusal(outermost && authorFor(outermost), edit, reason);
  });
}
