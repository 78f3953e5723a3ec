// The spine of `a.b() + 1` at its start is the sum, the call, `a.b` and `a`: each starts with the
// next.
import { childAt, type Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { unchained } from '../../syntax/estree';
import { isParenthesised } from '../../syntax/extents';

/** Code that is about to be written. */
export interface CodeToPlace {
  readonly node: Node;
  readonly file: SourceFile;
  /** Marks the parts of it that will be replaced, and so see to their own parentheses. */
  readonly isSlot: (node: Node) => boolean;
}

const FIRST_KEYS = ['object', 'callee', 'tag', 'left', 'test', 'expression', 'argument'];
const LAST_KEYS = ['right', 'alternate', 'argument', 'body'];
const CHAIN_KEYS = ['object', 'callee', 'tag', 'expression'];

export function spineAtStart(code: CodeToPlace): Node[] {
  return spine(code, FIRST_KEYS, 'start');
}

export function spineAtEnd(code: CodeToPlace): Node[] {
  return spine(code, LAST_KEYS, 'end');
}

/** The member accesses and calls that the code is made of, the last one first. */
export function linksOfChain(code: CodeToPlace): Node[] {
  return spine(code, CHAIN_KEYS, 'start');
}

/** It stops at parentheses and at slots. */
function spine(code: CodeToPlace, keys: readonly string[], edge: 'start' | 'end'): Node[] {
  const nodes = [code.node];
  let inner = childAtEdge(code.node, keys, edge);
  while (inner && !isParenthesised(inner, code.file) && !code.isSlot(inner)) {
    nodes.push(inner);
    inner = childAtEdge(inner, keys, edge);
  }
  return nodes;
}

function childAtEdge(node: Node, keys: readonly string[], edge: 'start' | 'end'): Node | undefined {
  const candidates =
    node.type === 'SequenceExpression'
      ? [node.expressions.at(edge === 'start' ? 0 : -1)]
      : keys.map((key) => childAt(node, key));
  const child = candidates.find((candidate) => candidate?.[edge] === node[edge]);
  return child && unchained(child);
}

/** `a?.b` or `a?.()`. */
export function isOptionalLink(node: Node): boolean {
  return (node.type === 'CallExpression' || node.type === 'MemberExpression') && node.optional;
}

export function endsOptionalChain(node: Node, file: SourceFile): boolean {
  return file.rawParent(node)?.type === 'ChainExpression';
}

/** As `a?.b` is in `a?.b.c`, where what follows it is skipped with it. */
export function isInMidChain(node: Node, file: SourceFile): boolean {
  if (endsOptionalChain(node, file)) {
    return false;
  }
  return linksOfChain({ node, file, isSlot: () => false }).some(isOptionalLink);
}
