// The new text is parsed again. An edit that does not parse, or parses as something else, is
// refused.
import { rangesAfter } from '../../text/edits';
import type { Focus } from '../../tree/skim';
import { SourceFile } from '../../tree/source-file';
import type { Change, Refusals } from '../plan/model';
import { unlessEmpty } from '../plan/plan';
import type { Rendering } from '../render/render';
import type { Setting } from '../setting';
import { blameByPosition, blameByTryingEachAlone, blameFirstToFail } from './blame';
import { brokenClaims } from './broken-claims';
import { lastingFaults } from './faults';
import { unfaithfulChanges } from './fidelity';
import { objectedChanges } from './objections';
import type { RulesForVerifying } from './rules';

/**
 * The new file if every edit reads as it was meant, and otherwise at least one change to leave out.
 */
export type Verdict = { readonly file: SourceFile } | { readonly refused: Refusals };

export function verify(
  rules: RulesForVerifying,
  before: SourceFile,
  changes: readonly Change[],
  rendering: Rendering,
  setting: Setting,
): Verdict {
  const unwritable =
    unlessEmpty(objectedChanges(rendering, setting)) ??
    unlessEmpty(rendering.refused) ??
    unlessEmpty(unfaithfulChanges(rendering, before, rules.verify.placeholder));
  if (unwritable) {
    return { refused: unwritable };
  }

  const focus = before.skimmedAt && focusOn(rendering);
  const { file, faults: allFaults } = rules.verify.reparse(rendering.text, before, { focus });
  const faults = lastingFaults(rules.verify, allFaults, changes);
  const parses = file !== undefined && faults.length === 0;
  const broken = parses ? brokenClaims(rules, rendering.claims, file) : [];
  if (parses && broken.length === 0) {
    return { file };
  }

  // There are three ways to find the guilty change. The cheapest comes first.
  const refused =
    (file && unlessEmpty(blameByPosition(rules, faults, broken, rendering, file))) ??
    unlessEmpty(blameByTryingEachAlone(rules, changes, before)) ??
    blameFirstToFail(rules, changes, before);
  return { refused };
}

/** The places of the new text that the claims and the checks of meaning look at. */
function focusOn({ claims, edits }: Rendering): Focus {
  const claimed = claims.map(({ start }) => start.at);
  const edges = rangesAfter(edits).flatMap(({ start, end }) => [start - 1, end]);
  const offsets = [...claimed, ...edges].sort((a, b) => a - b);
  return { offsets, withSurroundings: true };
}
