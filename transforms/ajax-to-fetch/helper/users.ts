// The scripts that will call the helper, and how they can load it.
import type { CodeStyle, Script } from 'syngmod';
import { search } from '../code/queries';
import { isTemplate } from '../code/text';

/** A `classic` script can load no other file. */
export type Loading = 'module' | 'commonjs' | 'classic';

/** A script with a call that can be converted. */
export interface User {
  readonly path: string;
  readonly loading: Loading;
  readonly isTypeScript: boolean;
  readonly style: CodeStyle;
  /** It spells relative imports with `.js`. */
  readonly importsWithExtension: boolean;
}

export function loadingOf(script: Script): Loading {
  const { system } = script.moduleKind;
  // An import in a page is resolved from the page's URL, which is not known.
  if (isTemplate(script.path) || system === 'universal') {
    return 'classic';
  }
  // To TypeScript, `require` does not make a file a module.
  return system === 'commonjs' && script.isTypeScript ? 'classic' : system;
}

export function userOf(script: Script): User {
  const { path, isTypeScript, style } = script;
  const importsWithExtension = search('(import /^\\..*\\.[mc]?js$/)', script).length > 0;
  return { path, loading: loadingOf(script), isTypeScript, style, importsWithExtension };
}
