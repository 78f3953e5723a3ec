import fs from 'node:fs';
import path from 'node:path';

export const withSlashes = (file: string): string => (path.sep === '/' ? file : file.replaceAll(path.sep, '/'));

/** The path from the working directory, spelled alike on every system. */
export const relativePathOf = (file: string): string => withSlashes(path.relative('', file));

/** The same, for the file itself where a name is a link to it. */
export const realPathOf = (file: string): string =>
  relativePathOf(fs.existsSync(file) ? fs.realpathSync.native(file) : file);
