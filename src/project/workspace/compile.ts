import type { Language } from '../../core/language';
import { Query } from '../../core/query/query';
import { readQuery } from '../../core/query/read/expand';
import { type QueryJson, textOfJson } from '../../core/query/read/json';
import { SyngError } from '../../core/text/error';
import { javascript, type LanguageName, languageNamed } from './languages';
import { refreshDiskGraph } from './modules/disk-graph';
import { loadMacros, readSyngFile } from './syng-files';

export interface CompileOptions {
  /** Paths of `.syng` files whose macros the query may call. */
  readonly macros?: readonly string[] | undefined;
  /** As `--lang`. Without it, the name of the file decides, and then JavaScript is the default. */
  readonly language?: LanguageName | undefined;
}

/** A query's text, its JSON, or what `compile` gave. */
export type QueryInput = QueryJson | Query;

/** Checks a query once, for use on any number of sources. A bad one throws a `SyngError`. */
export function compile(query: QueryInput, options: CompileOptions = {}): Query {
  return compileFor(query, options, undefined);
}

/** `implied` is the language that the names of the files speak for. The option outranks it. */
export function compileFor(
  query: QueryInput,
  options: CompileOptions,
  implied: Language | undefined,
): Query {
  const wanted = options.language === undefined ? implied : languageNamed(options.language);
  // Every search starts here. The modules that `(file …)` reads may have changed since the last.
  refreshDiskGraph();
  if (query instanceof Query) {
    checkCompiledFor(query, wanted);
    return query;
  }
  if (query === null) {
    throw new SyngError('the query must be a string, an array or a compiled query, and is null.');
  }
  const text = typeof query === 'string' ? query : textOfJson(query);
  const macroOptions = { macroFiles: (options.macros ?? []).map(readSyngFile), loadMacros };
  const language = wanted ?? javascript;
  return new Query(language, readQuery(language, { name: 'query', text }, macroOptions));
}

export function languageOfQuery(query: Query): Language {
  return languageNamed(query.language.name);
}

function checkCompiledFor(query: Query, wanted: Language | undefined): void {
  const language = languageOfQuery(query);
  if (wanted && wanted !== language) {
    throw new SyngError(
      `the query was compiled for ${language.title}, and not for ${wanted.title}. ` +
        `Give compile() the option language: "${wanted.name}".`,
    );
  }
}
