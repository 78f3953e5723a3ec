// A grammar describes a language that is nothing but code: no markup, and no tokens that the parser
// puts in. From it, this folder builds snippets, templates, edits and their checks.
import type { List } from '../../query/list';
import type { Range } from '../../text/range';
import { listAt, type Node, type NodeType } from '../../tree/nodes';
import type { Fault } from '../../tree/parse-result';
import type { Focus } from '../../tree/skim';
import { type Seat, SourceFile } from '../../tree/source-file';
import type { FragmentRules } from './fragment-rules';
import type { Scopes } from './scopes';
import type { Families } from './shape';
import { checkedWhole } from './skimming';
import type { StringRules } from './strings';

export interface Grammar {
  /** As `--lang` spells it. */
  readonly name: string;
  /** As a message spells it. */
  readonly title: string;
  /** Gives a file unless the text is beyond repair, and the faults of its syntax in order. */
  readonly parse: (path: string, text: string, focus?: Focus) => ParsedText;
  readonly fragments: FragmentRules;
  readonly strings: StringRules;

  /** The name that a node is, whether of a variable, a field or a type. */
  readonly nameOf: (node: Node) => string | undefined;
  readonly isLiteral: (node: Node) => boolean;
  readonly isStatement: (node: Node) => boolean;
  /** The expression of a statement that is nothing more. */
  readonly expressionOf: (statement: Node) => Node | undefined;
  readonly isFunction: (node: Node) => boolean;
  /** An item that stands for any number of items. */
  readonly isSpread: (node: Node) => boolean;
  /** An item that is named and has no position, as the keyword argument of `f(size=1)`. */
  readonly isNamedItem: (node: Node) => boolean;
  /** It is in a stretch that is only tokens, so it may be anything or nothing. */
  readonly isToken: (node: Node) => boolean;
  readonly families: Families;
  /** What tells two nodes of one family apart besides their children: a name, an operator. */
  readonly ownTextOf: (node: Node) => string;

  /** Nothing, for a field that is no list, or whose items cannot come and go. */
  readonly listKindOf: (owner: Node, key: string) => ListKind | undefined;
  /** The key of an item that goes by name, as in `size=1` or `size: 1`. */
  readonly keyOf: (item: Node) => Node | undefined;
  readonly valueOf: (item: Node) => Node | undefined;
  /** The field that holds the decorators or attributes which stand before a node. */
  readonly prefixKey: string;

  readonly scopesOf: (file: SourceFile) => Scopes;
  readonly imports: ImportSyntax;
}

/** One name that an import statement brings in. */
export interface ImportedItem {
  readonly statement: Node;
  /** What goes from the statement if the name does. */
  readonly item: Node;
  /** From the outermost module to the export. That of a glob ends in `*`. */
  readonly path: readonly string[];
  /** The name that it declares. A glob has none. */
  readonly local: Node | undefined;
  /** The nodes that spell the start of the path, or all of it, and its last name. */
  readonly moduleNodes: readonly Node[];
  readonly nameNode: Node | undefined;
}

export interface ImportSyntax {
  readonly statementTypes: readonly NodeType[];
  readonly itemsOf: (statement: Node) => readonly ImportedItem[];
  /** A statement that imports this one name, and if `local` is given, calls it that. */
  readonly statementFor: (item: ImportedItem, file: SourceFile, local?: string) => string;
  readonly example: string;
  /** The types of a name, and of names that are joined to a path. */
  readonly pathTypes: readonly NodeType[];
  /** The names of such a path, in order. Nothing, for any other node. */
  readonly namesInPath: (node: Node) => readonly Node[] | undefined;
  readonly joinPath: (names: readonly string[]) => string;
  /** A path may start with the name of a package that the file has not imported. */
  readonly hasImplicitRoots: boolean;
}

/** The items of a list have commas between them, or each ends itself, as a statement does. */
export type ListKind = 'commas' | 'lines';

export interface ParsedText {
  readonly file: GrammarFile | undefined;
  readonly faults: readonly GrammarFault[];
}

export interface GrammarFault extends Fault {
  /** The tree is in no doubt, and in other surroundings the code may be right, as a `return` is. */
  readonly isOfContext?: boolean;
}

/** A parsed file of such a language. */
export class GrammarFile extends SourceFile {
  /** The stretches that are only tokens, though they may well hold code. */
  readonly unsearched: Range[] = [];
}

export function listKindAt(grammar: Grammar, seat: Seat | undefined): ListKind | undefined {
  return seat?.index === undefined ? undefined : grammar.listKindOf(seat.parent, seat.key);
}

/** The list that a field holds, as it is in the tree. */
export function plainList(owner: Node, key: string): List {
  return { owner, key, items: checkedWhole(listAt(owner, key) as readonly Node[]) };
}
