// The sorts of operand that several selectors have.
import type { NodeGuard, TextReader } from '../../../core/query/compile/form-context';
import { childAt, field, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { keyName } from '../syntax/accesses';
import { unchained } from '../syntax/estree';
import { nameOf } from '../syntax/names';
import { NAME_WORDS, STRING_WORDS } from './word-kinds';

/** For an operand that is a name. */
export const NAME_READER: TextReader = { read: nameOf, words: NAME_WORDS };

/** For an operand that is a key, which may be written `a`, `"a"` or `1`. */
export const KEY_READER: TextReader = { read: (key) => keyName(key, false), words: STRING_WORDS };

/** The `b` of `a[b]` is a variable, so it must not pass for the name `b`. */
export const COMPUTED_KEYS: NodeGuard = {
  covers: (node, file) => keyKind(node, file) === 'computed',
  liftedBy: ['comp', 'id+'],
};

/** Whether the node is the key of a property, a member or an access, and whether in brackets. */
export function keyKind(node: Node, file: SourceFile): 'plain' | 'computed' | undefined {
  const parent = file.parent(node);
  if (!parent) {
    return undefined;
  }
  const isAccess = parent.type === 'MemberExpression' || parent.type === 'JSXMemberExpression';
  const key = childAt(parent, isAccess ? 'property' : 'key');
  if (!key || unchained(key) !== node) {
    return undefined;
  }
  return field(parent, 'computed') ? 'computed' : 'plain';
}
