import { SourceFile } from '../../tree/source-file';
import type { Notice } from '../notices';
import type { Change, Refusals } from './model';

/** One rewrite's changes to one version of a script, and which of them have been refused so far. */
export class Plan {
  private readonly changes: Change[] = [];
  private readonly reasons = new Map<Change, string>();

  /** Places that a rule only lists, with ranges in this plan's file. */
  readonly left: Notice[] = [];

  constructor(readonly file: SourceFile) {}

  get refusals(): Refusals {
    return this.reasons;
  }

  add(change: Change): void {
    this.changes.push(change);
  }

  refuse(refusals: Iterable<readonly [Change, string]>): void {
    for (const [change, reason] of refusals) {
      this.reasons.set(change, reason);
    }
  }

  /** Those of some refusals that are about this plan's remaining changes. */
  shareOf(refusals: Refusals): Refusals {
    const share = new Map<Change, string>();
    for (const change of refusals.size > 0 ? this.remaining() : []) {
      const reason = refusals.get(change);
      if (reason !== undefined) {
        share.set(change, reason);
      }
    }
    return share;
  }

  /** The changes that are not refused. */
  remaining(): Change[] {
    return this.changes.filter((change) => !this.reasons.has(change));
  }
}

/**
 * Lets several searches for refusals be chained with `??`, so that the first to find any counts.
 */
export function unlessEmpty(refusals: Refusals): Refusals | undefined {
  return refusals.size > 0 ? refusals : undefined;
}
