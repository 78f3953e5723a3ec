// Uses of a top-level name that no scope analysis finds.
import { oncePer } from '../../../core/text/lazy';
import type { SourceFile } from '../../../core/tree/source-file';
import { isDirectEval } from '../syntax/operands';
import { someNode } from '../syntax/walk';

const WINDOW_PROPERTY = /\b(?:window|globalThis)\.([\w$]+)(\s*=(?!=))?/g;

/** The names that the code reads as `window.name`, and never assigns to in that way. */
export function namesReadFromWindow(code: string): Set<string> {
  const read = new Set<string>();
  const assigned = new Set<string>();
  for (const [, name = '', equals] of code.matchAll(WINDOW_PROPERTY)) {
    const names = equals ? assigned : read;
    names.add(name);
  }
  return new Set([...read].filter((name) => !assigned.has(name)));
}

function wordsOf(texts: readonly string[]): ReadonlySet<string> {
  return new Set(texts.flatMap((text) => text.match(/[\p{ID_Continue}$]+/gu) ?? []));
}

const hasJsx = oncePer(
  ({ text, program }: SourceFile) =>
    /<\/|\/>/.test(text) &&
    someNode(program, ({ type }) => type === 'JSXElement' || type === 'JSXFragment'),
);

/** The text of an `eval` may use any name. */
export const hasDirectEval = oncePer(
  ({ text, program }: SourceFile) => text.includes('eval') && someNode(program, isDirectEval),
);

const wordsInPragmas = oncePer(({ comments }: SourceFile) =>
  wordsOf(comments.map(({ value }) => value).filter((value) => value.includes('@jsx'))),
);

/** JSX compiles to calls of `React`, or of a name that a pragma or the project's settings give. */
export function isJsxFactory(
  name: string,
  file: SourceFile,
  configured: () => readonly string[] = () => [],
): boolean {
  if (!hasJsx(file)) {
    return false;
  }
  return name === 'React' || wordsInPragmas(file).has(name) || configured().includes(name);
}

/** Such as `@param {User[]}`, `{@link User` or `@extends User`. */
const JSDOC_TYPE =
  /@\w+\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\{@link\w*\s+[\w$]+|@(?:extends|augments|implements)\s+[\w$]+/g;

const wordsInJsDocTypes = oncePer(({ comments }: SourceFile) => {
  const docs = comments.filter(({ type, value }) => type === 'Block' && value.startsWith('*'));
  const types = docs.flatMap(({ value }) => value.match(JSDOC_TYPE) ?? []);
  // The name of the tag is no use of a variable.
  return wordsOf(types.map((type) => type.replace(/@\w+/, '')));
});

/** In the braces of a JSDoc tag, as `User` is in `@param {User[]} users`, or in `{@link User}`. */
export function isInJsDocType(name: string, file: SourceFile): boolean {
  return wordsInJsDocTypes(file).has(name);
}
