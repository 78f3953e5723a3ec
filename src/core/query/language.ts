import type { KeywordRules } from './compile/compiler';
import type { FormDeclaration } from './compile/declaration';
import type { NodeRules } from './node-rules';

/** The part of a language that queries need. */
export interface QueryLanguage extends NodeRules, KeywordRules {
  /** As `--lang` spells it. */
  readonly name: string;
  /**
   * Every selector and operator by name, in the order of the help. It must have `id`, `str` and
   * `num`, which a bare name, string and number are short for.
   */
  readonly forms: ReadonlyMap<string, FormDeclaration>;
  /** The error for a name that is not among the forms, if there is more to say than "unknown". */
  readonly describeUnknownForm?: (head: string) => string | undefined;
}
