import type { Language } from '../../core/language';
import type { Query } from '../../core/query/query';
import { isStackOverflow, SyngError } from '../../core/text/error';
import { Document } from '../../core/tree/document';
import { ParseError, TOO_DEEP } from '../../core/tree/parse-result';
import type { ParserName } from '../../languages/javascript/syntax/dialect';
import { compileFor, type CompileOptions, type QueryInput } from './compile';
import { BOM } from './encoding';
import { languageNamed, languageNameOf, openDocument } from './languages';

export interface SourceOptions {
  /** Its extension picks the language and the dialect; `input.js` by default. */
  readonly filename?: string | undefined;
  readonly parser?: ParserName | undefined;
}

/** Compiles a query for one source, whose name may say what language it is in. */
export function compileForSource(
  query: QueryInput,
  options: SourceOptions & CompileOptions,
): Query {
  const name = languageNameOf(options.filename ?? '');
  return compileFor(query, options, name && languageNamed(name));
}

/** Runs `action` on a source text. A failure to parse it becomes a `SyngError` with its place. */
export function withDocument<T>(
  source: string,
  language: Language,
  { filename = `input.${language.extensions[0] ?? ''}`, parser }: SourceOptions,
  action: (document: Document) => T,
): T {
  if (typeof source !== 'string') {
    throw new SyngError(`the source must be a string, and is ${typeof source}.`);
  }
  const text = source.startsWith(BOM) ? source.slice(BOM.length) : source;
  const document = openDocument(filename, text, parser, language);
  try {
    return action(document);
  } catch (error) {
    if (isStackOverflow(error)) {
      throw new SyngError(`${filename}: ${TOO_DEEP}.`);
    }
    if (!(error instanceof ParseError)) {
      throw error;
    }
    const start = Math.max(0, error.offset ?? 0);
    throw new SyngError(`the source does not parse: ${error.message}.`, {
      source: { name: filename, text },
      start,
      end: start + 1,
    });
  }
}
