import {
  type Fault,
  ParseError,
  type ParseResult,
  type Strictness,
  TOO_DEEP,
} from '../../../core/tree/parse-result';
import type { Focus } from '../../../core/tree/skim';
import { type Dialect, dialectsFor, type LoadedAs, type ParserName } from '../syntax/dialect';
import type { Program } from '../syntax/estree';
import { JavaScriptFile } from '../syntax/file';
import { parseWithBabel } from './babel';
import { parseWithOxc } from './oxc';

/** The dialect follows from the path's extension and the text. */
export function parseSource(
  path: string,
  text: string,
  parser: ParserName = 'oxc',
  focus?: Focus,
  loadedAs?: LoadedAs,
): JavaScriptFile {
  let furthest: Fault = { message: 'it cannot be parsed', offsets: [-1] };
  for (const dialect of dialectsFor(path, text, parser)) {
    const tree =
      dialect.parser === 'oxc'
        ? parseWithOxc(text, dialect, 'syntax', focus)
        : parseWithBabel(text, dialect, 'syntax');
    const fault = tree?.faults[0];
    if (tree?.program && !fault) {
      const { program, comments, skimmedAt } = tree;
      return new JavaScriptFile(path, text, program, comments, { ...dialect, loadedAs }, skimmedAt);
    }
    if (fault?.message === TOO_DEEP) {
      throw new ParseError(fault);
    }
    // The dialect that got furthest is most likely the one that the author meant.
    if (fault && reachOf(fault) >= reachOf(furthest)) {
      furthest = fault;
    }
  }
  throw new ParseError(furthest);
}

function reachOf({ offsets }: Fault): number {
  return offsets[0] ?? Infinity;
}

/** Reads a text in one dialect only, and reports faults in place of throwing. */
export function parseAs(
  text: string,
  dialect: Dialect,
  strictness: Strictness,
  focus?: Focus,
): ParseResult<Program> {
  const fast =
    dialect.parser === 'oxc' ? parseWithOxc(text, dialect, strictness, focus) : undefined;
  return fast ?? parseWithBabel(text, dialect, strictness);
}
