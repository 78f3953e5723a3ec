import type { Range } from '../text/range';
import type { Node, NodeType } from '../tree/nodes';
import type { SourceFile } from '../tree/source-file';
import type { List } from './list';
import type { Stretch } from './match/captures';
import type { WordKind } from './match/needs';

/** One name that `:field` takes. */
export interface FieldDeclaration {
  readonly name: string;
  /** The types of node that have one child under that name. */
  readonly nodeOwners: ReadonlySet<string>;
  /** Those that have a list. */
  readonly listOwners: ReadonlySet<string>;
  /** Some nodes have a flag or a word under that name. */
  readonly mayBeWord: boolean;
}

/** What a query asks a language about its nodes. `QueryLanguage` adds the selectors to this. */
export interface NodeRules {
  /**
   * What an operand tests next when the node itself does not pass: the `a` of `a as T`, or of the
   * parameter `a = 1`. With `throughAwait`, also that of `await a`.
   */
  readonly lookThrough: (node: Node, throughAwait: boolean) => Node | undefined;
  /** A capture keeps a cast on its value, though a selector looks through it. */
  readonly isCast: (node: Node) => boolean;
  /** The `n` of an identifier whose node spans `n: number`. Any other node gives itself. */
  readonly nameAlone: (node: Node, file: SourceFile) => Node;

  /** Whether a name that is captured twice may hold these two. Layout and comments do not count. */
  readonly sameCode: (first: Node, second: Node) => boolean;
  /** Equal for the same code, and seldom otherwise. */
  readonly fingerprint: (node: Node) => string;

  /** The names of the selectors for the items of a list, such as `arg`. */
  readonly itemSelectors: ReadonlySet<string>;
  readonly fields: () => ReadonlyMap<string, FieldDeclaration>;
  /** The list in a field, with its items as a query counts them. */
  readonly listUnder: (owner: Node, key: string) => List;

  /** The list that `:add` adds to beside a selector for this node, such as a call's arguments. */
  readonly mainListOf: (node: Node) => List | undefined;
  /** The types of node that have such a list. */
  readonly typesWithList: ReadonlySet<string>;
  /** Each modifier that `:add` takes, with the types of node that may get it. */
  readonly typesByModifier: ReadonlyMap<string, ReadonlySet<string>>;

  /** The uses of a declaring name, or of all the names of a declaration. Other nodes have none. */
  readonly usesOf: (node: Node, file: SourceFile) => readonly Node[];
  /** For two nodes with the same code, whether each name in them is the same variable in both. */
  readonly sameVariables: (first: Node, second: Node, file: SourceFile) => boolean;

  /** An item that stands for any number of items. The selector `(spread …)` must select it. */
  readonly isSpread: (node: Node) => boolean;

  /** An item that is named and has no position, as the keyword argument of `f(size=1)`. */
  readonly isNamedItem?: (node: Node) => boolean;

  /** `:after` and `:before` stay within one function. */
  readonly isFunction: (node: Node) => boolean;
  /** The type of an `if`, which can be the anchor of `:after` for code in its own branches. */
  readonly ifType: NodeType;
  /** Whether `node` is in a branch of the `if`, and uses a variable that its condition reads. */
  readonly isCheckedBy: (ifStatement: Node, node: Node, file: SourceFile) => boolean;

  /** A search does not go into a node of this type, so that the names in `<a></a>` count once. */
  readonly closingTagType?: NodeType;
  /** Of two selected nodes with one range, the first is reported, unless the second outranks it. */
  readonly outranks: (second: Node, first: Node, file: SourceFile) => boolean;

  /** How the screen looks for a name, or for any text of the source. */
  readonly nameWords: WordKind;
  /** Where a stretch of a node's value is written: in `"a\x62c"`, the `b` takes four characters. */
  readonly rangeInSource: (stretch: Stretch, file: SourceFile) => Range | undefined;
}
