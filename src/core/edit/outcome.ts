import type { Edit } from '../text/edits';
import type { Notice } from './notices';

/** What rewriting a script or a document comes to. Every offset refers to the original text. */
export interface Outcome {
  readonly edits: readonly Edit[];
  /** How many matches were rewritten. */
  readonly count: number;
  readonly refused: readonly Notice[];
  readonly warnings: readonly Notice[];
  /** The places that rules list as left for a person. */
  readonly left: readonly Notice[];
  /** A change was made in the style `prettier`, so the whole file is still to be formatted. */
  readonly awaitsFormatting: boolean;
}

export const NO_OUTCOME: Outcome = {
  edits: [],
  count: 0,
  refused: [],
  warnings: [],
  left: [],
  awaitsFormatting: false,
};
