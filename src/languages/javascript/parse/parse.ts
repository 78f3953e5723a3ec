import type { Fault, ParseResult, Strictness } from '../../../core/tree/parse-result';
import type { Focus } from '../../../core/tree/skim';
import { SourceFile } from '../../../core/tree/source-file';
import { parseWithBabel, TOO_DEEP } from './babel';
import { dialectsFor, type Dialect, type LoadedAs, type ParserName } from './dialect';
import { parseWithOxc } from './oxc';

/** A text that no parser could read. The caller knows which file it is, and where in it the text starts. */
export class ParseError extends Error {
  readonly offset: number | undefined;

  constructor(fault: Fault) {
    super(fault.message);
    this.offset = fault.offsets[0];
  }
}

/** The language follows from the path's extension and the text. */
export function parseSource(
  path: string,
  text: string,
  parser: ParserName = 'oxc',
  focus?: Focus,
  loadedAs?: LoadedAs,
): SourceFile {
  let furthest: Fault = { message: 'it cannot be parsed', offsets: [-1] };
  for (const dialect of dialectsFor(path, text, parser)) {
    const tree =
      dialect.parser === 'oxc'
        ? parseWithOxc(text, dialect, 'syntax', focus)
        : parseWithBabel(text, dialect, 'syntax');
    const fault = tree?.faults[0];
    if (tree?.program && !fault) {
      return new SourceFile(
        path,
        text,
        tree.program,
        tree.comments,
        { ...dialect, loadedAs },
        tree.skimmedAt,
      );
    }
    if (fault?.message === TOO_DEEP) {
      throw new ParseError(fault);
    }
    // The reading that got furthest is most likely the one that the author meant.
    if (fault && (fault.offsets[0] ?? Infinity) >= (furthest.offsets[0] ?? Infinity)) {
      furthest = fault;
    }
  }
  throw new ParseError(furthest);
}

/** Reads a text one way only, and reports faults in place of throwing. */
export function parseAs(
  text: string,
  dialect: Dialect,
  strictness: Strictness,
  focus?: Focus,
): ParseResult {
  const fast =
    dialect.parser === 'oxc' ? parseWithOxc(text, dialect, strictness, focus) : undefined;
  return fast ?? parseWithBabel(text, dialect, strictness);
}
