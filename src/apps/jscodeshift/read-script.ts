// Parses the text that a transform works on, for a query. The transform's parser may say more about
// its language than its path does.
import { mayMatch } from '../../core/query/match/screen';
import type { Query } from '../../core/query/query';
import { search } from '../../core/query/searching/search';
import { extensionOf } from '../../core/text/paths';
import { ParseError } from '../../core/tree/parse-result';
import { SourceFile } from '../../core/tree/source-file';
import { parseAs, parseSource } from '../../languages/javascript/parse/parse';
import { dialectOf, JavaScriptFile } from '../../languages/javascript/syntax/file';

/** As in `f<T>(x)`, which is a call to Flow and TypeScript, and two comparisons to JavaScript. */
const MAY_HAVE_TYPE_ARGUMENTS = /[^=]>\s*(\(|\/[/*])/;

/** A text that the query cannot be tried on is left to the transform, whose parser may read it. */
export function mayHaveMatch(
  query: Query,
  path: string,
  text: string,
  parserName: string | undefined,
): boolean {
  if (!mayMatch(query.need, text)) {
    return false;
  }
  // A parser with no name may be one that reads types.
  const parserNames =
    parserName === undefined && MAY_HAVE_TYPE_ARGUMENTS.test(text)
      ? [undefined, 'flow']
      : [parserName];
  return parserNames.some((name) => {
    const file = readScript(path, text, name);
    return file instanceof ParseError || search(query, file).length > 0;
  });
}

export function readScript(
  path: string,
  text: string,
  parserName: string | undefined,
): SourceFile | ParseError {
  const file = parseUnderFirstName(path, text, namesToTry(path, parserName));
  if (file instanceof ParseError) {
    return file;
  }
  const readsFlow = parserName === 'flow' || parserName === 'babylon';
  const mayBeMisread =
    readsFlow && dialectOf(file).syntax === 'js' && MAY_HAVE_TYPE_ARGUMENTS.test(text);
  return mayBeMisread ? (parseAsFlow(file) ?? file) : file;
}

function parseAsFlow(file: SourceFile): SourceFile | undefined {
  const { path, text } = file;
  const dialect = { ...dialectOf(file), syntax: 'flow', parser: 'babel' } as const;
  const { program, comments, faults } = parseAs(text, dialect, 'syntax');
  if (!program || faults.length > 0) {
    return undefined;
  }
  return new JavaScriptFile(path, text, program, comments, dialect);
}

/** File names whose extensions pick a language, the likeliest first. */
function namesToTry(path: string, parserName: string | undefined): string[] {
  const names = [path, `${path}.tsx`, `${path}.ts`];
  const parserIsTypeScript = parserName === 'ts' || parserName === 'tsx';
  const pathIsTypeScript = /^[mc]?tsx?$/.test(extensionOf(path));
  return parserIsTypeScript && !pathIsTypeScript ? [`${path}.${parserName}`, ...names] : names;
}

/** If the text parses under none of the names, it gives the first error. */
function parseUnderFirstName(
  path: string,
  text: string,
  names: readonly string[],
): SourceFile | ParseError {
  let failure: ParseError | undefined;
  for (const name of names) {
    try {
      const { program, comments, dialect } = parseSource(name, text);
      return new JavaScriptFile(path, text, program, comments, dialect);
    } catch (error) {
      if (!(error instanceof ParseError)) {
        throw error;
      }
      failure ??= error;
    }
  }
  return failure as ParseError;
}
