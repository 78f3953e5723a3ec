// The result is parsed again. An edit that does not parse, or parses as something else, is found and left out.
import { parseAs } from '../../../languages/javascript/parse/parse';
import { dialectOf, JavaScriptFile } from '../../../languages/javascript/syntax/file';
import { rangesAfter } from '../../text/edits';
import { entryOf, oncePer } from '../../text/lazy';
import { bySourceOrder, firstIndex, holdersAmong, type Range } from '../../text/range';
import type { Fault } from '../../tree/parse-result';
import type { Focus } from '../../tree/skim';
import { SourceFile } from '../../tree/source-file';
import { excerptAround } from '../notices';
import { sortedTargets } from '../plan/collisions';
import type { Change, Target } from '../plan/model';
import { render, type Rendering } from '../render/render';
import { brokenClaims, type Claim } from './claims';
import { excerptFor } from './excerpt';
import { unfaithfulChanges } from './fidelity';
import { describeMisreading } from './misreading';

/** `text` is the result that has the fault. */
function unparsable({ message, offsets: [offset] }: Fault, text: string): string {
  const place = offset === undefined ? '' : ` at ${excerptAround(offset, text)}`;
  const sentence = /[.?]$/.test(message) ? message : `${message}.`;
  return `the result would not parse${place}: ${sentence} Edit this place by hand, or narrow the query.`;
}

export interface Reparsed {
  /** The new file, if it parses. */
  readonly file: SourceFile | undefined;
  /** Faults that the original did not have. */
  readonly faults: readonly Fault[];
}

const ownFaults = oncePer(
  (file: SourceFile) => parseAs(file.text, dialectOf(file), 'all', { offsets: [] }).faults,
);

/** Parses new text as `before` was parsed. `baseline` gives the faults that are not the edits' doing. */
export function reparse(
  text: string,
  before: SourceFile,
  baseline: () => readonly Fault[] = () => ownFaults(before),
  focus?: Focus,
): Reparsed {
  const {
    program,
    comments,
    faults: all,
    skimmedAt,
  } = parseAs(text, dialectOf(before), 'all', focus);
  const counts = new Map<string, number>();
  for (const { message } of all) {
    counts.set(message, (counts.get(message) ?? 0) + 1);
  }
  for (const { message } of all.length > 0 ? baseline() : []) {
    counts.set(message, (counts.get(message) ?? 0) - 1);
  }
  const faults = all.filter(({ message }) => (counts.get(message) ?? 0) > 0);
  return {
    file:
      program &&
      new JavaScriptFile(before.path, text, program, comments, dialectOf(before), skimmedAt),
    faults,
  };
}

export type Verdict =
  { readonly file: SourceFile } | { readonly refused: ReadonlyMap<Change, string> };

/** The new file if every edit reads as it was meant, else at least one change to leave out. */
export function verify(
  before: SourceFile,
  changes: readonly Change[],
  rendering: Rendering,
): Verdict {
  if (rendering.refused.size > 0) {
    return { refused: rendering.refused };
  }
  const unfaithful = unfaithfulChanges(rendering, before);
  if (unfaithful.size > 0) {
    return { refused: unfaithful };
  }
  const offsets = before.skimmedAt && placesToBuild(rendering);
  const { file, faults } = reparse(
    rendering.text,
    before,
    undefined,
    offsets && { offsets, withSurroundings: true },
  );
  const broken = file && faults.length === 0 ? brokenClaims(rendering.claims, file) : [];
  if (file && faults.length === 0 && broken.length === 0) {
    return { file };
  }
  let refused = file
    ? new Map([...blameFaults(faults, rendering), ...blameClaims(broken, file)])
    : new Map<Change, string>();
  if (refused.size === 0) {
    refused = new Map(
      changes.flatMap((change) =>
        failureOf([change], before, excerptFor([change], before)).map(
          (reason) => [change, reason] as const,
        ),
      ),
    );
  }
  return { refused: refused.size > 0 ? refused : firstToFail(changes, before) };
}

