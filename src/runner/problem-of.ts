import { TOO_DEEP } from '../source/babel';
import { ParseError } from '../source/parse';
import { isStackOverflow, messageOf } from '../text/error';
import type { Lines } from '../text/lines';
import type { Problem } from './errors';

/** What was thrown at work on one file. `lines` are that file's, if it was read. */
export function problemOf(error: unknown, file: string, lines: (() => Lines) | undefined): Problem {
  if (!(error instanceof ParseError)) return { file, message: isStackOverflow(error) ? TOO_DEEP : messageOf(error) };
  const position = error.offset === undefined || error.offset < 0 ? undefined : lines?.().position(error.offset);
  return {
    file,
    message: position ? `it does not parse: ${error.message}` : error.message,
    line: position?.line,
    column: position?.column,
  };
}
