import { readQuery } from '../query/expand';
import { Query } from '../query/query';
import { loadMacros, readSyngFile } from '../runner/read';

export interface CompileOptions {
  /** Paths of `.syng` files whose macros the query may call. */
  readonly macros?: readonly string[] | undefined;
}

export type QueryInput = string | Query;

/** Checks a query once, for use on any number of sources. A bad one throws a `SyngError`. */
export function compile(query: QueryInput, { macros = [] }: CompileOptions = {}): Query {
  if (query instanceof Query) return query;
  return new Query(readQuery({ name: 'query', text: query }, { macroFiles: macros.map(readSyngFile), loadMacros }));
}
