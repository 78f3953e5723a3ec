import { embeddedScripts, isMarkup, isPage } from '../../languages/javascript/markup/embedded';
import { isServerTemplate } from '../../languages/javascript/markup/server-templates';
import {
  unmaskForDisplay,
  type MaskedScript,
  type MaskedTag,
} from '../../languages/javascript/markup/templates/masks';
import {
  scriptOfPage,
  scriptsOfTemplate,
  type TemplateScript,
} from '../../languages/javascript/markup/templates/scripts';
import type { LoadedAs, ParserName } from '../../languages/javascript/parse/dialect';
import { ParseError, parseSource } from '../../languages/javascript/parse/parse';
import { lazy } from '../text/lazy';
import { Lines } from '../text/lines';
import type { Focus } from './skim';
import type { SourceFile } from './source-file';

export interface Script {
  /** Where the script starts in its document. */
  readonly offset: number;
  /** In a server template, each of `tags` is masked here, at the same length. */
  readonly text: string;
  readonly tags: readonly MaskedTag[];
  /** Parses it, once. A `ParseError` has its offset in the document. */
  readonly file: () => SourceFile;
  /** Parses it for one use, leaving out what is away from the focus, if the parser can. */
  readonly skim: (focus: Focus) => SourceFile;
}

/** The text of one file: a script, or markup with scripts in it. It has no BOM. */
export class Document {
  readonly lines: () => Lines = lazy(() => new Lines(this.text));

  readonly scripts: () => readonly Script[] = lazy(() => {
    if (!isMarkup(this.path) && !isServerTemplate(this.path)) {
      return [this.script(0, { text: this.text, tags: [] }, this.path)];
    }
    return this.embedded().map((each) =>
      this.script(each.start, each, `${this.path}.${each.extension}`, each.loadedAs),
    );
  });

  constructor(
    readonly path: string,
    readonly text: string,
    readonly parser: ParserName = 'oxc',
  ) {}

  private embedded(): TemplateScript[] {
    const { path, text, parser } = this;
    if (isServerTemplate(path)) {
      return scriptsOfTemplate(path, text, parser);
    }
    return embeddedScripts(path, text).map((place) =>
      isPage(path)
        ? scriptOfPage(path, text, place, parser)
        : { ...place, text: text.slice(place.start, place.end), tags: [] },
    );
  }

  private script(
    offset: number,
    { text, tags }: MaskedScript,
    path: string,
    loadedAs?: LoadedAs,
  ): Script {
    const parse = (focus?: Focus): SourceFile => {
      try {
        return parseSource(path, text, this.parser, focus, loadedAs);
      } catch (error) {
        if (!(error instanceof ParseError)) {
          throw error;
        }
        if (text.includes('\0')) {
          throw new ParseError({ message: 'it is a binary file', offsets: [] });
        }
        const message = unmaskForDisplay(error.message, tags);
        throw new ParseError({
          message: tags.length > 0 ? `${message}, with the template's tags masked` : message,
          offsets: error.offset === undefined ? [] : [offset + error.offset],
        });
      }
    };
    return { offset, text, tags, file: lazy(parse), skim: parse };
  }
}
