import { lazy } from '../text/lazy';
import { Lines } from '../text/lines';
import type { LoadedAs, ParserName } from './dialect';
import { embeddedScripts, isMarkup } from './embedded';
import { ParseError, parseSource } from './parse';
import type { Focus } from './skim';
import type { SourceFile } from './source-file';

export interface Script {
  /** Where the script starts in its document. */
  readonly offset: number;
  readonly text: string;
  /** Parses it, once. A `ParseError` has its offset in the document. */
  readonly file: () => SourceFile;
  /** Parses it for one use, leaving out what is away from the focus, if the parser can. */
  readonly skim: (focus: Focus) => SourceFile;
}

/** The text of one file: a script, or markup with scripts in it. It has no BOM. */
export class Document {
  readonly lines: () => Lines = lazy(() => new Lines(this.text));

  readonly scripts: () => readonly Script[] = lazy(() =>
    isMarkup(this.path)
      ? embeddedScripts(this.path, this.text).map(({ start, end, extension, loadedAs }) =>
          this.script(start, end, `${this.path}.${extension}`, loadedAs),
        )
      : [this.script(0, this.text.length, this.path)],
  );

  constructor(
    readonly path: string,
    readonly text: string,
    readonly parser: ParserName = 'oxc',
  ) {}

  private script(offset: number, end: number, path: string, loadedAs?: LoadedAs): Script {
    const text = this.text.slice(offset, end);
    const parse = (focus?: Focus): SourceFile => {
      try {
        return parseSource(path, text, this.parser, focus, loadedAs);
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        if (text.includes('\0')) throw new ParseError({ message: 'it is a binary file', offsets: [] });
        throw new ParseError({
          message: error.message,
          offsets: error.offset === undefined ? [] : [offset + error.offset],
        });
      }
    };
    return { offset, text, file: lazy(parse), skim: parse };
  }
}
