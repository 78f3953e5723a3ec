// Rust's trees have tree-sitter's names. They differ where an edit needs them to: parentheses and
// comments are no nodes, attributes belong to their item, and a macro's arguments may be code.
import type { Punctuated } from '../../../core/grammar/syntax/extents';
import { isOfType } from '../../../core/grammar/syntax/shape';
import { checkedWhole } from '../../../core/grammar/syntax/skimming';
import type { QuotedText } from '../../../core/grammar/syntax/strings';
import type { Range } from '../../../core/text/range';
import { listAt, type Node } from '../../../core/tree/nodes';
import { Skipped } from '../../../core/tree/skim';
import type { RustType } from './types';

/** The fields that hold one node. tree-sitter's `type` is `of_type` here. */
type ChildField =
  | 'alias'
  | 'alternative'
  | 'argument'
  | 'arguments'
  | 'body'
  | 'bounds'
  | 'condition'
  | 'consequence'
  | 'field'
  | 'function'
  | 'label'
  | 'left'
  | 'length'
  | 'list'
  | 'macro'
  | 'name'
  | 'of_type'
  | 'parameters'
  | 'path'
  | 'pattern'
  | 'return_type'
  | 'right'
  | 'trait'
  | 'type_arguments'
  | 'type_parameters'
  | 'value';

export interface RustNode extends Punctuated, Partial<Record<ChildField, RustNode | undefined>> {
  type: RustType;
  start: number;
  end: number;
  /** The children that tree-sitter gives no field. */
  children: RustNode[];
  attributes?: RustNode[];
  /** A name or a literal as it is written. For any other node, its operators and keywords. */
  text: string;
  /** It is in a macro's definition or in arguments that are no code. */
  isToken?: boolean;
  stringPart?: QuotedText;
  /** For a macro's arguments. */
  opensWithBrace?: boolean;
}

declare module '../../../core/tree/nodes' {
  interface NodesByLanguage {
    readonly rust: Readonly<RustNode>;
  }
}

/**
 * The core hands a language only nodes of its own trees. The few that the core makes itself, such
 * as comments, have a type that no test here passes.
 */
export function rust(node: Node): RustNode {
  return node as RustNode;
}

export function isRustType(...types: readonly RustType[]): (node: Node | undefined) => boolean {
  return isOfType(...types);
}

export const NO_CHILDREN: RustNode[] = [];

export function newNode(type: RustType, start: number, end: number): RustNode {
  return { type, start, end, children: NO_CHILDREN, text: '' };
}

/** Takes the place of code that a skim has left out. */
export function skippedAt({ start, end }: Range): RustNode {
  return new Skipped(start, end) as Range as RustNode;
}

/** The list of a node's children, which is empty for a node that the core has made. */
export function childrenIn(node: Node | undefined): readonly RustNode[] {
  return checkedWhole((node ? listAt(node, 'children') : []) as readonly RustNode[]);
}
