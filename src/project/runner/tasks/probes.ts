import type { Form } from '../../../core/query/forms';
import { Query } from '../../../core/query/query';
import { searchDocument } from '../../../core/query/searching/documents';
import { Document } from '../../../core/tree/document';
import { javascript } from '../../workspace/languages';
import type { SendNote } from '../job';
import type { SearchNote } from './notes';

/**
 * A further query for JavaScript, of which a job only wants to know whether it matches anywhere.
 */
export interface Probe {
  readonly name: string;
  readonly form: Form;
}

/** Gives a function to show each file to. It sends the name of a probe when that first matches. */
export function proberFor(
  probes: readonly Probe[] = [],
  note?: SendNote<SearchNote>,
): (document: Document) => void {
  const unmatched = new Map(probes.map(({ name, form }) => [name, new Query(javascript, form)]));
  return (document) => {
    for (const [name, query] of unmatched) {
      const skims = true;
      if (searchDocument(query, document, skims).length > 0) {
        unmatched.delete(name);
        note?.({ kind: 'probe', name });
      }
    }
  };
}
