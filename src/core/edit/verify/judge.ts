// Runs the checks of meaning on a finished edit, makes the repairs that they ask for, and runs them
// again.
import { asStrictRefusal } from '../notices';
import type { Change, Refusals } from '../plan/model';
import type { Setting } from '../setting';
import type { Finding } from './finding';
import { Pairing, rangeInOriginal } from './pairing';
import { failingRepairs, makeRepairs } from './repairs';
import { Revision } from './revision';
import type { EditToCheck, VerifyRules } from './rules';

export interface Judgement {
  /** Those that were given, and then the repairs. */
  readonly revisions: readonly Revision[];
  /** Refusals and warnings, with their subjects in the original file. */
  readonly findings: readonly Finding[];
}

/**
 * A repair that is in another's way waits a round. One that is asked for after these has failed.
 */
const REPAIR_ROUNDS = 4;

export function judge(rules: VerifyRules, given: readonly Revision[], setting: Setting): Judgement {
  const revisions = [...given];
  for (let round = 0; ; round++) {
    const findings = findingsIn(rules, revisions, setting);
    const repairs = findings.filter(({ outcome }) => outcome === 'repair');
    const file = revisions.at(-1)?.after;
    if (!file || repairs.length === 0) {
      return { revisions, findings };
    }
    if (round === REPAIR_ROUNDS) {
      return { revisions, findings: repairs.map(asRefusal) };
    }
    const repaired = makeRepairs(rules.reparse, repairs, file);
    if (!repaired) {
      return { revisions, findings: failingRepairs(rules.reparse, repairs, file).map(asRefusal) };
    }
    revisions.push(repaired);
  }
}

function asRefusal(repair: Finding): Finding {
  return { ...repair, outcome: 'refuse', message: `${repair.message} Edit this place by hand.` };
}

/** The original is compared with the end result, so a rule may leave its work to a later one. */
function findingsIn(
  rules: VerifyRules,
  revisions: readonly Revision[],
  setting: Setting,
): Finding[] {
  const [first, ...later] = revisions;
  if (!first) {
    return [];
  }
  const describePlace = (offset: number): string => {
    const position = setting.host?.positionOf(offset) ?? first.before.lines.position(offset);
    return `${position.line}:${position.column}`;
  };
  const whole: EditToCheck = { revisions: [first, ...later], setting, describePlace };
  const findings = [...rules.checkMeaning(whole, 'all'), ...findingsInNewCode(rules, whole)];
  return withoutRepeats(findings.map((finding) => inOriginal(finding, revisions)));
}

/**
 * Code that one rule wrote has no original, so carried code is also checked from each later rule.
 */
function findingsInNewCode(rules: VerifyRules, whole: EditToCheck): Finding[] {
  const { revisions, setting } = whole;
  return revisions.flatMap((revision, index) => {
    const isLaterRule = index > 0 && revision.targets.length > 0;
    if (!isLaterRule) {
      return [];
    }
    const earlier = new Pairing(revisions.slice(0, index));
    const rest: EditToCheck = {
      revisions: [revision, ...revisions.slice(index + 1)],
      setting,
      describePlace: (offset) => whole.describePlace(earlier.placeOf(offset)),
    };
    return rules
      .checkMeaning(rest, 'carried code')
      .filter(({ subject }) => earlier.oldOffsetOf(subject.start) === undefined)
      .map((finding) => ({ ...finding, file: revision.before }));
  });
}

function inOriginal(finding: Finding, revisions: readonly Revision[]): Finding {
  const { file, subject } = finding;
  return file ? { ...finding, subject: rangeInOriginal(subject, file, revisions) } : finding;
}

/** A capture that is written twice has its findings twice. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const keyOf = ({ outcome, subject, message, splices }: Finding): string =>
    [outcome, subject.start, splices[0]?.start, message].join();
  return [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()];
}

/** The changes that a judgement speaks against. A refusal's reason goes before a warning's. */
export function refusalsIn({ findings, revisions }: Judgement): Refusals {
  const refusals = findings.filter(({ outcome }) => outcome !== 'warn');
  const warnings = findings.filter(({ outcome }) => outcome === 'warn');

  const suspects = changesOfLastRewrite(revisions);
  const reasons = new Map<Change, string>();
  // Many findings may each blame every change, and one pass over those is enough.
  const alreadyRefused = new Set<readonly Change[]>();
  for (const finding of [...refusals, ...warnings]) {
    const changes = finding.author?.changes ?? suspects;
    if (alreadyRefused.has(changes)) {
      continue;
    }
    const reason = reasonToRefuse(finding, changes);
    if (reason === undefined) {
      continue;
    }
    alreadyRefused.add(changes);
    for (const change of changes.filter((each) => !reasons.has(each))) {
      reasons.set(change, reason);
    }
  }
  return reasons;
}

/** These answer for a finding that has no author. */
function changesOfLastRewrite(revisions: readonly Revision[]): readonly Change[] {
  const last = revisions.findLast(({ jointAuthor }) => jointAuthor);
  return last?.jointAuthor?.changes ?? [];
}

function reasonToRefuse(
  { outcome, message }: Finding,
  [change]: readonly Change[],
): string | undefined {
  if (outcome !== 'warn') {
    return message;
  }
  return change?.terms.isStrict ? asStrictRefusal(message) : undefined;
}
