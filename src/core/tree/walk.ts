import { visitorKeys } from '@typescript-eslint/visitor-keys';
import { firstIndex, type Range } from '../text/range';
import { field, isNode, type Node } from './nodes';

const KEYS = new Map<string, readonly string[] | undefined>(Object.entries(visitorKeys));
KEYS.set('Neighbours', ['items']);

export const ESTREE_TYPES: readonly string[] = Object.keys(visitorKeys);

/** The fields that hold children. Flow's nodes are not in the table, and show theirs by shape. */
export function childKeys(node: Node): readonly string[] {
  return (
    KEYS.get(node.type) ?? Object.keys(node).filter((key) => [field(node, key)].flat().some(isNode))
  );
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of childKeys(node)) {
    const value = field(node, key);
    if (Array.isArray(value)) {
      for (const item of value as (Node | null)[]) {
        if (item) {
          children.push(item);
        }
      }
    } else if (value) {
      children.push(value as Node);
    }
  }
  return children;
}

/**
 * Visits `root` and all below it, each parent before its children, in no other order.
 * Returning `false` skips a node's children. It uses no recursion: a `+` chain is as deep as it is long.
 */
export function walk(
  root: Node,
  visit: (node: Node, parent: Node | undefined) => boolean | undefined,
): void {
  if (visit(root, undefined) === false) {
    return;
  }
  const pending: Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const keys = childKeys(node);
    for (let i = 0; i < keys.length; i++) {
      const value = field(node, keys[i] as string) as Node | (Node | null)[] | null | undefined;
      if (!value) {
        continue;
      }
      if (Array.isArray(value)) {
        for (let j = 0; j < value.length; j++) {
          const item = value[j];
          if (item && visit(item, node) !== false) {
            pending.push(item);
          }
        }
      } else if (visit(value, node) !== false) {
        pending.push(value);
      }
    }
  }
}

/** Whether `root` or a node below it passes, looking only inside nodes that `enter` accepts. */
export function someNode(
  root: Node,
  passes: (node: Node) => boolean,
  enter: (node: Node) => boolean = () => true,
): boolean {
  let found = false;
  walk(root, (node) => !(found ||= passes(node)) && enter(node));
  return found;
}

/** Whether one of the sorted offsets lies in the node. */
export function holdsAny(node: Range, offsets: readonly number[]): boolean {
  const nextOffset = offsets[firstIndex(offsets, (offset) => offset >= node.start)] ?? Infinity;
  return nextOffset < node.end;
}
