// The name of a JSX element is written twice. These lead from a part of one tag's name to the
// other.
import { childAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';

type TagKey = 'openingElement' | 'closingElement';

/** For the `b` of `<a.b>`, gives the `b` of `</a.b>`. */
export function inClosingTag(name: Node, file: SourceFile): Node | undefined {
  return inOtherTag(name, file, 'openingElement', 'closingElement');
}

export function inOpeningTag(name: Node, file: SourceFile): Node | undefined {
  return inOtherTag(name, file, 'closingElement', 'openingElement');
}

function inOtherTag(node: Node, file: SourceFile, from: TagKey, to: TagKey): Node | undefined {
  const seat = file.seatOf(node);
  if (!seat) {
    return undefined;
  }
  const { parent, key } = seat;
  if (key === from) {
    return childAt(parent, to);
  }
  const isInName = parent.type === 'JSXMemberExpression' || key === 'name' || key === 'namespace';
  if (!isInName || parent.type === 'JSXAttribute') {
    return undefined;
  }
  const otherParent = inOtherTag(parent, file, from, to);
  return otherParent && childAt(otherParent, key);
}
