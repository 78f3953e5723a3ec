import type { WantedImport } from '../../core/edit/plan/imports';
import { templateSource } from '../../core/template/parts';
import { readImports } from '../../languages/javascript/imports/wanted';

/** Reads what `--import` and the library's `imports` give. Relative paths start at `.`. */
export function importsOption(texts: readonly string[]): WantedImport[] {
  return texts.flatMap((text) => readImports(templateSource('import', text), '.'));
}
