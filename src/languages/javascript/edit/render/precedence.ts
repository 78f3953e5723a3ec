// How tightly each node binds, and how tightly each slot needs its content to.
import { field, type Node, type NodeType } from '../../../../core/tree/nodes';
import type { FlowType } from '../../syntax/estree';

const enum Level {
  Cast,
  Sequence,
  Assignment,
  Conditional,
  Or,
  And,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Relation,
  Shift,
  Sum,
  Product,
  Power,
  Unary,
  Update,
  BareNew,
  Call,
}

const OPERATORS_BY_LEVEL: readonly (readonly [Level, readonly string[]])[] = [
  [Level.Or, ['??', '||']],
  [Level.And, ['&&']],
  [Level.BitOr, ['|']],
  [Level.BitXor, ['^']],
  [Level.BitAnd, ['&']],
  [Level.Equality, ['==', '!=', '===', '!==']],
  [Level.Relation, ['<', '>', '<=', '>=', 'in', 'instanceof']],
  [Level.Shift, ['<<', '>>', '>>>']],
  [Level.Sum, ['+', '-']],
  [Level.Product, ['*', '/', '%']],
  [Level.Power, ['**']],
];

const OPERATORS = new Map<string, number>(
  OPERATORS_BY_LEVEL.flatMap(([level, operators]) =>
    operators.map((each) => [each, level] as const),
  ),
);

// Types use the same scale: a function type is like an arrow, a union like `|`.
const LEVELS: Partial<Record<NodeType | FlowType, number>> = {
  TypeCastExpression: Level.Cast,
  SequenceExpression: Level.Sequence,
  AssignmentExpression: Level.Assignment,
  ArrowFunctionExpression: Level.Assignment,
  YieldExpression: Level.Assignment,
  TSFunctionType: Level.Assignment,
  TSConstructorType: Level.Assignment,
  TSConditionalType: Level.Assignment,
  FunctionTypeAnnotation: Level.Assignment,
  ConditionalExpression: Level.Conditional,
  TSUnionType: Level.BitOr,
  UnionTypeAnnotation: Level.BitOr,
  TSIntersectionType: Level.BitAnd,
  IntersectionTypeAnnotation: Level.BitAnd,
  TSAsExpression: Level.Relation,
  TSSatisfiesExpression: Level.Relation,
  AsExpression: Level.Relation,
  UnaryExpression: Level.Unary,
  AwaitExpression: Level.Unary,
  TSTypeAssertion: Level.Unary,
  TSTypeOperator: Level.Unary,
  TSInferType: Level.Unary,
  NullableTypeAnnotation: Level.Unary,
  UpdateExpression: Level.Update,
  // As TypeScript and oxc read them: `<a />.b` does not parse.
  JSXElement: Level.Update,
  JSXFragment: Level.Update,
};

/** The least that a slot needs, by its parent and its key, or by its key alone. */
const NEEDED: Partial<Record<string, number>> = {
  'ConditionalExpression.test': Level.Or,
  'TSConditionalType.checkType': Level.Or,
  'TSConditionalType.extendsType': Level.Or,
  'TSUnionType.types': Level.BitOr + 1,
  'UnionTypeAnnotation.types': Level.BitOr + 1,
  'TSIntersectionType.types': Level.BitAnd + 1,
  'IntersectionTypeAnnotation.types': Level.BitAnd + 1,
  'TSAsExpression.expression': Level.Relation,
  'TSSatisfiesExpression.expression': Level.Relation,
  'UnaryExpression.argument': Level.Unary,
  'AwaitExpression.argument': Level.Unary,
  'TSTypeAssertion.expression': Level.Unary,
  'TSTypeOperator.typeAnnotation': Level.Unary,
  'NullableTypeAnnotation.typeAnnotation': Level.Unary,
  'AssignmentExpression.left': Level.Call,
  'UpdateExpression.argument': Level.Call,
  'TSNonNullExpression.expression': Level.Call,
  'TSInstantiationExpression.expression': Level.Call,
  'TSOptionalType.typeAnnotation': Level.Call,
  'Decorator.expression': Level.Call,
  'MemberExpression.object': Level.Call,
  'MemberExpression.property': Level.Sequence,
  'ExpressionStatement.expression': Level.Sequence,
  'TemplateLiteral.expressions': Level.Sequence,
  'ReturnStatement.argument': Level.Sequence,
  'ThrowStatement.argument': Level.Sequence,
  'ForStatement.init': Level.Sequence,
  'ForInStatement.right': Level.Sequence,
  superClass: Level.BareNew,
  tag: Level.Call,
  elementType: Level.Call,
  objectType: Level.Call,
  test: Level.Sequence,
  update: Level.Sequence,
  discriminant: Level.Sequence,
};

export function operatorOf(node: Node): string | undefined {
  return node.type === 'BinaryExpression' || node.type === 'LogicalExpression'
    ? node.operator
    : undefined;
}

function levelOf(node: Node, text: string): number {
  if (node.type === 'NewExpression') {
    const hasArgumentList =
      node.arguments.length > 0 || /\([^]*\)$/.test(text.slice(node.callee.end, node.end));
    return hasArgumentList ? Level.Call : Level.BareNew;
  }
  return OPERATORS.get(operatorOf(node) ?? '') ?? LEVELS[node.type] ?? Level.Call;
}

/** Whether the node holds together beside any operator, as a name does. */
export function bindsTightest(node: Node, text: string): boolean {
  const tightest: number = Level.Call;
  return levelOf(node, text) === tightest;
}

function levelNeeded(parent: Node, key: string): number {
  const operator = operatorOf(parent);
  const level = OPERATORS.get(operator ?? '');
  if (level === undefined) {
    return NEEDED[`${parent.type}.${key}`] ?? NEEDED[key] ?? Level.Assignment;
  }
  if (operator === '**') {
    return key === 'left' ? Level.Update : level;
  }
  return key === 'left' ? level : level + 1;
}

/**
 * Whether `node`, which is in `text`, would be split up or not parse if written bare under `key`.
 */
export function bindsTooLoosely(
  node: Node,
  text: string,
  parent: Node,
  key: string,
  parentText: string,
): boolean {
  // `new new A` needs none.
  const needed = key === 'callee' ? levelOf(parent, parentText) : levelNeeded(parent, key);
  // `a ?? b || c` does not parse.
  const isMixed =
    node.type === 'LogicalExpression' &&
    parent.type === 'LogicalExpression' &&
    (node.operator === '??') !== (parent.operator === '??');
  // `f<T>.name` does not parse, and `f<T>()` is one call.
  const isInstantiated =
    node.type === 'TSInstantiationExpression' &&
    (key === 'object' || key === 'callee' || key === 'tag');
  // In `1.toFixed()` the dot is part of the number.
  const precedesDot = key === 'object' && !field(parent, 'computed') && !field(parent, 'optional');
  const takesDot = precedesDot && node.type === 'Literal' && /^[\d_]+$/.test(node.raw ?? '');
  return isMixed || isInstantiated || takesDot || levelOf(node, text) < needed;
}
