import { isStackOverflow, messageOf } from '../../core/text/error';
import type { Lines } from '../../core/text/lines';
import { ParseError, TOO_DEEP } from '../../core/tree/parse-result';
import type { Encoding } from './encoding';

/** What went wrong with one file. The work on the other files goes on. */
export interface Problem {
  readonly file: string;
  readonly message: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** Describes what the work on a file threw. `lines` and `encoding` are given if it was read. */
export function problemOf(
  error: unknown,
  file: string,
  lines: (() => Lines) | undefined,
  encoding?: Encoding,
): Problem {
  if (!(error instanceof ParseError)) {
    return { file, message: isStackOverflow(error) ? TOO_DEEP : messageOf(error) };
  }
  const { offset = -1 } = error;
  const position = offset < 0 ? undefined : lines?.().position(offset);
  const message = position
    ? `it does not parse: ${error.message}${encodingAdvice(encoding)}`
    : error.message;
  return { file, message, line: position?.line, column: position?.column };
}

/**
 * What to add to a parse error, if the encoding is a guess. In the wrong one, half a character can
 * read as a backslash or a bracket.
 */
export function encodingAdvice(encoding: Encoding | undefined): string {
  if (!encoding?.isGuess) {
    return '';
  }
  return ` (It was read as ${encoding.name}. If that is wrong, name its encoding with --encoding.)`;
}
