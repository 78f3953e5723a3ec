import type { WantedImport } from '../../core/edit/plan/imports';
import type { Language } from '../../core/language';
import { templateSource } from '../../core/template/parts';

/** Reads what `--import` and the library's `imports` give. Relative paths start at `.`. */
export function importsOption(language: Language, texts: readonly string[]): WantedImport[] {
  return texts.flatMap((text) => language.readImports(templateSource('import', text), '.'));
}
