// Whether two import sources name the same module, judged by their spelling alone.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { withSlashes } from '../../../core/text/paths';
import { SourceFile } from '../../../core/tree/source-file';

const EXTENSION = /\.[mc]?[jt]sx?$/i;
/** Such as `./a/`, `.` or `../..`. */
const NAMES_FOLDER = /(^|\/)\.{0,2}$/;
/** `chart.js` or `@scope/name`, with no path after it. */
const PACKAGE_ALONE = /^(@[^/]+\/)?[^/]+$/;

export function isRelativeSource(source: string): boolean {
  return /^\.\.?(\/|$)/.test(source);
}

/**
 * Whether the file `importer` means the same by both sources. `./a` may be `./a.js` or
 * `./a/index.js`, but those two are not each other. Either source may be an absolute path.
 */
export function isSameModule(first: string, second: string, importer: string): boolean {
  const firstSpellings = spellingsOf(first, importer);
  const secondSpellings = spellingsOf(second, importer);
  return firstSpellings.includes(secondSpellings[0]) || secondSpellings.includes(firstSpellings[0]);
}

/** The source in full, and then each shorter way to write it. */
function spellingsOf(source: string, importer: string): [string, ...string[]] {
  if (isBuiltin(source)) {
    return [source.startsWith('node:') ? source : `node:${source}`];
  }
  const isPath = isRelativeSource(source) || path.isAbsolute(source);
  if (!isPath && PACKAGE_ALONE.test(source)) {
    return [source];
  }
  const located = isPath
    ? withSlashes(path.resolve(path.dirname(importer), source))
    : source.replace(/\/$/, '');
  const whole = NAMES_FOLDER.test(source) ? `${located}/index` : asBuilt(located);
  const stem = whole.replace(EXTENSION, '');
  const folder = stem.replace(/\/index$/, '');
  // A package says for itself which file is its main one.
  const isRootOfPackage = !isPath && PACKAGE_ALONE.test(folder);
  return isRootOfPackage ? [whole, stem] : [whole, stem, folder];
}

/** TypeScript imports `a.ts` as `./a.js`, and `a.mts` as `./a.mjs`. */
function asBuilt(file: string): string {
  return file.replace(/\.([mc]?)[jt]sx?$/i, '.$1js');
}

/** Whether a file that imported this source would import itself. */
export function isOwnModule(source: string, file: SourceFile): boolean {
  return isSameModule(source, `./${path.basename(file.path)}`, file.path);
}
