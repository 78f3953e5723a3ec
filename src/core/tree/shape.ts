import { field, type Node } from './nodes';

/** Gives `false` to skip the node's children. */
export type Visitor = (node: Node, parent: Node | undefined) => boolean | undefined;

export type NodeTest = (node: Node) => boolean;

/** What a field that `childKeys` names may hold. `null` is a missing item, as in `[, a]`. */
export type Children = Node | readonly (Node | null)[] | null | undefined;

export function childrenAt(node: Node, key: string): Children {
  return field(node, key) as Children;
}

export function isChildList(children: Children): children is readonly (Node | null)[] {
  return Array.isArray(children);
}

/** How the nodes of one language hang together. A language supplies the two abstract methods. */
export abstract class TreeShape {
  /** The fields of a node that hold other nodes, in source order. */
  abstract childKeys(node: Node): readonly string[];

  /** The node inside a wrapper, which a parser adds and a query never sees, or else the node. */
  abstract unwrap(node: Node): Node;

  isWrapper(node: Node): boolean {
    return this.unwrap(node) !== node;
  }

  childrenOf(node: Node): Node[] {
    const found: Node[] = [];
    for (const key of this.childKeys(node)) {
      const children = childrenAt(node, key);
      for (const child of isChildList(children) ? children : [children]) {
        if (child) {
          found.push(child);
        }
      }
    }
    return found;
  }

  /**
   * Visits `root` and all below it, each parent before its children, in no other order.
   * It uses no recursion, since `a + b + c + …` is as deep as it is long.
   */
  walk(root: Node, visit: Visitor): void {
    if (visit(root, undefined) === false) {
      return;
    }
    const pending: Node[] = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      // Most of a search is spent here, and before V8 optimises it, indexes beat iterators.
      const keys = this.childKeys(node);
      for (let keyIndex = 0; keyIndex < keys.length; keyIndex++) {
        const children = field(node, keys[keyIndex] as string) as Children;
        if (!children) {
          continue;
        }
        if (isChildList(children)) {
          for (let index = 0; index < children.length; index++) {
            const item = children[index];
            if (item && visit(item, node) !== false) {
              pending.push(item);
            }
          }
        } else if (visit(children, node) !== false) {
          pending.push(children);
        }
      }
    }
  }

  /** Whether `root` or a node below it passes, looking only inside nodes that `enter` accepts. */
  someNode(root: Node, passes: NodeTest, enter: NodeTest = () => true): boolean {
    let found = false;
    this.walk(root, (node) => {
      found ||= passes(node);
      return !found && enter(node);
    });
    return found;
  }
}
