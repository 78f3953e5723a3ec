// Reads, for a query, the text that a transform works on. Its parser may say more of the language than its path does.
import type { Query } from '../../core/query/query';
import { mayMatch } from '../../core/query/match/screen';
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
  const readers =
    parserName === undefined && MAY_HAVE_TYPE_ARGUMENTS.test(text)
      ? [undefined, 'flow']
      : [parserName];
  return readers.some((reader) => {
    const file = readScript(path, text, reader);
    return file instanceof ParseError || search(query, file).length > 0;
  });
}

export function readScript(
  path: string,
  text: string,
  parserName: string | undefined,
): SourceFile | ParseError {
  const file = firstReading(
    path,
    text,
    parserName === 'ts' || parserName === 'tsx' ? parserName : undefined,
  );
  const mayBeFlow = parserName === 'flow' || parserName === 'babylon';
  if (
    file instanceof ParseError ||
    dialectOf(file).syntax !== 'js' ||
    !mayBeFlow ||
    !MAY_HAVE_TYPE_ARGUMENTS.test(text)
  ) {
    return file;
  }
  const dialect = { ...dialectOf(file), syntax: 'flow', parser: 'babel' } as const;
  const { program, comments, faults } = parseAs(text, dialect, 'syntax');
  return program && faults.length === 0
    ? new JavaScriptFile(path, text, program, comments, dialect)
    : file;
}

function firstReading(
  path: string,
  text: string,
  preferred: string | undefined,
): SourceFile | ParseError {
  let failure: ParseError | undefined;
  const isTyped = /^[mc]?tsx?$/.test(extensionOf(path));
  const names = [
    ...(preferred && !isTyped ? [`${path}.${preferred}`] : []),
    path,
    `${path}.tsx`,
    `${path}.ts`,
  ];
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
