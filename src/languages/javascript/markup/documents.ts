// The scripts of a file: all of it, or the parts of a page, a component or a server template.
import { lazy } from '../../../core/text/lazy';
import type { Document, DocumentLanguage, Script } from '../../../core/tree/document';
import { ParseError } from '../../../core/tree/parse-result';
import type { Focus } from '../../../core/tree/skim';
import type { SourceFile } from '../../../core/tree/source-file';
import { parseSource } from '../parse/parse';
import { type LoadedAs, type ParserName, SCRIPT_EXTENSIONS } from '../syntax/dialect';
import { embeddedScripts, isMarkup, isPage, MARKUP_EXTENSIONS } from './embedded';
import { isServerTemplate } from './server-templates';
import { type MaskedScript, type MaskedTag, unmaskForDisplay } from './templates/masks';
import {
  scriptOfPage,
  scriptsOfTemplate,
  type TemplateScript,
  withoutMasks,
} from './templates/scripts';

interface ScriptWithTags extends Script {
  readonly tags: readonly MaskedTag[];
}

interface UnparsedScript extends MaskedScript {
  readonly start: number;
  /** A name whose extension gives the script's syntax. */
  readonly path: string;
  readonly loadedAs?: LoadedAs | undefined;
}

export const JAVASCRIPT_DOCUMENTS: DocumentLanguage = {
  name: 'javascript',
  title: 'JavaScript',
  extensions: [...SCRIPT_EXTENSIONS, ...MARKUP_EXTENSIONS],
  scriptsOf,
};

/** The server's tags that are masked in a script's text. */
export function tagsOf(script: Script): readonly MaskedTag[] {
  return (script as ScriptWithTags).tags;
}

export function parserOf({ parser = 'oxc' }: Document): ParserName {
  return parser === 'oxc' ? 'oxc' : 'babel';
}

function scriptsOf(document: Document): Script[] {
  const { path, text } = document;
  const parser = parserOf(document);
  if (!isMarkup(path) && !isServerTemplate(path)) {
    return [scriptFrom({ start: 0, path, text, tags: [] }, parser)];
  }
  return scriptsInMarkup(document, parser).map((embedded) =>
    scriptFrom({ ...embedded, path: `${path}.${embedded.extension}` }, parser),
  );
}

function scriptsInMarkup({ path, text }: Document, parser: ParserName): TemplateScript[] {
  if (isServerTemplate(path)) {
    return scriptsOfTemplate(path, text, parser);
  }
  const scripts = embeddedScripts(path, text);
  if (isPage(path)) {
    return scripts.map((script) => scriptOfPage(path, text, script, parser));
  }
  return scripts.map((script) => withoutMasks(script, text));
}

function scriptFrom(unparsed: UnparsedScript, parser: ParserName): ScriptWithTags {
  const { start, path, text, tags, loadedAs } = unparsed;
  const parse = (focus?: Focus): SourceFile => {
    try {
      return parseSource(path, text, parser, focus, loadedAs);
    } catch (error) {
      throw error instanceof ParseError ? errorInDocument(error, unparsed) : error;
    }
  };
  const forDisplay = (shown: string): string => unmaskForDisplay(shown, tags);
  return { offset: start, text, tags, forDisplay, file: lazy(parse), skim: parse };
}

function errorInDocument(error: ParseError, { start, text, tags }: UnparsedScript): ParseError {
  if (text.includes('\0')) {
    return new ParseError({ message: 'it is a binary file', offsets: [] });
  }
  const message = unmaskForDisplay(error.message, tags);
  return new ParseError({
    message: tags.length > 0 ? `${message}, with the template's tags masked` : message,
    offsets: error.offset === undefined ? [] : [start + error.offset],
  });
}
