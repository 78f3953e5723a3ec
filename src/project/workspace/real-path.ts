import fs from 'node:fs';
import path from 'node:path';
import { relativePathOf } from '../../core/text/paths';

/** The absolute path with every link resolved. The file itself need not exist. */
export function resolveLinks(file: string): string {
  if (fs.existsSync(file)) {
    return fs.realpathSync.native(file);
  }
  const absolute = path.resolve(file);
  const folder = path.dirname(absolute);
  return folder === absolute ? absolute : path.join(resolveLinks(folder), path.basename(absolute));
}

/** The path from the working directory to the file itself, where a name is a link to it. */
export function realPathOf(file: string): string {
  return relativePathOf(resolveLinks(file));
}
