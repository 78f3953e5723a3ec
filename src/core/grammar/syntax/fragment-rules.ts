// How a grammar's language makes a whole file of code that is only a part of one.

/** What goes before some code and after it. */
export type Surround = readonly [before: string, after: string];

export interface FragmentWrapper {
  readonly around: Surround;
  /** Each line is indented by this, unless the code has a margin already. */
  readonly margin?: string;
  /** The code is parsed as a statement, and has to be an expression alone. */
  readonly isExpression?: boolean;
}

export interface FragmentRules {
  /** The kinds of fragment. There is one called `statements`. */
  readonly kinds: readonly string[];
  /** Those that a snippet is tried as, in groups. The first group with one that parses counts. */
  readonly snippetKinds: readonly (readonly string[])[];
  readonly wrapperFor: (kind: string, code: string) => FragmentWrapper;
  /** Ways to make a name stand where a name alone cannot, as in `{ "a": 1, $$$rest }`. */
  readonly paddings: readonly Surround[];
  /** For a hole that follows a modifier or a decorator, the definition that stands in for it. */
  readonly standInAfter: (codeBefore: string, codeAfter: string) => Surround | undefined;
}
