import type { FormDeclaration } from './compile/declaration';
import type { Matcher } from './match/matcher';
import type { NodeRules } from './node-rules';

/** The part of a language that queries need. */
export interface QueryLanguage extends NodeRules {
  /**
   * Every selector and operator by name, in the order of the help. It must have `id`, `str` and
   * `num`, which a bare name, string and number are short for.
   */
  readonly forms: ReadonlyMap<string, FormDeclaration>;
  /** The matcher for a bare word that is no identifier, such as `true`. */
  readonly keywordMatcher: (word: string) => Matcher | undefined;
}
