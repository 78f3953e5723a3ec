import { Query } from '../../core/query/query';
import { readQuery } from '../../core/query/read/expand';
import { type QueryJson, textOfJson } from '../../core/query/read/json';
import { SyngError } from '../../core/text/error';
import { javascript } from './languages';
import { refreshDiskGraph } from './modules/disk-graph';
import { loadMacros, readSyngFile } from './syng-files';

export interface CompileOptions {
  /** Paths of `.syng` files whose macros the query may call. */
  readonly macros?: readonly string[] | undefined;
}

/** A query's text, its JSON, or what `compile` gave. */
export type QueryInput = QueryJson | Query;

/** Checks a query once, for use on any number of sources. A bad one throws a `SyngError`. */
export function compile(query: QueryInput, { macros = [] }: CompileOptions = {}): Query {
  // Every search starts here. The modules that `(file …)` reads may have changed since the last.
  refreshDiskGraph();
  if (query instanceof Query) {
    return query;
  }
  if (query === null) {
    throw new SyngError('the query must be a string, an array or a compiled query, and is null.');
  }
  const text = typeof query === 'string' ? query : textOfJson(query);
  const options = { macroFiles: macros.map(readSyngFile), loadMacros };
  const form = readQuery(javascript, { name: 'query', text }, options);
  return new Query(javascript, form);
}