/** The places of the new text that the claims and the checks of meaning look at. */
function placesToBuild({ claims, edits }: Rendering): number[] {
  const edges = rangesAfter(edits).flatMap(({ start, end }) => [start - 1, end]);
  return [...claims.map(({ start }) => start.at), ...edges].sort((a, b) => a - b);
}

/** A fault that the parser recovered from is at its own place, so the innermost replacement there made it. */
function blameFaults(faults: readonly Fault[], { text, written }: Rendering): [Change, string][] {
  const replacementsHolding = holdersAmong(written);
  const targetAt = (offset: number): Target | undefined =>
    replacementsHolding(offset).next().value?.target;
  return faults.flatMap((fault) => {
    const target = [...fault.offsets]
      .sort((a, b) => b - a)
      .map(targetAt)
      .find((found) => found !== undefined);
    return target ? [[target.change, unparsable(fault, text)] as [Change, string]] : [];
  });
}

/** A bad edit also breaks the claims of those round it, so only the innermost are blamed in one round. */
function blameClaims(broken: readonly Claim[], file: SourceFile): [Change, string][] {
  const claimsOf = new Map<Target, Claim[]>();
  for (const claim of broken) {
    if (claim.target) {
      entryOf(claimsOf, claim.target, () => []).push(claim);
    }
  }
  const targets = [...claimsOf.keys()].sort(bySourceOrder);
  return targets
    .filter((target, index) => (targets[index + 1]?.start ?? Infinity) >= target.end)
    .map((target) => [target.change, describeMisreading(claimsOf.get(target) ?? [], file)]);
}

function trial(
  changes: readonly Change[],
  before: SourceFile,
  ranges?: readonly Range[],
): Reparsed & { rendering: Rendering } {
  const rendering = render(before, sortedTargets(changes, before), ranges);
  const baseline =
    ranges &&
    (() =>
      parseAs(ranges.map((range) => before.slice(range)).join(''), dialectOf(before), 'all')
        .faults);
  return { ...reparse(rendering.text, before, baseline), rendering };
}

/** The reason, if these changes fail in these parts of the file. */
function failureOf(
  changes: readonly Change[],
  before: SourceFile,
  ranges?: readonly Range[],
): string[] {
  const { file, faults, rendering } = trial(changes, before, ranges);
  if (faults[0]) {
    return [unparsable(faults[0], rendering.text)];
  }
  const broken = file ? brokenClaims(rendering.claims, file) : [];
  return file && broken.length > 0 ? [describeMisreading(broken, file)] : [];
}

const BATCH = 100;

/**
 * oxc reads the text from its start for each fault that it reports, so thousands in one text take minutes.
 * Where a first batch of many changes has several faults, each batch is tried in an excerpt.
 */
export function faultsInBatches(
  changes: readonly Change[],
  before: SourceFile,
): Map<Change, string> {
  const blameBatch = (from: number): [Change, string][] => {
    const batch = changes.slice(from, from + BATCH);
    const { file, faults, rendering } = trial(batch, before, excerptFor(batch, before));
    return file ? blameFaults(faults, rendering) : [];
  };
  if (changes.length < 20 * BATCH || blameBatch(0).length < BATCH / 10) {
    return new Map();
  }
  return new Map(
    Array.from({ length: Math.ceil(changes.length / BATCH) }, (_, index) =>
      blameBatch(index * BATCH),
    ).flat(),
  );
}

/** For changes that fail only together, or only in the whole file: the first that cannot be added to those before. */
function firstToFail(changes: readonly Change[], before: SourceFile): Map<Change, string> {
  const counts = changes.map((_, index) => index + 1);
  const index = Math.min(
    firstIndex(counts, (count) => failureOf(changes.slice(0, count), before).length > 0),
    changes.length - 1,
  );
  const [
    reason = 'this edit does not fit with the others in the file. Run again once those are made.',
  ] = failureOf(changes.slice(0, index + 1), before);
  return new Map([[changes[index] as Change, reason]]);
}
