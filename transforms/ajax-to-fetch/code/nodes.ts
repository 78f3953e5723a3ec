// Small questions about the tree.
import {
  type Finding,
  keyName,
  type Node,
  type NodeOf,
  type Script,
  someNode,
  withoutCasts,
} from 'syngmod';

export type NodeTypes = ReadonlySet<Node['type']>;

export interface TextRange {
  readonly start: number;
  readonly end: number;
}

export type FunctionNode = NodeOf<
  'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'
>;
export type CallNode = NodeOf<'CallExpression' | 'NewExpression'>;

const FUNCTIONS: NodeTypes = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
]);

export function isFunction(node: Node): node is FunctionNode {
  return FUNCTIONS.has(node.type);
}

/** Whether it is a member of an object literal, of a pattern or of a class. */
export function isKeyedMember(
  node: Node,
): node is NodeOf<'Property' | 'MethodDefinition' | 'PropertyDefinition'> {
  return (
    node.type === 'Property' ||
    node.type === 'MethodDefinition' ||
    node.type === 'PropertyDefinition'
  );
}

/** Whether a function returns the value that this node takes. */
export function isReturn(taker: Node | undefined): boolean {
  return taker?.type === 'ReturnStatement' || taker?.type === 'ArrowFunctionExpression';
}

export function isCall(node: Node | undefined): node is CallNode {
  return node?.type === 'CallExpression' || node?.type === 'NewExpression';
}

/** Gives `c`, both for `c` and for `a.b.c`. */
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

/** The node that takes this one's value: its parent, past any casts. */
export function takerOf(node: Node, script: Script): Node | undefined {
  return around(node, (ancestor) => withoutCasts(ancestor) !== withoutCasts(node), script);
}

/** Whether another statement can be put beside it. */
export function standsInBlock(statement: Node, script: Script): boolean {
  const type = script.parent(statement)?.type;
  return type === 'BlockStatement' || type === 'Program';
}

/** Whether the two are the same node, once casts are left out. */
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

/** Whether `value` is one of the operands that may be the value of `taker`. */
export function isBranchOf(taker: Node, value: Node): boolean {
  return branchesOf(taker)?.some((branch) => isSame(branch, value)) ?? false;
}

/** Whether the node is the left side of an assignment. */
export function isAssignedTo(node: Node, script: Script): boolean {
  const taker = takerOf(node, script);
  return taker?.type === 'AssignmentExpression' && isSame(taker.left, node);
}

/** Whether the expression is `$` or `jQuery`, or ends in one of them. */
export function isNamedJquery(expression: Node): boolean {
  return isJqueryName(lastName(expression));
}

export function isJqueryName(name: string | undefined): boolean {
  return name === '$' || name === 'jQuery';
}

export function isWithin(inner: TextRange, outer: TextRange): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function findingAt({ start, end }: TextRange, message: string): Finding {
  return { start, end, message };
}

/** Visits the root and what is in it, but does not look inside a node that `enters` refuses. */
export function forEachNode(
  root: Node,
  visit: (node: Node) => void,
  enters?: (node: Node) => boolean,
): void {
  const visitAndGoOn = (node: Node): boolean => {
    visit(node);
    return false;
  };
  someNode(root, visitAndGoOn, enters);
}

/** Whether some node passes in the code that runs now, and so not inside a function. */
export function runsSomething(expression: Node, passes: (node: Node) => boolean): boolean {
  return someNode(expression, passes, (node) => !isFunction(node));
}
