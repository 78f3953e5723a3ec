// Runs the checks of meaning on a finished edit, makes the repairs that they ask for, and runs them again.
import { CHECKS } from '../../../languages/javascript/edit/meaning/checks';
import { Comparison } from '../../../languages/javascript/edit/meaning/comparison';
import { applyEdits } from '../../text/edits';
import { bySourceOrder, overlaps, type Range } from '../../text/range';
import type { SourceFile } from '../../tree/source-file';
import type { Setting } from '../setting';
import type { Finding } from './finding';
import { Pairing } from './pairing';
import { editOf, type Revision, type Splice, splicedRevision } from './revision';
import { reparse } from './verify';

export interface Judgement {
  /** Those that were given, and then the repairs. */
  readonly revisions: readonly Revision[];
  /** Refusals and warnings, with their subjects in the original file. */
  readonly findings: readonly Finding[];
}

/** Repairs that get in each other's way wait for the next round. One that is still asked for after these has failed. */
const REPAIR_ROUNDS = 4;

export function judge(given: readonly Revision[], setting: Setting): Judgement {
  const revisions = [...given];
  for (let round = 0; ; round++) {
    const findings = findingsIn(revisions, setting);
    const repairs = findings.filter(({ outcome }) => outcome === 'repair');
    const file = revisions.at(-1)?.after;
    if (!file || repairs.length === 0) {
      return { revisions, findings };
    }
    if (round === REPAIR_ROUNDS) {
      return { revisions, findings: repairs.map(asRefusal) };
    }
    const splices = splicesToMake(repairs);
    const repairedText = applyEdits(
      file.text,
      splices.map((splice) => editOf(splice, file)),
    );
    const { file: repaired, faults } = reparse(repairedText, file);
    if (!repaired || faults.length > 0) {
      return { revisions, findings: failing(repairs, file).map(asRefusal) };
    }
    revisions.push(splicedRevision(file, repaired, splices));
  }
}

/**
 * The original is compared with the end result, so a rule may rely on a later one to finish its work.
 * Code that one rule wrote has no original, so the checks of carried code also start from each later rule.
 */
function findingsIn(revisions: readonly Revision[], setting: Setting): Finding[] {
  const [first] = revisions;
  if (!first) {
    return [];
  }
  const describePlace = (offset: number): string => {
    const { line, column } =
      setting.host?.positionOf(offset) ?? first.before.lines.position(offset);
    return `${line}:${column}`;
  };
  const whole = new Comparison([first, ...revisions.slice(1)], setting, describePlace);
  const findings = CHECKS.flatMap(({ run }) => run(whole));

  for (const [index, revision] of revisions.entries()) {
    if (index === 0 || revision.targets.length === 0) {
      continue;
    }
    const earlier = new Pairing(revisions.slice(0, index));
    const rest = new Comparison([revision, ...revisions.slice(index + 1)], setting, (offset) =>
      describePlace(earlier.placeOf(offset)),
    );
    const isNewCode = ({ subject }: Finding): boolean =>
      earlier.oldOffsetOf(subject.start) === undefined;
    const ofCarriedCode = CHECKS.filter(({ about }) => about === 'carried code').flatMap(
      ({ run }) => run(rest),
    );
    for (const finding of ofCarriedCode.filter(isNewCode)) {
      findings.push({ ...finding, file: revision.before });
    }
  }
  return withoutRepeats(findings.map((finding) => inOriginal(finding, revisions)));
}

function inOriginal(finding: Finding, revisions: readonly Revision[]): Finding {
  const { file, subject } = finding;
  return file ? { ...finding, subject: rangeInOriginal(subject, file, revisions) } : finding;
}

/** Where a range of some version of the file was before the first revision. */
export function rangeInOriginal(
  { start, end }: Range,
  file: SourceFile,
  revisions: readonly Revision[],
): Range {
  const madeAt = revisions.findIndex(({ after }) => after === file);
  if (madeAt < 0) {
    return { start, end };
  }
  const earlier = new Pairing(revisions.slice(0, madeAt + 1));
  const oldStart = earlier.placeOf(start);
  const lastCarried = earlier.oldOffsetOf(end - 1);
  const oldEnd = lastCarried === undefined ? earlier.placeOf(end) : lastCarried + 1;
  return { start: oldStart, end: Math.max(oldStart, oldEnd) };
}

/** A capture that is written twice has its findings twice. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const keyOf = ({ outcome, subject, message, splices }: Finding): string =>
    [outcome, subject.start, splices[0]?.start, message].join();
  return [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()];
}

/** The splices of as many whole repairs as can be made together, in order. */
function splicesToMake(repairs: readonly Finding[]): Splice[] {
  const all = repairs
    .flatMap((owner) => owner.splices.map((splice) => ({ splice, owner })))
    .sort((a, b) => a.splice.start - b.splice.start || a.splice.end - b.splice.end);
  const waiting = new Set<Finding>();
  let previous: Splice | undefined;
  for (const { splice, owner } of all) {
    if (previous && overlaps(previous, splice)) {
      waiting.add(owner);
    } else if (!waiting.has(owner)) {
      previous = splice;
    }
  }
  return all.filter(({ owner }) => !waiting.has(owner)).map(({ splice }) => splice);
}

/** Past this many, the repairs of a file are not tried one by one. */
const MOST_TO_TRY_ALONE = 50;

/** The repairs that do not parse by themselves, or else all of them. */
function failing(repairs: readonly Finding[], file: SourceFile): readonly Finding[] {
  const failsAlone = ({ splices }: Finding): boolean => {
    const edits = splices.map((splice) => editOf(splice, file)).sort(bySourceOrder);
    return reparse(applyEdits(file.text, edits), file).faults.length > 0;
  };
  const guilty = repairs.length <= MOST_TO_TRY_ALONE ? repairs.filter(failsAlone) : [];
  return guilty.length > 0 ? guilty : repairs;
}

function asRefusal(repair: Finding): Finding {
  return { ...repair, outcome: 'refuse', message: `${repair.message} Edit this place by hand.` };
}
