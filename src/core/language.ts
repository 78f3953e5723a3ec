import type { EditLanguage } from './edit/language';
import type { QueryLanguage } from './query/language';
import type { DocumentLanguage } from './tree/document';

/**
 * All that the core knows of a language. Each folder of the core declares the part that it needs.
 */
export interface Language extends DocumentLanguage, QueryLanguage, EditLanguage {
  /** A rule's test has no file name. These are the extensions to try for its input, in order. */
  extensionsForSample(code: string): readonly string[];
}
