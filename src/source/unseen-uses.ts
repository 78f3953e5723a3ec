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

export function isSvelteStore(name: string, { path, text }: SourceFile): boolean {
  return /\.svelte\.\w+$/i.test(path) && wordPattern(`$${name}`).test(text);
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
