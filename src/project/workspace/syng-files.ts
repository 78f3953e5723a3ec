import fs from 'node:fs';
import path from 'node:path';
import type { MacroFile, MacroLoader } from '../../core/query/read/macros';
import { readUserText } from './user-text';

/** A query, macro or rule file. */
export function readSyngFile(name: string): MacroFile {
  return { name, text: readUserText(name), id: fs.existsSync(name) ? fs.realpathSync(name) : name };
}

/** A query that is in no file has a bare name, so its `:use` is read from the working directory. */
export const loadMacros: MacroLoader = (file, from) =>
  readSyngFile(path.isAbsolute(file) ? file : path.join(path.dirname(from.name), file));
