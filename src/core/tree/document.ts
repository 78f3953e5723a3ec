import { lazy } from '../text/lazy';
import { Lines } from '../text/lines';
import { type Range, rangeOf, shifted } from '../text/range';
import type { Focus } from './skim';
import type { SourceFile } from './source-file';

/** A stretch of a document that is code. */
export interface Script {
  /** Where the script starts in its document. */
  readonly offset: number;
  /** What is not code, such as a server template's tag, is masked here at the same length. */
  readonly text: string;
  /** Takes the masks out of a text that is only to be shown, such as a message that quotes it. */
  readonly forDisplay: (text: string) => string;
  /** Parses it, once. A `ParseError` has its offset in the document. */
  readonly file: () => SourceFile;
  /** Parses it for one use, leaving out what is away from the focus, if the parser can. */
  readonly skim: (focus: Focus) => SourceFile;
  /** What the last parse of it could not read as code, such as the arguments of some macros. */
  readonly unsearched?: () => readonly Range[];
}

/** The part of a language that reads files. */
export interface DocumentLanguage {
  /** As `--lang` spells it. */
  readonly name: string;
  /** As a message spells it. */
  readonly title: string;
  /** The files that a walk of a folder takes, without the dot. */
  readonly extensions: readonly string[];
  /** Finds the scripts, and parses none of them yet. */
  scriptsOf(document: Document): readonly Script[];

  /**
   * For a language that settles the encoding of its files: its name for that of a file which starts
   * with `head`. Nothing, if the file names none, and so is in UTF-8.
   */
  declaredEncoding?(head: string): string | undefined;
}

/** The text of one file: a script, or markup with scripts in it. It has no BOM. */
export class Document {
  readonly lines: () => Lines = lazy(() => new Lines(this.text));
  readonly scripts: () => readonly Script[] = lazy(() => this.language.scriptsOf(this));

  constructor(
    readonly language: DocumentLanguage,
    readonly path: string,
    readonly text: string,
    /** The parser that the user asked for, by a name that the language knows. */
    readonly parser?: string,
  ) {}

  /** The same file with another text, or with the same text and trees of its own. */
  withText(text: string): Document {
    return new Document(this.language, this.path, text, this.parser);
  }
}

/** Where a range of the script lies in its document. */
export function rangeInDocument(range: Range, { offset }: Script): Range {
  return shifted(rangeOf(range), offset);
}
