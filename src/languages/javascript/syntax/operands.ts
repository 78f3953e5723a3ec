// What a cast, a call or a write acts on.
import { field, listAt, type Node } from '../../../core/tree/nodes';
import { unchained } from './estree';
import { isCast } from './kinds';
import { nameOf } from './names';

/** The `a` of `(a as T)!`. */
export function withoutCasts(node: Node): Node {
  let inner = unchained(node);
  while (isCast(inner)) {
    inner = unchained(field(inner, 'expression') as Node);
  }
  return inner;
}

/** The arguments of any call, `import()` too. */
export function argumentsOf(call: Node): readonly Node[] {
  if (call.type !== 'ImportExpression') {
    return listAt(call, 'arguments') as readonly Node[];
  }
  return call.options ? [call.source, call.options] : [call.source];
}

/** What an assignment, `++`, `--` or `delete` writes to. */
export function writtenBy(node: Node): Node | undefined {
  switch (node.type) {
    case 'AssignmentExpression':
      return node.left;
    case 'UpdateExpression':
      return node.argument;
    case 'UnaryExpression':
      return node.operator === 'delete' ? node.argument : undefined;
    default:
      return undefined;
  }
}

/** Such a call runs its text in the scope where it stands. */
export function isDirectEval(node: Node): boolean {
  return (
    node.type === 'CallExpression' && !node.optional && nameOf(withoutCasts(node.callee)) === 'eval'
  );
}
