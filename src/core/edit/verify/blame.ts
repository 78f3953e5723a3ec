// The new text has a fault. These find the change that made it, so that the others can be kept.
import { entryOf } from '../../text/lazy';
import { bySourceOrder, firstIndex, holdersAmong, type Range } from '../../text/range';
import type { Fault } from '../../tree/parse-result';
import type { Reparsed } from '../../tree/reparse';
import { SourceFile } from '../../tree/source-file';
import { sortedTargets } from '../plan/collisions';
import type { Change, Refusals, Target } from '../plan/model';
import type { Claim } from '../render/claims';
import { render, type Rendering } from '../render/render';
import { brokenClaims } from './broken-claims';
import { excerptFor } from './excerpt';
import { lastingFaults } from './faults';
import { describeFault, describeMisreading } from './misreading';
import type { RulesForVerifying } from './rules';

/** For a text that the parser got through, so that each fault and broken claim has a place. */
export function blameByPosition(
  rules: RulesForVerifying,
  faults: readonly Fault[],
  broken: readonly Claim[],
  rendering: Rendering,
  after: SourceFile,
): Refusals {
  return new Map([...blameFaults(faults, rendering), ...blameClaims(rules, broken, after)]);
}

/** Each change is tried in an excerpt of the file, which keeps thousands of them linear. */
export function blameByTryingEachAlone(
  rules: RulesForVerifying,
  changes: readonly Change[],
  before: SourceFile,
): Refusals {
  const refused = new Map<Change, string>();
  for (const change of changes) {
    const reason = failureOf(rules, [change], before, excerptFor(rules, [change], before));
    if (reason !== undefined) {
      refused.set(change, reason);
    }
  }
  return refused;
}

const DOES_NOT_FIT =
  'this edit does not fit with the others in the file. Run again once those are made.';

/**
 * Some changes fail only together. This finds the first that cannot be added to those before it.
 */
export function blameFirstToFail(
  rules: RulesForVerifying,
  changes: readonly Change[],
  before: SourceFile,
): Refusals {
  const failureUpTo = (index: number): string | undefined =>
    failureOf(rules, changes.slice(0, index + 1), before);
  const firstToFail = firstIndex([...changes.keys()], (index) => failureUpTo(index) !== undefined);
  const guilty = Math.min(firstToFail, changes.length - 1);
  return new Map([[changes[guilty] as Change, failureUpTo(guilty) ?? DOES_NOT_FIT]]);
}

const BATCH_SIZE = 100;
const FEWEST_CHANGES_TO_BATCH = 2000;
const FEWEST_FAULTS_IN_FIRST_BATCH = 10;

/**
 * A parser may read the text from its start for each fault that it reports, so thousands in one
 * text take minutes. If the first of many changes have several faults, all are tried in batches
 * first.
 */
export function blameInBatches(
  rules: RulesForVerifying,
  changes: readonly Change[],
  before: SourceFile,
): Refusals {
  const blameBatchAt = (start: number): Blame[] => {
    const batch = changes.slice(start, start + BATCH_SIZE);
    const excerpt = excerptFor(rules, batch, before);
    const { file, faults, rendering } = trial(rules, batch, before, excerpt);
    return file ? blameFaults(faults, rendering) : [];
  };
  const blames = changes.length >= FEWEST_CHANGES_TO_BATCH ? blameBatchAt(0) : [];
  if (blames.length < FEWEST_FAULTS_IN_FIRST_BATCH) {
    return new Map();
  }
  for (let start = BATCH_SIZE; start < changes.length; start += BATCH_SIZE) {
    blames.push(...blameBatchAt(start));
  }
  return new Map(blames);
}

type Blame = readonly [change: Change, reason: string];

/**
 * A fault that the parser got past is at its own place, so the innermost replacement there made it.
 */
function blameFaults(faults: readonly Fault[], { text, written }: Rendering): Blame[] {
  const replacementsHolding = holdersAmong(written);
  const targetAt = (offset: number): Target | undefined =>
    replacementsHolding(offset).next().value?.target;
  return faults.flatMap((fault): Blame[] => {
    const lastFirst = fault.offsets.toSorted((a, b) => b - a);
    const target = lastFirst.map(targetAt).find((found) => found !== undefined);
    return target ? [[target.change, describeFault(fault, text)]] : [];
  });
}

/**
 * A bad edit also breaks the claims of those round it, so only the innermost are blamed at once.
 */
function blameClaims(
  rules: RulesForVerifying,
  broken: readonly Claim[],
  after: SourceFile,
): Blame[] {
  const claimsOf = new Map<Target, Claim[]>();
  for (const claim of broken) {
    if (claim.target) {
      entryOf(claimsOf, claim.target, () => []).push(claim);
    }
  }
  const targets = [...claimsOf.keys()].sort(bySourceOrder);
  const isInnermost = (target: Target, index: number): boolean =>
    (targets[index + 1]?.start ?? Infinity) >= target.end;
  return targets
    .filter(isInnermost)
    .map((target) => [target.change, describeMisreading(rules, claimsOf.get(target) ?? [], after)]);
}

/** The reason, if these changes fail in the excerpt or, with none, in the whole file. */
function failureOf(
  rules: RulesForVerifying,
  changes: readonly Change[],
  before: SourceFile,
  excerpt?: readonly Range[],
): string | undefined {
  const { file, faults, rendering } = trial(rules, changes, before, excerpt);
  const [fault] = faults;
  if (fault) {
    return describeFault(fault, rendering.text);
  }
  const broken = file ? brokenClaims(rules, rendering.claims, file) : [];
  return file && broken.length > 0 ? describeMisreading(rules, broken, file) : undefined;
}

function trial(
  rules: RulesForVerifying,
  changes: readonly Change[],
  before: SourceFile,
  excerpt: readonly Range[] | undefined,
): Reparsed & { readonly rendering: Rendering } {
  const { reparse } = rules.verify;
  const rendering = render(rules, before, sortedTargets(changes, before), excerpt);
  // An excerpt may have faults before any edit, such as an export whose declaration is left out.
  const faultsOfExcerpt = (): readonly Fault[] => {
    const unedited = (excerpt ?? []).map((range) => before.slice(range)).join('');
    return reparse(unedited, before, { baseline: () => [] }).faults;
  };
  const reparsed = reparse(rendering.text, before, { baseline: excerpt && faultsOfExcerpt });
  return {
    file: reparsed.file,
    faults: lastingFaults(rules.verify, reparsed.faults, changes),
    rendering,
  };
}
