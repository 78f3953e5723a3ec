// The way of every edit: plan, render, verify. Whatever is refused on the way is left out, and the
// rest is made again.
import { bySourceOrder, rangeOf } from '../text/range';
import { SourceFile } from '../tree/source-file';
import type { EditingRules } from './language';
import type { Notice } from './notices';
import type { Outcome } from './outcome';
import { findCollisions, sortedTargets } from './plan/collisions';
import { type Change, editsImports, type Refusals } from './plan/model';
import { Plan, unlessEmpty } from './plan/plan';
import { editsOfSharedValues } from './plan/shared-values';
import { render } from './render/render';
import type { Setting } from './setting';
import { blameInBatches } from './verify/blame';
import { judge, type Judgement, refusalsIn } from './verify/judge';
import { Pairing, rangeInOriginal } from './verify/pairing';
import { renderedRevision, Revision } from './verify/revision';
import { verify } from './verify/verify';

/** Plans one rewrite for the script as the `earlier` revisions have left it. */
export type Planner = (file: SourceFile, earlier: readonly Revision[]) => Plan;

/** A plan that has been carried out, with the revisions that it made. */
interface Turn {
  readonly plan: Plan;
  readonly revisions: readonly Revision[];
}

/** Makes each planner's changes in turn, and then checks what they mean together. */
export function editScript(
  rules: EditingRules,
  original: SourceFile,
  planners: readonly Planner[],
  setting: Setting,
): Outcome {
  const turns: Turn[] = [];
  const revisionsSoFar = (): Revision[] => turns.flatMap((turn) => turn.revisions);
  // Each round that does not end the work refuses at least one change.
  for (;;) {
    for (const planner of planners.slice(turns.length)) {
      const earlier = revisionsSoFar();
      const plan = planner(earlier.at(-1)?.after ?? original, earlier);
      turns.push(carryOut(rules, plan, setting));
    }

    const judgement = judge(rules.verify, revisionsSoFar(), setting);
    const refused = refusalsIn(judgement);
    const guilty = turns.find(({ plan }) => plan.shareOf(refused).size > 0);
    if (!guilty) {
      return outcomeOf(turns, judgement);
    }

    // The later plans were made for a text that is about to change, so the next round plans again.
    turns.splice(turns.indexOf(guilty));
    guilty.plan.refuse(guilty.plan.shareOf(refused));
    turns.push(carryOut(rules, guilty.plan, setting));
  }
}

/** Leaves out the changes that fail, until the rest can be made. */
function carryOut(rules: EditingRules, plan: Plan, setting: Setting): Turn {
  let attempt = attemptRemaining(rules, plan, setting);
  while ('refused' in attempt) {
    plan.refuse(attempt.refused);
    attempt = attemptRemaining(rules, plan, setting);
  }
  return { plan, revisions: attempt.revisions };
}

/** Either the revisions that a plan makes, or at least one change to leave out. */
type Attempt = { readonly revisions: readonly Revision[] } | { readonly refused: Refusals };

/** Renders and verifies the changes that remain, and then puts the imports right. */
function attemptRemaining(rules: EditingRules, plan: Plan, setting: Setting): Attempt {
  const { file } = plan;
  const changes = plan.remaining();
  if (changes.length === 0) {
    return { revisions: [] };
  }
  const targets = sortedTargets(changes, file);
  const hopeless =
    unlessEmpty(rules.plan.dependents(changes, plan.refusals.keys(), file)) ??
    unlessEmpty(editsOfSharedValues(rules.plan, changes, file, setting)) ??
    unlessEmpty(findCollisions(targets, file));
  if (hopeless) {
    return { refused: hopeless };
  }
  // This is only for speed. `verify` would refuse the same changes, but slowly if they are many.
  const faulty = unlessEmpty(blameInBatches(rules, changes, file));
  if (faulty) {
    return { refused: faulty };
  }

  const rendering = render(rules, file, targets);
  const verdict = verify(rules, file, changes, rendering, setting);
  if ('refused' in verdict) {
    return verdict;
  }
  const changesText = rendering.edits.length > 0;
  if (!changesText && !changes.some(editsImports)) {
    return { revisions: [] };
  }

  const rewritten = renderedRevision(file, verdict.file, rendering, targets);
  const imports = rules.followImports(rewritten, changes, setting);
  if ('refused' in imports) {
    return imports;
  }
  const isIdle = !changesText && imports.revisions.length === 0;
  return { revisions: isIdle ? [] : [rewritten, ...imports.revisions] };
}

function outcomeOf(turns: readonly Turn[], { revisions, findings }: Judgement): Outcome {
  const refused: Notice[] = [];
  const left: Notice[] = [];
  const warnings = findings.map(({ subject, message }) => ({ ...rangeOf(subject), message }));
  const made: Change[] = [];
  const keyOf = ({ start, message }: Notice): string => `${start} ${message}`;

  for (const { plan, revisions: ownRevisions } of turns) {
    const inOriginal = (notice: Notice): Notice => ({
      ...rangeInOriginal(notice, plan.file, revisions),
      message: notice.message,
    });
    const changedText = ownRevisions.length > 0;
    const refusedEarlier = new Set(refused.map(keyOf));
    for (const change of changedText ? plan.remaining() : []) {
      made.push(change);
      warnings.push(...change.warnings.map(inOriginal));
    }
    for (const [{ match }, message] of plan.refusals) {
      const notice = inOriginal({ ...rangeOf(match.node), message });
      // What one rule has refused, a later and wider one may refuse again.
      if (!refusedEarlier.has(keyOf(notice))) {
        refused.push(notice);
      }
    }
    for (const place of plan.left) {
      left.push(inOriginal(place));
    }
  }

  // A place that was refused has been reported, with a better reason.
  const refusedStarts = new Set(refused.map(({ start }) => start));
  return {
    edits: new Pairing(revisions).edits(),
    count: made.length,
    refused: refused.sort(bySourceOrder),
    warnings: warnings.sort(bySourceOrder),
    left: left.filter(({ start }) => !refusedStarts.has(start)).sort(bySourceOrder),
    awaitsFormatting: made.some(({ terms }) => terms.style === 'prettier'),
  };
}
