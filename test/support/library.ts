import { find, rewrite } from '../../src';

/** A query that is no s-expression is a snippet, as with `-p`. */
export const asQuery = (query: string) =>
  /^\((?!function )(:|[a-z*+]+[ )])/.test(query) ? query : `(:code ${JSON.stringify(query)})`;

export const selected = (query: string, source: string, filename = 'a.js') =>
  find(source, query, { filename }).map(({ text }) => text);

export const rewritten = (
  query: string,
  template: string | undefined,
  source: string,
  options: object = {},
) => rewrite(source, asQuery(query), template, options);
