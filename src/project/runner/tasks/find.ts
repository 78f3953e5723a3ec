import type { Form } from '../../../core/query/forms';
import { Query } from '../../../core/query/query';
import { searchDocument } from '../../../core/query/searching/documents';
import { describeMatch, type Found } from '../../../core/query/searching/found';
import { checkLanguage, languageNamed } from '../../workspace/languages';
import type { Job, SendNote, Task } from '../job';
import { noteUnsearched, type SearchNote } from './notes';
import { type Probe, proberFor } from './probes';

export interface FindSpec {
  /** The name of the query's language. */
  readonly language: string;
  readonly form: Form;
  readonly withCaptures: boolean;
  /** For a report that shows the lines round a match. */
  readonly withText: boolean;
  readonly probes?: readonly Probe[];
}

export interface FileMatches<T extends Found = Found> {
  readonly matches: readonly T[];
  /** The whole text of the file, if the job asked for it. */
  readonly text: string | undefined;
}

export function findJob(spec: FindSpec): Job<FindSpec, FileMatches> {
  return { module: 'find', spec };
}

export function createTask(spec: FindSpec, note?: SendNote<SearchNote>): Task<FileMatches> {
  const { form, withCaptures, withText, probes } = spec;
  const language = languageNamed(spec.language);
  const probe = proberFor(probes, note);
  const query = new Query(language, form);
  return {
    need: query.need,
    language,
    run({ document }) {
      checkLanguage(document, language);
      // Only the text and the place of each match are kept, so a skimmed tree will do.
      const skims = true;
      const found = searchDocument(query, document, skims);
      noteUnsearched(document, [query.need], note);
      probe(document);
      if (found.length === 0) {
        return undefined;
      }
      const matches = found.map((match) => describeMatch(match, document, withCaptures));
      return { matches, text: withText ? document.text : undefined };
    },
  };
}
