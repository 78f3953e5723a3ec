// The text of a module that a searched file imports.
import { decode } from '../encoding';
import { DEFAULT_MAX_FILE_SIZE, readSource } from '../read';

let encodingOfImports: string | undefined;

/** Imports are read from deep inside a match, so each thread is told `--encoding` once. */
export function readImportsAs(encoding: string | undefined): void {
  encodingOfImports = encoding;
}

export function readImportedText(file: string): string {
  const bytes = readSource(file, DEFAULT_MAX_FILE_SIZE);
  return decode(bytes, { file, named: encodingOfImports }).text;
}
