// One rewrite's changes to one version of a script. It leaves out whatever does not read as it was meant.
import { halfRenames } from '../../../languages/javascript/edit/plan/half-renames';
import type { ImportPlan } from '../../../languages/javascript/imports/plan';
import type { SourceFile } from '../../tree/source-file';
import { findCollisions, sortedTargets } from './collisions';
import type { Change } from './model';
import { render, type Rendering } from '../render/render';
import type { Objection, Setting } from '../setting';
import { renderedRevision, type Revision } from '../verify/revision';
import { faultsInBatches, verify } from '../verify/verify';

export class Pass {
  readonly refusals: Map<Change, string>;

  constructor(
    readonly file: SourceFile,
    private readonly changes: readonly Change[],
    refusedAlready: ReadonlyMap<Change, string>,
    private readonly imports: ImportPlan,
    private readonly setting: Setting,
  ) {
    this.refusals = new Map(refusedAlready);
  }

  /** The changes that are not refused. */
  remaining(): Change[] {
    return this.changes.filter((change) => !this.refusals.has(change));
  }

  /** Makes the remaining changes, and then puts the imports right. There are no revisions if nothing changes. */
  revise(): Revision[] {
    for (;;) {
      const result = this.attempt(this.remaining());
      if (Array.isArray(result)) {
        return result;
      }
      for (const [change, reason] of result) {
        this.refusals.set(change, reason);
      }
    }
  }

  /** Gives the revisions, or else at least one change to leave out. */
  private attempt(changes: readonly Change[]): Revision[] | Map<Change, string> {
    const { file } = this;
    if (changes.length === 0) {
      return [];
    }
    const orphans = halfRenames(changes, this.refusals.keys(), file);
    if (orphans.size > 0) {
      return orphans;
    }
    const targets = sortedTargets(changes, file);
    const collisions = findCollisions(targets, file);
    const faults = collisions.size > 0 ? collisions : faultsInBatches(changes, file);
    if (faults.size > 0) {
      return faults;
    }
    const rendering = render(file, targets);
    const objected = objections(rendering, objectionOf(this.setting));
    if (objected.size > 0) {
      return objected;
    }
    const verdict = verify(file, changes, rendering);
    if ('refused' in verdict) {
      return new Map(verdict.refused);
    }
    if (rendering.edits.length === 0) {
      return [];
    }
    const rewritten = renderedRevision(file, verdict.file, rendering, targets);
    const followed = this.imports.follow(rewritten, changes);
    if ('reason' in followed) {
      return new Map(changes.map((change) => [change, followed.reason]));
    }
    return [rewritten, ...followed.revisions];
  }
}

/** Where the encoding is a guess, a check of meaning sees to the text beyond ASCII, and writes it as escapes. */
function objectionOf({ objection, isEncodingGuessed }: Setting): Objection | undefined {
  return objection && isEncodingGuessed
    ? (text) => objection(text.replace(/\P{ASCII}/gu, ''))
    : objection;
}

function objections(
  { text, written }: Rendering,
  objection: Objection | undefined,
): Map<Change, string> {
  const found = new Map<Change, string>();
  if (objection?.(text) === undefined) {
    return found;
  }
  // Inner replacements come first, and one that is at fault is not held against those round it.
  let blamedAt = -1;
  for (const { start, end, target } of written) {
    const reason = start > blamedAt ? objection(text.slice(start, end)) : undefined;
    if (reason !== undefined) {
      found.set(target.change, reason);
      blamedAt = start;
    }
  }
  return found;
}
