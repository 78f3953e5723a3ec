// A file of a grammar's language is one script.
import { isStackOverflow } from '../../text/error';
import { lazy } from '../../text/lazy';
import type { Range } from '../../text/range';
import type { Document, Script } from '../../tree/document';
import { ParseError, TOO_DEEP } from '../../tree/parse-result';
import type { Focus } from '../../tree/skim';
import type { SourceFile } from '../../tree/source-file';
import type { Grammar, GrammarFile, ParsedText } from './grammar';

/** A tree takes some 200 bytes for each character, so a longer file would fill the heap. */
const MOST_MEBIBYTES = 8;

export function scriptsOfGrammar(grammar: Grammar, { path, text }: Document): Script[] {
  let latest: GrammarFile | undefined;
  const parse = (focus?: Focus): SourceFile => {
    if (text.includes('\0')) {
      throw new ParseError({ message: 'it is a binary file', offsets: [] });
    }
    if (text.length > MOST_MEBIBYTES * 2 ** 20) {
      const message = `it is too large: the limit for ${grammar.title} is ${MOST_MEBIBYTES} MiB`;
      throw new ParseError({ message, offsets: [] });
    }
    const { file, faults } = grammar.parse(path, text, focus);
    const [fault] = faults;
    if (fault || !file) {
      throw new ParseError(fault ?? { message: TOO_DEEP, offsets: [] });
    }
    latest = file;
    return file;
  };
  const unsearched = (): readonly Range[] => latest?.unsearched ?? [];
  return [{ offset: 0, text, forDisplay: String, file: lazy(parse), skim: parse, unsearched }];
}

/** Runs a parser that may throw. A text that is too deep for it gives a fault with no place. */
export function withErrorsAsFaults(parse: () => ParsedText): ParsedText {
  try {
    return parse();
  } catch (error) {
    if (error instanceof ParseError) {
      return {
        file: undefined,
        faults: [
          { message: error.message, offsets: error.offset === undefined ? [] : [error.offset] },
        ],
      };
    }
    if (!isStackOverflow(error)) {
      throw error;
    }
    return { file: undefined, faults: [{ message: TOO_DEEP, offsets: [] }] };
  }
}
