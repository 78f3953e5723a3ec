// The text that belongs to a node beyond its children. A grammar's parser notes it on the node.
import { contains, type Range, rangeOf } from '../../text/range';
import { listAt, type Node } from '../../tree/nodes';
import { type SourceFile, viewOf } from '../../tree/source-file';

export interface Punctuated {
  /** Each pair round the node, the innermost first. */
  parentheses?: Range[];
  brackets?: Brackets;
}

/** What lies between the brackets of one field of a node. */
export interface Brackets extends Range {
  readonly key: string;
}

function punctuationOf(node: Node): Punctuated {
  return node as Punctuated;
}

/** The node with those of its parentheses that lie in `within`. With none, the node itself. */
export function inParentheses(node: Node, within?: Range): Range {
  const pairs = punctuationOf(node).parentheses;
  return pairs?.findLast((pair) => !within || contains(within, pair)) ?? node;
}

export function hasParentheses(node: Node): boolean {
  return punctuationOf(node).parentheses !== undefined;
}

/** Nothing, if that field has no brackets of its own. */
export function insideBrackets(owner: Node, key: string): Range | undefined {
  const { brackets } = punctuationOf(owner);
  return brackets?.key === key ? rangeOf(brackets) : undefined;
}

/** Whether a part of the node stands between its brackets. */
export function isBracketed(part: Range, owner: Node): boolean {
  const { brackets } = punctuationOf(owner);
  return brackets !== undefined && contains(brackets, part);
}

/** A `.` that starts a link of a chain, and is not Rust's `..`. */
export function isLinkAt({ text }: SourceFile, offset: number): boolean {
  return text[offset] === '.' && text[offset + 1] !== '.';
}

const viewsWithoutPrefix = new WeakMap<Node, Node>();

/** A view of a node without its decorators or attributes. One that has none is itself. */
export function withoutPrefix(node: Node, prefixKey: string, file: SourceFile): Node {
  const last = listAt(node, prefixKey).at(-1);
  if (!last) {
    return node;
  }
  let view = viewsWithoutPrefix.get(node);
  if (!view) {
    const start = file.tokenAfter(last.end);
    view = viewOf(node, { ...node, [prefixKey]: [], start });
    viewsWithoutPrefix.set(node, view);
  }
  return view;
}
