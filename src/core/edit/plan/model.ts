import type { Skeleton } from '../../../languages/javascript/edit/templates/skeleton';
import type { ImportPlan } from '../../../languages/javascript/imports/plan';
import type { Match } from '../../query/searching/search';
import type { Fact } from '../../query/match/state';
import type { Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { Slot } from './slots';

/** What all the changes of one rewrite in one script share. */
export interface Terms {
  readonly imports: ImportPlan;
  readonly allowShadowed: boolean;
  readonly isStrict: boolean;
}

/** All that one match changes. It is made whole or refused whole. */
export interface Change {
  readonly match: Match;
  readonly terms: Terms;
  readonly targets: Target[];
}

/** A captured node that is written as code, and the node of the template that it takes the place of. */
export interface Placement {
  readonly captured: Node;
  readonly hole: Node;
}

/** A slot in the file, with what is known of its replacement. */
export interface Target extends Slot {
  /** What takes its place: a template that is read as code, plain text, or nothing. */
  readonly kind: 'code' | 'text' | 'deletion';
  readonly change: Change;
  /** The template as its author wrote it. */
  readonly templateSource: string;
  /** The template's code, with a placeholder for each hole. */
  readonly template: string;
  readonly skeleton: Skeleton | undefined;
  /** The ranges of the file that are copied into the replacement, once for each time. */
  readonly carried: readonly Range[];
  /** All that the query captured. */
  readonly captured: readonly Node[];
  /** The captured nodes that the template uses, as code or as text. */
  readonly used: readonly Node[];
  /** In the template's order. */
  readonly placements: readonly Placement[];
  /** Some of what it carries lies outside it. */
  readonly reachesOutside: boolean;
  /** The names that the template's own code mentions. */
  readonly names: readonly string[];
  /** Whether the replacement could change what a variable refers to, or how it may be used. */
  readonly mayRebind: boolean;
  /** It has raw holes, so its shape is not checked. */
  readonly isRaw: boolean;
  /** What the query looked at. Nothing for a change of text, which drops nothing by surprise. */
  readonly facts: readonly Fact[];
}
