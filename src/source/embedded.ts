// The scripts inside Vue, Svelte and HTML files.
import { htmlParser } from '../text/packages';
import type { Range } from '../text/range';
import { extensionOf, type LoadedAs } from './dialect';

export const MARKUP_EXTENSIONS: readonly string[] = ['vue', 'svelte', 'html'];

export interface Embedded extends Range {
  /** The extension that a file with this script would have. */
  readonly extension: string;
  readonly loadedAs: LoadedAs | undefined;
}

const SCRIPT_TYPE = /^(|module|(text|application)\/(x-)?(javascript|ecmascript|babel|jsx|typescript))$/;

export function isMarkup(path: string): boolean {
  return MARKUP_EXTENSIONS.includes(extensionOf(path)) || isPage(path);
}

export function isPage(path: string): boolean {
  return extensionOf(path) === 'html' || extensionOf(path) === 'htm';
}

export function embeddedScripts(path: string, text: string): Embedded[] {
  return scriptsOfPage(text, !isPage(path));
}

export function scriptsOfPage(text: string, isComponent: boolean = false): Embedded[] {
  const scripts: Embedded[] = [];
  let open: { start: number; extension: string | undefined; loadedAs: LoadedAs | undefined } | undefined;
  const parser = new (htmlParser().Parser)(
    {
      onopentag(name, attributes) {
        if (name === 'script')
          open = {
            start: parser.endIndex + 1,
            extension: extensionFor(attributes, isComponent),
            loadedAs: loadingFor(attributes, isComponent),
          };
      },
      onclosetag(name, isImplied) {
        if (name !== 'script') return;
        if (open?.extension && !isImplied)
          scripts.push({ ...open, end: text.lastIndexOf('</', parser.endIndex), extension: open.extension });
        open = undefined;
      },
    },
    { recognizeSelfClosing: isComponent, decodeEntities: false },
  );
  parser.end(text);
  return scripts.filter(({ start, end }) => end > start);
}

function typeOf(attributes: Partial<Record<string, string>>): string {
  return (attributes['type'] ?? '').replace(/;.*/, '').trim().toLowerCase();
}

function loadingFor(attributes: Partial<Record<string, string>>, isComponent: boolean): LoadedAs | undefined {
  const type = typeOf(attributes);
  if (isComponent || type === 'module') {
    return 'module';
  }
  // A browser does not run the other types itself, and a compiler in the page may allow imports.
  return /^$|(java|ecma)script$/.test(type) ? 'classic' : undefined;
}

function extensionFor(attributes: Partial<Record<string, string>>, isComponent: boolean): string | undefined {
  const type = typeOf(attributes);
  const lang = (attributes['lang'] ?? '').toLowerCase();
  if (!SCRIPT_TYPE.test(type)) return undefined;
  if (lang === 'tsx') return 'tsx';
  if (lang === 'ts' || lang === 'typescript' || type.endsWith('typescript')) return 'ts';
  if (isComponent && !/^(|jsx?|javascript|babel)$/.test(lang)) return undefined;
  return isComponent || type === 'module' ? 'mjs' : 'js';
}
