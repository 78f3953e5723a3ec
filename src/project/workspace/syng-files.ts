import fs from 'node:fs';
import path from 'node:path';
import type { MacroFile, MacroLoader } from '../../core/query/read/macros';
import { readUserText } from './user-text';

/** Reads a query, macro or rule file. */
export function readSyngFile(name: string): MacroFile {
  const text = readUserText(name);
  const id = fs.existsSync(name) ? fs.realpathSync(name) : name;
  return { name, text, id };
}

/** A query that is in no file has a bare name, so its `:use` is read from the working directory. */
export const loadMacros: MacroLoader = (file, from) => {
  const name = path.isAbsolute(file) ? file : path.join(path.dirname(from.name), file);
  return readSyngFile(name);
};
