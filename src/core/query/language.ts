import type { FormDeclaration } from './compile/declaration';

/** The part of a language that queries need. */
export interface QueryLanguage {
  /** Every selector and operator, by name. */
  readonly forms: ReadonlyMap<string, FormDeclaration>;
}
