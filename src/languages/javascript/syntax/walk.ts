import { visitorKeys } from '@typescript-eslint/visitor-keys';
import { field, isNode, type Node } from '../../../core/tree/nodes';
import { TreeShape, type NodeTest, type Visitor } from '../../../core/tree/shape';
import { unchained } from './estree';

const KEYS = new Map<string, readonly string[] | undefined>(Object.entries(visitorKeys));
KEYS.set('Neighbours', ['items']);

export const ESTREE_TYPES: readonly string[] = Object.keys(visitorKeys);

/** The fields that hold children. Flow's nodes are not in the table, and show theirs by shape. */
export function childKeys(node: Node): readonly string[] {
  return KEYS.get(node.type) ?? Object.keys(node).filter((key) => holdsNodes(node, key));
}

function holdsNodes(node: Node, key: string): boolean {
  return [field(node, key)].flat().some(isNode);
}

class EstreeShape extends TreeShape {
  readonly childKeys = childKeys;
  readonly unwrap = unchained;
}

export const ESTREE: TreeShape = new EstreeShape();

export function childrenOf(node: Node): Node[] {
  return ESTREE.childrenOf(node);
}

export function walk(root: Node, visit: Visitor): void {
  ESTREE.walk(root, visit);
}

/** Whether `root` or a node below it passes, looking only inside nodes that `enter` accepts. */
export function someNode(root: Node, passes: NodeTest, enter?: NodeTest): boolean {
  return ESTREE.someNode(root, passes, enter);
}
