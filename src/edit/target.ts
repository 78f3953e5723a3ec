import type { Match } from '../query/search';
import type { Node } from '../source/nodes';
import type { Fact } from '../query/state';
import type { Range } from '../text/range';
import type { Slot } from './pieces';

/** All that one match changes. It is made whole or refused whole. */
export interface Change {
  readonly match: Match;
  readonly targets: Target[];
}

/** A slot in the file, with what is known of its replacement. */
export interface Target extends Slot {
  readonly change: Change;
  /** The ranges of the file that are copied into the replacement, once for each time. */
  readonly carried: readonly Range[];
  /** The captured nodes that the template uses, as code or as text. */
  readonly used: readonly Node[];
  /** Some of what it carries lies outside it. */
  readonly reachesOutside: boolean;
  /** The template's own code. */
  readonly template: string;
  /** The names that the template's own code mentions. */
  readonly names: readonly string[];
  /** Whether the replacement could change what a variable refers to. */
  readonly mayRebind: boolean;
  /** It has raw holes, so its shape is not checked. */
  readonly isRaw: boolean;
  /** What the query looked at; nothing for a deletion or a change of text, which drop nothing by surprise. */
  readonly facts: readonly Fact[];
}

/** A target that carries nothing over. */
export function plainTarget(change: Change, slot: Slot): Target {
  const { start, end, node, fill, side } = slot;
  return {
    start,
    end,
    node,
    fill,
    side,
    change,
    carried: [],
    used: [],
    reachesOutside: false,
    template: '',
    names: [],
    mayRebind: false,
    isRaw: false,
    facts: [],
  };
}
