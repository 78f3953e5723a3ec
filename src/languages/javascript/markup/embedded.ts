// The scripts inside Vue, Svelte and HTML files.
import { extensionOf } from '../../../core/text/paths';
import type { Range } from '../../../core/text/range';
import { htmlParser } from '../packages';
import type { LoadedAs } from '../syntax/dialect';
import type { Attributes, ScriptElement } from './components/elements';
import { svelteScripts } from './components/svelte';
import { vueScripts } from './components/vue';

export const MARKUP_EXTENSIONS: readonly string[] = ['vue', 'svelte', 'html'];

export interface EmbeddedScript extends Range {
  /** The extension that a file with this script would have. */
  readonly extension: string;
  readonly loadedAs: LoadedAs | undefined;
}

/** The values of `type` that mean code. An element with no `type` has the empty one. */
const SCRIPT_TYPE =
  /^(|module|(text|application)\/(x-)?(javascript|ecmascript|babel|jsx|typescript))$/;

/** The values of `lang` that mean JavaScript in a component, unlike `coffee`. */
const JAVASCRIPT_LANGS: readonly string[] = ['', 'js', 'jsx', 'javascript', 'babel'];

export function isMarkup(path: string): boolean {
  return MARKUP_EXTENSIONS.includes(extensionOf(path)) || isPage(path);
}

export function isPage(path: string): boolean {
  return extensionOf(path) === 'html' || extensionOf(path) === 'htm';
}

export function embeddedScripts(path: string, text: string): EmbeddedScript[] {
  if (isPage(path)) {
    return scriptsOfPage(text);
  }
  const elements = extensionOf(path) === 'vue' ? vueScripts(text) : svelteScripts(text);
  return scriptsAmong(elements);
}

export function scriptsOfPage(text: string): EmbeddedScript[] {
  const elements: ScriptElement[] = [];
  let open: Pick<ScriptElement, 'start' | 'attributes'> | undefined;
  const { Parser } = htmlParser();
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (name === 'script') {
          open = { start: parser.endIndex + 1, attributes };
        }
      },
      onclosetag(name, isImplied) {
        if (name !== 'script') {
          return;
        }
        if (open && !isImplied) {
          const end = text.lastIndexOf('</', parser.endIndex);
          elements.push({ ...open, end, isCompiled: false });
        }
        open = undefined;
      },
    },
    { decodeEntities: false },
  );
  parser.end(text);
  return scriptsAmong(elements);
}

/** The elements that hold JavaScript or TypeScript. */
function scriptsAmong(elements: readonly ScriptElement[]): EmbeddedScript[] {
  return elements.flatMap(({ start, end, attributes, isCompiled }) => {
    const extension = extensionFor(attributes, isCompiled);
    if (!extension || end <= start) {
      return [];
    }
    return [{ start, end, extension, loadedAs: loadingFor(attributes, isCompiled) }];
  });
}

/** The `text/javascript` of `type="Text/JavaScript; charset=utf-8"`. */
function scriptTypeOf(attributes: Attributes): string {
  return (attributes['type'] ?? '').replace(/;.*/, '').trim().toLowerCase();
}

function loadingFor(attributes: Attributes, isCompiled: boolean): LoadedAs | undefined {
  const type = scriptTypeOf(attributes);
  if (isCompiled || type === 'module') {
    return 'module';
  }
  // A browser does not run the other types itself, and a compiler in the page may allow imports.
  return /^$|(java|ecma)script$/.test(type) ? 'classic' : undefined;
}

function extensionFor(attributes: Attributes, isCompiled: boolean): string | undefined {
  const type = scriptTypeOf(attributes);
  const lang = (attributes['lang'] ?? '').toLowerCase();
  if (!SCRIPT_TYPE.test(type)) {
    return undefined;
  }
  if (lang === 'tsx') {
    return 'tsx';
  }
  if (lang === 'ts' || lang === 'typescript' || type.endsWith('typescript')) {
    return 'ts';
  }
  if (isCompiled && !JAVASCRIPT_LANGS.includes(lang)) {
    return undefined;
  }
  return isCompiled || type === 'module' ? 'mjs' : 'js';
}
