import { isStackOverflow, messageOf } from '../../core/text/error';
import type { Lines } from '../../core/text/lines';
import { ParseError } from '../../core/tree/parse-result';
import { TOO_DEEP } from '../../languages/javascript/parse/babel';
import type { Encoding } from './encoding';

/** Something that cost one file. */
export interface Problem {
  readonly file: string;
  readonly message: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** What was thrown at work on one file. `lines` and `encoding` are that file's, if it was read. */
export function problemOf(
  error: unknown,
  file: string,
  lines: (() => Lines) | undefined,
  encoding?: Encoding,
): Problem {
  if (!(error instanceof ParseError)) {
    return { file, message: isStackOverflow(error) ? TOO_DEEP : messageOf(error) };
  }
  const position =
    error.offset === undefined || error.offset < 0 ? undefined : lines?.().position(error.offset);
  return {
    file,
    message: position
      ? `it does not parse: ${error.message}${encodingAdvice(encoding)}`
      : error.message,
    line: position?.line,
    column: position?.column,
  };
}

/** For the end of a parse error: in the wrong encoding, half a character can read as a backslash or a bracket. */
export function encodingAdvice(encoding: Encoding | undefined): string {
  return encoding?.isGuess
    ? ` (It was read as ${encoding.name}. If that is wrong, name its encoding with --encoding.)`
    : '';
}
