import type { Form } from '../../../core/query/forms';
import { describeMatch, searchDocument, type Found } from '../../../core/query/searching/found';
import { Query } from '../../../core/query/query';
import { javascript } from '../../workspace/languages';
import type { CreateTask, Job } from '../job';

export interface FindSpec {
  readonly form: Form;
  readonly withCaptures: boolean;
  /** For a report that shows the lines round a match. */
  readonly withText: boolean;
}

export interface FileMatches<T extends Found = Found> {
  readonly matches: readonly T[];
  readonly text: string | undefined;
}

export const findJob = (spec: FindSpec): Job<FindSpec, FileMatches> => ({
  module: 'find',
  spec,
});

export const createTask: CreateTask<FindSpec, FileMatches> = ({ form, withCaptures, withText }) => {
  const query = new Query(javascript, form);
  return {
    need: query.need,
    run({ document }) {
      const matches = searchDocument(query, document, true).map((match) =>
        describeMatch(match, document, withCaptures),
      );
      return matches.length > 0
        ? { matches, text: withText ? document.text : undefined }
        : undefined;
    },
  };
};
