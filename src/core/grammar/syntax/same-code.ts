// Whether two nodes are the same code. Layout, comments and parentheses do not count.
import type { Node } from '../../tree/nodes';
import { childrenAt, isChildList, type TreeShape } from '../../tree/shape';
import type { Grammar } from './grammar';

/** The node's heads and fields as one text, which is equal for the same code alone. */
export function canonicalText(grammar: Grammar, shape: TreeShape, root: Node): string {
  const words: string[] = [];
  const pending: (Node | string)[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      words.push(next);
      continue;
    }
    const node = next;
    const name = node.type === 'Word' ? node.name : grammar.nameOf(node);
    words.push(JSON.stringify(name ?? [grammar.families.of(node), grammar.ownTextOf(node)]));
    for (const key of name === undefined ? shape.childKeys(node) : []) {
      const children = childrenAt(node, key);
      const items = (isChildList(children) ? children : [children]).filter((item) => !!item);
      if (items.length > 0) {
        pending.push(')');
        items.forEach((item) => pending.push(item));
        pending.push(`${key}(`);
      }
    }
  }
  return words.join('');
}
