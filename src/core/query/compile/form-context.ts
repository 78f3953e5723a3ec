import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Form } from '../forms';
import type { ListDeclaration } from '../list';
import type { Matcher } from '../match/matcher';
import type { WordKind } from '../match/needs';

/** Gets from a node the text that a symbol, a string, a number or a pattern is compared with. */
export interface TextReader {
  readonly read: (node: Node, file: SourceFile) => string | undefined;
  /** How the screen finds the text. It cannot if that may be in parts, as in `"a" + "b"`. */
  readonly words: WordKind | undefined;
  /** The text is an operator, such as this one. A template may use it where no name could stand. */
  readonly operator?: string;
  /**
   * The text is a name however it is spelled, so a new name for the `"b"` of `a["b"]` is quoted.
   */
  readonly isAnySpelling?: boolean;
}

/** Keeps some nodes from the forms that do not ask for them: `(mem b)` must not pass on `a[b]`. */
export interface NodeGuard {
  readonly covers: (node: Node, file: SourceFile) => boolean;
  /** The selectors and operators that do ask for them. */
  readonly liftedBy: readonly string[];
}

/** What holds for every form below a place in the query. */
export interface InheritedContext {
  /** Under an odd number of `:not`s, where "it cannot be known" has to count as passing. */
  readonly isNegated?: boolean;
  /** Under a `:not` or `:outside`, where captures never reach the result. */
  readonly isHidden?: boolean;
  /** The operator above, if it is one that `:replace` may not stand under. */
  readonly readOnlyUnder?: string;
  /** Under a `:replace-in`, which has to know where in a text each test matched. */
  readonly recordsOccurrences?: boolean;
}

/**
 * Where a form stands, which decides what it means: `a` is an identifier in `(call a)`, and the
 * text of a string in `(str a)`. A selector gives each operand a new one. Operators hand theirs on.
 */
export interface FormContext {
  readonly inherited: InheritedContext;
  /** The form tests any node of the file, and not a part of a selected one. */
  readonly isTop?: boolean;
  /** An atom here tests the text that this reads. */
  readonly reader?: TextReader;
  readonly guard?: NodeGuard | undefined;
  /** An atom here is a kind, so `async` is short for `(is async)`. */
  readonly atomsAre?: 'is';
  /** The form tests this list of the node. */
  readonly list?: ListDeclaration;
  /** In a list, wraps the test of each item, so that `(:replace (arg 2))` replaces the argument. */
  readonly aroundItem?: ((compileItem: () => Matcher) => Matcher) | undefined;
  /** The other tests of the same node, which say what an `:add` would add to. */
  readonly beside?: readonly Matcher[];
  readonly looksThroughAwait?: boolean;
  /** A name here also tests the last name of an access or a path, if the language allows that. */
  readonly testsLastName?: boolean;
  /** `(import …)` means a use of the import here, though the form is at the top. */
  readonly importsAreUses?: boolean;
  /** The form is the operand of `:ref`, so a use of an import may go through variables. */
  readonly followsAliases?: boolean;
  /** The operand of the `:capture` directly above. If it is an `:into`, it moves nothing. */
  readonly capturedForm?: Form | undefined;
}
