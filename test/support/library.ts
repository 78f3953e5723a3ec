// Short calls of the public library.
import { find, rewrite, type RewriteOptions } from '../../src';

/** A list that starts with an operator or a selector. `(function () {})()` is code. */
const S_EXPRESSION = /^\((?!function )(:|[a-z*+]+[ )])/;

/** A query that is no s-expression is a snippet, as with `-p`. */
export function asQuery(query: string) {
  return S_EXPRESSION.test(query) ? query : `(:code ${JSON.stringify(query)})`;
}

/** The text of each match. */
export function selected(query: string, source: string, filename = 'a.js') {
  return find(source, query, { filename }).map(({ text }) => text);
}

export function rewritten(
  query: string,
  template: string | undefined,
  source: string,
  options: RewriteOptions = {},
) {
  return rewrite(source, asQuery(query), template, options);
}
