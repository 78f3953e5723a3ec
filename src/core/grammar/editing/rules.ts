// What editing asks of a grammar's language. Most of it is the same for all, and is in this folder.
import type { CodePart, Filling, SlottedText, Target } from '../../edit/plan/model';
import type { TargetRequest } from '../../edit/plan/rules';
import type { ClaimRules } from '../../edit/render/claims';
import type { Landing, RenderRules, SlotInPlace, WriteStep } from '../../edit/render/rules';
import type { TokenRules } from '../../edit/render/writer';
import type { EditSyntax } from '../../edit/syntax';
import type { TreeComparison } from '../../edit/verify/comparison';
import type { Finding } from '../../edit/verify/finding';
import type { PartRules } from '../../edit/verify/unseen-parts';
import type { Edit } from '../../text/edits';
import type { Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { ParseLike } from '../../tree/reparse';
import { endBeforeSeparator } from '../../tree/separators';
import type { NodeTest } from '../../tree/shape';
import type { Seat, SourceFile } from '../../tree/source-file';
import { inParentheses, withoutPrefix } from '../syntax/extents';
import type { Surround } from '../syntax/fragment-rules';
import type { Grammar, ImportedItem } from '../syntax/grammar';

export interface EditGrammar {
  readonly grammar: Grammar;
  readonly syntax: EditSyntax;
  /** Parses an edited text, and reports all that the language's compiler would. */
  readonly parseLike: ParseLike;
  readonly planning: PlanningGrammar;
  readonly writing: WritingGrammar;
  readonly meaning: MeaningGrammar;
  readonly importing: ImportingGrammar;
}

export interface PlanningGrammar {
  /** A word that cannot be the name of a variable. */
  readonly isKeyword: (word: string) => boolean;
  /** The kinds of fragment to read a template as, in order. An item that is added has no `node`. */
  readonly fragmentKindsFor: (node: Node | undefined, seat: Seat) => readonly string[];
  /** The part of a selected node that gives way to this code, if that is less than all of it. */
  readonly partToReplace: (selected: Node, code: string, request: TargetRequest) => Node;
  /** Whether the parent is nothing without this child, and so is deleted with it. */
  readonly goesWith: (child: Node, parent: Node) => boolean;
  /**
   * Whether an expression is better written in place of the whole statement than of the statement's
   * own expression, since the two end differently.
   */
  readonly endsUnlike: (expression: Node, statement: Node) => boolean;
  /** For a language in which a plain string may be a format, so that its braces are doubled. */
  readonly isFormatString?: (literal: Node, file: SourceFile) => boolean;
  /** The quote that new strings have to take at a node, or in the style `file` should take. */
  readonly quoteAt: (
    node: Node,
    file: SourceFile,
  ) => { readonly quote: string; readonly isForced: boolean };
  /** What adds a modifier. Nothing, if the node has it. */
  readonly modifierEdit: (node: Node, word: string, file: SourceFile) => Edit | undefined;
  /** Why a target must not be made, for a reason of this language's own. */
  readonly objectionTo: (target: Target, file: SourceFile) => string | undefined;
}

/** One node that is about to be written. */
export interface NodeToWrite {
  readonly node: Node;
  readonly slotted: SlottedText;
  /** Nothing else is written in its slot. */
  readonly isAlone: boolean;
}

export interface WritingGrammar {
  readonly tokens: TokenRules;
  /** What a node has to be read as again. Nothing, for one that has no firm range. */
  readonly kindOf: ClaimRules['kindOf'];
  readonly mayCollapse: ClaimRules['mayCollapse'];
  readonly literalTextIn: RenderRules['literalTextIn'];
  readonly needsParentheses: (item: NodeToWrite, landing: Landing) => boolean;
  /** Whether parentheses round the node would become a part of it, as those of a tuple do. */
  readonly takesInParentheses?: (node: Node) => boolean;
  /** Whether an item can be without parentheses only while it is alone in its list. */
  readonly borrowsBrackets: (item: Node) => boolean;
  /** For a language in which a line break ends a statement. */
  readonly lineBreaks?: LineBreakRules;
  /** What keeps two statements on one line apart, besides a space. */
  readonly statementSeparator: string;
  /** The part of an item that is written in a list of lines, and what has to end it there. */
  readonly asLine: (
    item: CodePart,
    place: SlotInPlace,
    isLast: boolean,
  ) => { readonly item: CodePart; readonly ending: string };
  /** For a node in the head of an `if` or a loop, the one space between that and its `{`. */
  readonly spaceBeforeBlock?: (node: Node, file: SourceFile) => Range | undefined;
  /** A step for a slot that has to be written in a way of this language's own. */
  readonly ownStepFor: (place: SlotInPlace, filling: Filling) => WriteStep | undefined;
  /** Whether several items with commas between them can stand where one node did. */
  readonly takesSeveral: (seat: Seat) => boolean;
  /** Whether a list of one item needs a comma after it, as a tuple does. */
  readonly needsLoneComma: (owner: Node, file: SourceFile) => boolean;
  readonly takesTrailingComma: (owner: Node, last: Node) => boolean;
  /** What a list of lines has to hold if nothing is left in it. */
  readonly fillerFor: (owner: Node, key: string, file: SourceFile) => string | undefined;
  /** Whether blank lines set such a statement apart, so that some go when it does. */
  readonly isSetApart: (statement: Node) => boolean;
  /** The end of its list that an item has to stay at, when others are added. */
  readonly pinnedEndOf: (item: Node, owner: Node, file: SourceFile) => 'first' | 'last' | undefined;
  /** Where the first items of an empty list go, if not simply between its brackets. */
  readonly openingFor: (owner: Node, key: string, file: SourceFile) => ListOpening | undefined;
}

export interface LineBreakRules {
  /** Whether the node is between brackets of its own file, below `root`. */
  readonly isEnclosed: (node: Node, file: SourceFile, root: Range) => boolean;
  readonly areAllowedAt: (landing: Landing) => boolean;
  /** Whether the node has a line break that only brackets round it allowed. */
  readonly hasOpenBreak: (node: Node, file: SourceFile) => boolean;
}

/** The range that gives way to the items, and what is written round them. */
export interface ListOpening extends Range {
  readonly around: Surround;
}

export interface MeaningGrammar {
  /** The names that every file can use without an import. */
  readonly standardNames: ReadonlySet<string>;

  /** For a node such as `break` or `return`, a test for the node that it belongs to. */
  readonly ownerTestFor: (jump: Node, file: SourceFile) => NodeTest | undefined;
  readonly effectOf: (node: Node) => 'call' | 'write' | undefined;
  /** Whether at most one of the node's parts under such keys runs. */
  readonly isBranch: (seat: Seat) => boolean;
  readonly parts: PartRules;
  /** The checks that only this language has. */
  readonly checks: readonly ((comparison: TreeComparison) => Finding[])[];
}

export interface ImportingGrammar {
  /** The module that gets the imports for code at this node. */
  readonly homeOf: (node: Node, file: SourceFile) => Node;
  readonly statementsOf: (home: Node) => readonly Node[];
  /** Whether all the code of its module can count on an import. */
  readonly isAlwaysInForce: (statement: Node, file: SourceFile) => boolean;
  /** Whether code at this node runs before the imports that stand below it. */
  readonly runsAtOnce: (node: Node, file: SourceFile) => boolean;
  /** The item of the file that a new one can be written after, in the same statement. */
  readonly mergesAfter: (wanted: ImportedItem, statement: Node) => Node | undefined;
  /** The statements that have to stay before any new import, such as a docstring. */
  readonly staysFirst: (statement: Node, home: Node) => boolean;
  /** How many blank lines set the imports off from this statement. */
  readonly blankLinesBefore: (statement: Node) => number;
  /** Whether a new import has to come before all others. */
  readonly comesFirst: (wanted: ImportedItem) => boolean;
  /** `isReplaced` says that a new import takes over its name. */
  readonly mayRemove: (item: ImportedItem, file: SourceFile, isReplaced: boolean) => boolean;
  /** An edit that writes a statement with only these items in a simpler way. */
  readonly simplified?: (kept: readonly ImportedItem[], file: SourceFile) => Edit | undefined;
}

/** The parts of `EditSyntax` that are the same for every grammar. */
export function editSyntaxOf(
  grammar: Grammar,
  statementRange: EditSyntax['statementRange'],
): EditSyntax {
  return {
    isStatement: grammar.isStatement,
    isLayout: () => false,
    withParentheses: (node, _file, within) => inParentheses(node, within),
    statementRange,
    endBeforeSeparator,
    nameAlone: (node, file) => withoutPrefix(node, grammar.prefixKey, file),
  };
}

export function isSpelledLikeName(text: string): boolean {
  return /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(text);
}
