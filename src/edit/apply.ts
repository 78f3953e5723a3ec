// From changes to edits: leaves out whatever must be refused, until what remains is right.
import type { SourceFile } from '../source/source-file';
import { composeEdits, type Edit } from '../text/edits';
import { bySourceOrder } from '../text/range';
import { findCollisions, sortedTargets } from './collisions';
import type { ImportPlan } from './imports/plan';
import { findRebindings } from './names';
import type { Notice } from './notices';
import { render, type Rendering } from './render';
import type { Change } from './target';
import { faultsInBatches, verify } from './verify';
import { warningsFor } from './warnings';

export interface Outcome {
  readonly edits: readonly Edit[];
  /** How many matches were rewritten. */
  readonly count: number;
  readonly refused: readonly Notice[];
  readonly warnings: readonly Notice[];
}

export const NO_OUTCOME: Outcome = { edits: [], count: 0, refused: [], warnings: [] };

/** Gives a reason if the file cannot hold the text, as when its encoding lacks a character. */
export type Objection = (text: string) => string | undefined;

export interface Conditions {
  readonly imports: ImportPlan;
  readonly allowShadowed: boolean;
  readonly objection: Objection | undefined;
}

function objections({ text, written }: Rendering, objection: Objection | undefined): Map<Change, string> {
  const found = new Map<Change, string>();
  // Inner replacements come first, and one that is at fault is not held against those round it.
  let blamedAt = -1;
  for (const { start, end, target } of objection?.(text) ? written : []) {
    const reason = start > blamedAt ? objection?.(text.slice(start, end)) : undefined;
    if (reason === undefined) continue;
    found.set(target.change, reason);
    blamedAt = start;
  }
  return found;
}

export function applyChanges(
  file: SourceFile,
  all: readonly Change[],
  refusedAlready: ReadonlyMap<Change, string>,
  { imports, allowShadowed, objection }: Conditions,
): Outcome {
  const refusals = new Map(refusedAlready);
  const outcome = (edits: readonly Edit[], count: number, warnings: Notice[]): Outcome => ({
    edits,
    count,
    refused: [...refusals]
      .map(([{ match }, message]) => ({ start: match.node.start, end: match.node.end, message }))
      .sort(bySourceOrder),
    warnings: warnings.sort(bySourceOrder),
  });
  const refuse = (more: ReadonlyMap<Change, string>): boolean => {
    for (const [change, reason] of more) refusals.set(change, reason);
    return more.size > 0;
  };
  for (;;) {
    const changes = all.filter((change) => !refusals.has(change));
    if (changes.length === 0) return outcome([], 0, []);
    const targets = sortedTargets(changes, file);
    if (refuse(findCollisions(targets, file)) || refuse(faultsInBatches(changes, file))) continue;
    const rendering = render(file, targets);
    if (rendering.edits.length === 0 && rendering.refused.size === 0) return outcome([], 0, []);
    if (refuse(objections(rendering, objection))) continue;
    const verdict = verify(file, changes, rendering);
    if ('refused' in verdict) {
      refuse(verdict.refused);
      continue;
    }
    const rules = { allowShadowed, imported: imports.names, isWanted: imports.isWanted(rendering) };
    if (refuse(findRebindings(file, verdict.file, rendering, targets, rules))) continue;
    const second = imports.edits(verdict.file, rendering);
    if ('reason' in second) {
      refuse(new Map(changes.map((change) => [change, second.reason])));
      continue;
    }
    const warnings = [...targets.flatMap((target) => warningsFor(target, file)), ...second.warnings];
    return outcome(
      second.edits.length > 0 ? composeEdits(rendering.edits, rendering.text, second.edits) : rendering.edits,
      changes.length,
      warnings,
    );
  }
}
