import type { WantedImport } from '../../languages/javascript/imports/wanted';
import type { TemplateSource } from '../template/parts';

/** The part of a language that templates and edits need. */
export interface EditLanguage {
  /** Reads what `--import` or a rule's `:import` gives. `base` is where a relative module starts. */
  readImports(source: TemplateSource, base: string): WantedImport[];
}
