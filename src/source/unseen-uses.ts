// Uses of a top-level name that no scope analysis finds.
import { changeCase } from '../text/packages';
import type { SourceFile } from './source-file';
import { someNode } from './walk';

export function wordPattern(name: string): RegExp {
  return new RegExp(`(?<![\\w$])${name.replace(/[^\w-]/g, '\\$&')}(?![\\w$])`);
}

/** Vue also knows `MyButton` as `my-button` and `vFocus` as `v-focus`, and Svelte reads a store as `$name`. */
export function isInMarkup(name: string, markup: string): boolean {
  if (markup === '') {
    return false;
  }
  const withHyphens = changeCase().paramCase(name);
  const spellings = [name, `$${name}`, ...(withHyphens.includes('-') ? [withHyphens] : [])];
  return spellings.some((spelling) => wordPattern(spelling).test(markup));
}

export type ComponentKind = 'vue' | 'svelte';

/** A component's script has the component's path, and then the extension of its language. */
export function componentKindOf({ path }: SourceFile): ComponentKind | undefined {
  return /\.(vue|svelte)\.\w+$/i.exec(path)?.[1]?.toLowerCase() as ComponentKind | undefined;
}

/** `$props` and the like are Svelte's own, and read no store. */
const RUNES: readonly string[] = ['bindable', 'derived', 'effect', 'host', 'inspect', 'props', 'state'];

export function isSvelteStore(name: string, file: SourceFile): boolean {
  if (componentKindOf(file) !== 'svelte') {
    return false;
  }
  const notCalled = RUNES.includes(name) ? String.raw`(?!(?:\.\w+)?\s*[(<])` : '';
  return new RegExp(wordPattern(`$${name}`).source + notCalled).test(file.text);
}

/** Whether the code reads `window.name`, and never sets it. */
export function isReadFromWindow(name: string, code: string): boolean {
  if (!code.includes(`.${name}`)) {
    return false;
  }
  const access = String.raw`\b(?:window|globalThis)\.${wordPattern(name).source}`;
  return new RegExp(access).test(code) && !new RegExp(String.raw`${access}\s*=(?!=)`).test(code);
}

/** JSX compiles to calls of `React`, of a pragma's name, or of one of those that the project's settings give. */
export function isJsxFactory(name: string, file: SourceFile, configured: () => readonly string[] = () => []): boolean {
  const hasJsx = (): boolean =>
    /<\/|\/>/.test(file.text) && someNode(file.program, ({ type }) => type === 'JSXElement' || type === 'JSXFragment');
  const word = wordPattern(name);
  const isInPragma = file.comments.some(({ value }) => value.includes('@jsx') && word.test(value));
  return hasJsx() && (name === 'React' || isInPragma || configured().includes(name));
}

/** In the braces of a JSDoc tag, as `User` is in `@param {User[]} users`, or in `{@link User}`. */
export function isInJsDocType(name: string, { comments }: SourceFile): boolean {
  const word = wordPattern(name);
  const typesIn = (text: string): string[] =>
    text.match(
      /@\w+\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\{@link\w*\s+[\w$]+|@(?:extends|augments|implements)\s+[\w$]+/g,
    ) ?? [];
  return comments.some(
    ({ type, value }) => type === 'Block' && value.startsWith('*') && typesIn(value).some((each) => word.test(each)),
  );
}
