// Small questions about the tree.
import { keyName, withoutCasts, type Node, type NodeOf, type Script } from 'syngmod';

export type FunctionNode = NodeOf<
  'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'
>;
export type CallNode = NodeOf<'CallExpression' | 'NewExpression'>;

export function isFunction(node: Node): node is FunctionNode {
  return /^(Function(Declaration|Expression)|ArrowFunctionExpression)$/.test(node.type);
}

export function isCall(node: Node | undefined): node is CallNode {
  return node?.type === 'CallExpression' || node?.type === 'NewExpression';
}

/** `c`, for `c` and for `a.b.c`. */
export function lastName(expression: Node): string | undefined {
  const node = withoutCasts(expression);
  if (node.type === 'MemberExpression') {
    return keyName(node.property, node.computed);
  }
  return node.type === 'Identifier' ? node.name : undefined;
}

/** The nearest ancestor that passes. */
export function around(
  node: Node,
  passes: (ancestor: Node) => boolean,
  script: Script,
): Node | undefined {
  let ancestor = script.parent(node);
  while (ancestor && !passes(ancestor)) {
    ancestor = script.parent(ancestor);
  }
  return ancestor;
}

export function functionAround(node: Node, script: Script): FunctionNode | undefined {
  const owner = around(node, isFunction, script);
  return owner && isFunction(owner) ? owner : undefined;
}

/** What takes the node's value, past any casts. */
export function takerOf(node: Node, script: Script): Node | undefined {
  return around(node, (ancestor) => withoutCasts(ancestor) !== withoutCasts(node), script);
}

/** Whether another statement can be put beside it. */
export function standsInBlock(statement: Node, script: Script): boolean {
  const type = script.parent(statement)?.type;
  return type === 'BlockStatement' || type === 'Program';
}

/** Whether the two are one, but for casts. */
export function isSame(a: Node | null | undefined, b: Node): boolean {
  return a !== null && a !== undefined && withoutCasts(a) === withoutCasts(b);
}

/** The operands that may be the expression's own value. */
export function branchesOf(node: Node): Node[] | undefined {
  switch (node.type) {
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    case 'LogicalExpression':
      // The left of `&&` is the value only when it is empty.
      return node.operator === '&&' ? [node.right] : [node.left, node.right];
    case 'SequenceExpression':
      return node.expressions.slice(-1);
    case 'AssignmentExpression':
      return node.operator === '=' ? [node.right] : undefined;
    default:
      return undefined;
  }
}
