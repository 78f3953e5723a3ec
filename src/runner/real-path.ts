import fs from 'node:fs';
import { relativePathOf } from '../text/paths';

/** The path from the working directory to the file itself, where a name is a link to it. */
export const realPathOf = (file: string): string =>
  relativePathOf(fs.existsSync(file) ? fs.realpathSync.native(file) : file);
