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

export function withoutMasks(script: EmbeddedScript, documentText: string): TemplateScript {
  return { ...script, text: documentText.slice(script.start, script.end), tags: [] };
}

export function scriptsOfTemplate(
  path: string,
  text: string,
  parser: ParserName,
): TemplateScript[] {
  const tags = templateTagsOf(path, text);
  return findScripts(path, text, tags).map((script) => {
    const tagsInScript = startingIn(tags, script).map(({ kind, start, end }) => ({
      kind,
      start: start - script.start,
      end: end - script.start,
    }));
    return withMasks(withoutMasks(script, text), tagsInScript, parser);
  });
}

/**
 * A script of an HTML page, which may or may not be a template. If it is JavaScript as it stands,
 * a `"{{ name }}"` in it is only a string. Otherwise, its tags are masked if it then parses.
 */
export function scriptOfPage(
  path: string,
  text: string,
  script: EmbeddedScript,
  parser: ParserName,
): TemplateScript {
  const parses = (attempt: TemplateScript): boolean =>
    faultIn(attempt.text, script.extension, parser) === Infinity;
  const plain = withoutMasks(script, text);
  const tags = templateTagsOf(path, plain.text);
  if (tags.length === 0 || parses(plain)) {
    return plain;
  }
  const masked = withMasks(plain, tags, parser);
  return parses(masked) ? masked : plain;
}

function findScripts(path: string, text: string, tags: readonly TemplateTag[]): EmbeddedScript[] {
  // All of `create.js.erb` is a script.
  const innerExtension = extensionOf(path.replace(/\.[^.]+$/, ''));
  if (SCRIPT_EXTENSIONS.includes(innerExtension)) {
    return [{ start: 0, end: text.length, extension: innerExtension, loadedAs: undefined }];
  }
  // A tag may hold a `>` or a `<script>` that is no markup.
  const blanks = tags.map(({ start, end }) => ({ start, end, text: ' '.repeat(end - start) }));
  const elements = scriptsOfPage(applyEdits(text, blanks));
  const isApartFromElements = (body: Range): boolean =>
    !elements.some((element) => contains(element, body) || contains(body, element));
  const railsScripts = javascriptTagBodies(text, tags)
    .filter(isApartFromElements)
    .map((body): EmbeddedScript => ({ ...body, extension: 'js', loadedAs: 'classic' }));
  return [...elements, ...railsScripts].sort(bySourceOrder);
}

function withMasks(
  plain: TemplateScript,
  tags: readonly TemplateTag[],
  parser: ParserName,
): TemplateScript {
  if (tags.length === 0) {
    return plain;
  }
  const masked = maskTags(plain.text, tags, (text) => faultIn(text, plain.extension, parser));
  return { ...plain, ...masked };
}

/** The offset of the first syntax error, or `Infinity` if there is none. */
function faultIn(text: string, extension: string, parser: ParserName): number {
  try {
    // A skim round no offsets builds no statements.
    parseSource(`script.${extension}`, text, parser, { offsets: [] });
    return Infinity;
  } catch (error) {
    if (error instanceof ParseError) {
      return error.offset ?? 0;
    }
    throw error;
  }
}
