import type { Document, Script } from '../../tree/document';
import { mayMatch } from '../match/screen';
import type { Query } from '../query';
import { type Match, search, searchText } from './search';
import { withTreeFor } from './skimming';

export interface ScriptMatch {
  readonly query: Query;
  readonly match: Match;
  readonly script: Script;
}

/** The scripts that could hold a match. No other is ever parsed. */
export function scriptsFor(query: Query, document: Document): Script[] {
  return document.scripts().filter(({ text }) => mayMatch(query.need, text));
}

/** With `skims`, the nodes of the matches may have parts missing, so they must not be handed on. */
export function searchDocument(
  query: Query,
  document: Document,
  skims: boolean = false,
): ScriptMatch[] {
  return scriptsFor(query, document).flatMap((script) =>
    searchScript(query, script, skims).map((match) => ({ query, match, script })),
  );
}

function searchScript(query: Query, script: Script, skims: boolean): Match[] {
  // A binary file goes to the parser even so, since failing there is how it gets reported.
  if (query.soughtText && !script.text.includes('\0')) {
    return searchText(query, script.text);
  }
  return withTreeFor(query, script, skims ? 'reading' : 'whole', (file) => search(query, file));
}
