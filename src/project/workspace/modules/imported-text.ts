// The text of a module that a searched file imports.
import { decode } from '../encoding';
import { DEFAULT_MAX_FILE_SIZE, readSource } from '../read';

let encodingOfImports: string | undefined;

/** A query reads the modules that a file imports from deep inside a match, so the thread is told `--encoding` once. */
export function readImportsAs(encoding: string | undefined): void {
  encodingOfImports = encoding;
}

export function readImportedText(file: string): string {
  return decode(readSource(file, DEFAULT_MAX_FILE_SIZE), { file, named: encodingOfImports }).text;
}
