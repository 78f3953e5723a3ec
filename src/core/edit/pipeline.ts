// The way of every edit: plan, render, verify. Whatever is refused on the way is left out, and the
// rest is made again.
import { bySourceOrder, rangeOf } from '../text/range';
import { SourceFile } from '../tree/source-file';
import type { EditingRules } from './language';
import type { Notice } from './notices';
import type { Outcome } from './outcome';
import { findCollisions, sortedTargets } from './plan/collisions';
import type { Refusals } from './plan/model';
import { Plan, unlessEmpty } from './plan/plan';
import { render } from './render/render';
import type { Setting } from './setting';
import { blameInBatches } from './verify/blame';
import { judge, type Judgement, refusalsIn } from './verify/judge';
import { Pairing, rangeInOriginal } from './verify/pairing';
import { renderedRevision, Revision } from './verify/revision';
import { verify } from './verify/verify';

/** Plans one rewrite for the script as the `earlier` revisions have left it. */
export type Planner = (file: SourceFile, earlier: readonly Revision[]) => Plan;

/** Makes each planner's changes in turn, and then checks what they mean together. */
export function editScript(
  rules: EditingRules,
  original: SourceFile,
  planners: readonly Planner[],
  setting: Setting,
): Outcome {
  const plans: Plan[] = [];
  // For each plan that has been carried out, its revisions.
  const made: (readonly Revision[])[] = [];
  for (;;) {
    const revisions = made.flat();
    const planner = planners[made.length];
    if (planner) {
      const file = revisions.at(-1)?.after ?? original;
      const plan = (plans[made.length] ??= planner(file, revisions));
      const result = carryOut(rules, plan, setting);
      if ('refused' in result) {
        plan.refuse(result.refused);
      } else {
        made.push(result.revisions);
      }
      continue;
    }

    const judgement = judge(rules.verify, revisions, setting);
    const refused = refusalsIn(judgement);
    const guiltyIndex = plans.findIndex((plan) => plan.shareOf(refused).size > 0);
    const guilty = plans[guiltyIndex];
    if (!guilty) {
      return outcomeOf(plans, made, judgement);
    }
    guilty.refuse(guilty.shareOf(refused));
    // The later plans were made for a text that is now another, so they start again.
    plans.length = guiltyIndex + 1;
    made.length = guiltyIndex;
  }
}

/** Either the revisions that a plan makes, or at least one change to leave out. */
type Attempt = { readonly revisions: readonly Revision[] } | { readonly refused: Refusals };

/** Renders and verifies the changes that remain, and then puts the imports right. */
function carryOut(rules: EditingRules, plan: Plan, setting: Setting): Attempt {
  const { file } = plan;
  const changes = plan.remaining();
  if (changes.length === 0) {
    return { revisions: [] };
  }
  const targets = sortedTargets(changes, file);
  const hopeless =
    unlessEmpty(rules.plan.dependents(changes, plan.refusals.keys(), file)) ??
    unlessEmpty(findCollisions(targets, file)) ??
    unlessEmpty(blameInBatches(rules, changes, file));
  if (hopeless) {
    return { refused: hopeless };
  }

  const rendering = render(rules, file, targets);
  const verdict = verify(rules, file, changes, rendering, setting);
  if ('refused' in verdict) {
    return verdict;
  }
  if (rendering.edits.length === 0) {
    return { revisions: [] };
  }

  const rewritten = renderedRevision(file, verdict.file, rendering, targets);
  const imports = rules.followImports(rewritten, changes, setting);
  if ('reason' in imports) {
    return { refused: new Map(changes.map((change) => [change, imports.reason])) };
  }
  return { revisions: [rewritten, ...imports.revisions] };
}

function outcomeOf(
  plans: readonly Plan[],
  made: readonly (readonly Revision[])[],
  { revisions, findings }: Judgement,
): Outcome {
  const refused: Notice[] = [];
  let count = 0;
  for (const [index, plan] of plans.entries()) {
    const changedText = made[index]?.length !== 0;
    count += changedText ? plan.remaining().length : 0;
    for (const [{ match }, message] of plan.refusals) {
      refused.push({ ...rangeInOriginal(match.node, plan.file, revisions), message });
    }
  }
  const warnings = findings.map(({ subject, message }) => ({ ...rangeOf(subject), message }));
  return {
    edits: new Pairing(revisions).edits(),
    count,
    refused: refused.sort(bySourceOrder),
    warnings: warnings.sort(bySourceOrder),
  };
}
