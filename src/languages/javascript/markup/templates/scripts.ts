// The scripts of a server template, with its tags masked.
import { applyEdits } from '../../../../core/text/edits';
import { extensionOf } from '../../../../core/text/paths';
import { bySourceOrder, contains, type Range, startingIn } from '../../../../core/text/range';
import { ParseError } from '../../../../core/tree/parse-result';
import { parseSource } from '../../parse/parse';
import { type ParserName, SCRIPT_EXTENSIONS } from '../../syntax/dialect';
import { type EmbeddedScript, scriptsOfPage } from '../embedded';
import { templateTagsOf } from '../server-templates';
import { type MaskedScript, maskTags } from './masks';
import { javascriptTagBodies } from './percent';
import type { TemplateTag } from './tags';

export type TemplateScript = EmbeddedScript & MaskedScript;

export function scriptsOfTemplate(
  path: string,
  text: string,
  parser: ParserName,
): TemplateScript[] {
  const tags = templateTagsOf(path, text);
  return placesOfScripts(path, text, tags).map((place) => {
    const own = startingIn(tags, place).map((tag) => ({
      kind: tag.kind,
      start: tag.start - place.start,
      end: tag.end - place.start,
    }));
    return {
      ...place,
      ...masked(text.slice(place.start, place.end), own, place.extension, parser),
    };
  });
}

/**
 * A script of an HTML page, which may or may not be a template. If it is JavaScript as it stands, it is read so:
 * the `"{{ name }}"` in it is only a string. Otherwise, its tags are masked if it then parses.
 */
export function scriptOfPage(
  path: string,
  text: string,
  place: EmbeddedScript,
  parser: ParserName,
): TemplateScript {
  const plain = { ...place, text: text.slice(place.start, place.end), tags: [] };
  const tags = templateTagsOf(path, plain.text);
  if (tags.length === 0 || faultIn(plain.text, place.extension, parser) === Infinity) {
    return plain;
  }
  const script = masked(plain.text, tags, place.extension, parser);
  return faultIn(script.text, place.extension, parser) === Infinity
    ? { ...place, ...script }
    : plain;
}

function placesOfScripts(
  path: string,
  text: string,
  tags: readonly TemplateTag[],
): EmbeddedScript[] {
  // All of `create.js.erb` is a script.
  const printed = extensionOf(path.replace(/\.[^.]+$/, ''));
  if (SCRIPT_EXTENSIONS.includes(printed)) {
    return [{ start: 0, end: text.length, extension: printed, loadedAs: undefined }];
  }
  // A tag may hold a `>` or a `<script>` that is no markup.
  const blanks = tags.map(({ start, end }) => ({ start, end, text: ' '.repeat(end - start) }));
  const elements = scriptsOfPage(applyEdits(text, blanks));
  const isApart = (body: Range): boolean =>
    !elements.some((each) => contains(each, body) || contains(body, each));
  const bodies = javascriptTagBodies(text, tags).filter(isApart);
  const helpers = bodies.map((body): EmbeddedScript => ({
    ...body,
    extension: 'js',
    loadedAs: 'classic',
  }));
  return [...elements, ...helpers].sort(bySourceOrder);
}

function masked(
  text: string,
  tags: readonly TemplateTag[],
  extension: string,
  parser: ParserName,
): MaskedScript {
  if (tags.length === 0) {
    return { text, tags: [] };
  }
  return maskTags(text, tags, (attempt) => faultIn(attempt, extension, parser));
}

/** The offset of the first syntax error, or `Infinity` if there is none. */
function faultIn(text: string, extension: string, parser: ParserName): number {
  try {
    parseSource(`script.${extension}`, text, parser, { offsets: [] });
    return Infinity;
  } catch (error) {
    if (error instanceof ParseError) {
      return error.offset ?? 0;
    }
    throw error;
  }
}
