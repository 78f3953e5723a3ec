import fs from 'node:fs';
import path from 'node:path';
import type { MacroFile, MacroLoader } from '../../core/query/read/macros';
import { SyngError } from '../../core/text/error';
import { DEFAULT_LIMITS } from '../runner/job';
import { decode } from './encoding';
import { causeOf } from './errors';
import { readUserText } from './user-text';

let buffer = Buffer.allocUnsafeSlow(1 << 18);

/** The bytes are good only until the next call: most files are screened and forgotten, so they share one buffer. */
export function readSource(file: string, maxSize: number): Buffer {
  let descriptor: number | undefined;
  try {
    // Opening a named pipe would wait for ever.
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    let length = 0;
    for (
      let count;
      (count = fs.readSync(descriptor, buffer, length, buffer.length - length, length)) > 0;
    ) {
      length += count;
      if (length > maxSize) {
        throw tooLarge(maxSize);
      }
      if (length < buffer.length) {
        continue;
      }
      const larger = Buffer.allocUnsafeSlow(
        Math.min(maxSize, Math.max(fs.fstatSync(descriptor).size, 2 * length)) + 1,
      );
      buffer.copy(larger);
      buffer = larger;
    }
    return buffer.subarray(0, length);
  } catch (error) {
    throw error instanceof SyngError
      ? error
      : new SyngError(`it cannot be read: ${causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) {
      fs.closeSync(descriptor);
    }
  }
}

let encodingOfImports: string | undefined;

/** A query reads the modules that a file imports from deep inside a match, so the thread is told `--encoding` once. */
export function readImportsAs(encoding: string | undefined): void {
  encodingOfImports = encoding;
}

export function readImportedText(file: string): string {
  return decode(readSource(file, DEFAULT_LIMITS.maxFileSize), { file, named: encodingOfImports })
    .text;
}

export function tooLarge(maxSize: number): SyngError {
  const size = maxSize % 2 ** 20 === 0 ? `${maxSize / 2 ** 20} MiB` : `${maxSize} bytes`;
  return new SyngError(`it is too large: the limit is ${size} (--max-file-size)`);
}

/** A query, macro or rule file. */
export function readSyngFile(name: string): MacroFile {
  return { name, text: readUserText(name), id: fs.existsSync(name) ? fs.realpathSync(name) : name };
}

/** A query that is in no file has a bare name, so its `:use` is read from the working directory. */
export const loadMacros: MacroLoader = (file, from) =>
  readSyngFile(path.isAbsolute(file) ? file : path.join(path.dirname(from.name), file));
