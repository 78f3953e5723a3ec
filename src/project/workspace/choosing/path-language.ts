// Without `--lang`, the paths may say which language is meant.
import fs from 'node:fs';
import type { Language } from '../../../core/language';
import { type LanguageName, languageNamed, languageNameOf } from '../languages';

/** The end of a glob such as `*.{py,pyi}`. */
const CHOICE_OF_EXTENSIONS = /\.\{([\w,]+)\}$/;

/** The one language that every path is a file or a glob of. */
export function languageOfPaths(paths: readonly string[]): Language | undefined {
  const names = new Set(paths.flatMap(languageNamesOf));
  const [only] = names;
  return only !== undefined && names.size === 1 ? languageNamed(only) : undefined;
}

function languageNamesOf(given: string): (LanguageName | undefined)[] {
  const extensions = CHOICE_OF_EXTENSIONS.exec(given)?.[1]?.split(',');
  if (extensions) {
    return extensions.map((extension) => languageNameOf(`.${extension}`));
  }
  const name = languageNameOf(given);
  const mayBeMisread = name !== undefined && name !== 'javascript';
  return [mayBeMisread && isFolder(given) ? undefined : name];
}

/** A folder may be called `docs.rs`. */
function isFolder(given: string): boolean {
  return fs.existsSync(given) && fs.statSync(given).isDirectory();
}
