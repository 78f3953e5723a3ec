// What kind of thing a node is. A group of node types that several folders need belongs here.
import { childAt, field, type Node, type NodeOf, type NodeType } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import type { FlowType } from './estree';

export const FUNCTION_TYPES = [
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'TSDeclareFunction',
  'TSEmptyBodyFunctionExpression',
] as const;

export const NAME_TYPES = ['Identifier', 'JSXIdentifier', 'PrivateIdentifier'] as const;

export const CALL_TYPES = ['CallExpression', 'NewExpression', 'ImportExpression'] as const;

const FUNCTIONS: ReadonlySet<NodeType> = new Set(FUNCTION_TYPES);
const NAMES: ReadonlySet<NodeType> = new Set(NAME_TYPES);
const CALLS: ReadonlySet<NodeType> = new Set(CALL_TYPES);

const CASTS: ReadonlySet<NodeType> = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
  'AsExpression',
  'AsConstExpression',
]);

const SPREADS: ReadonlySet<NodeType | FlowType> = new Set([
  'SpreadElement',
  'RestElement',
  'JSXSpreadAttribute',
  'JSXSpreadChild',
  'ObjectTypeSpreadProperty',
]);

const LOOPS: ReadonlySet<NodeType> = new Set([
  'DoWhileStatement',
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
  'WhileStatement',
]);

/** The statements that declare nothing. */
const PLAIN_STATEMENTS: ReadonlySet<NodeType> = new Set([
  ...LOOPS,
  'BlockStatement',
  'BreakStatement',
  'ContinueStatement',
  'DebuggerStatement',
  'EmptyStatement',
  'ExpressionStatement',
  'IfStatement',
  'LabeledStatement',
  'ReturnStatement',
  'SwitchStatement',
  'ThrowStatement',
  'TryStatement',
  'WithStatement',
] as const);

const STATEMENTS: ReadonlySet<NodeType | FlowType> = new Set([
  ...PLAIN_STATEMENTS,
  'Neighbours',

  'ClassDeclaration',
  'ExportAllDeclaration',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
  'FunctionDeclaration',
  'ImportDeclaration',
  'VariableDeclaration',

  'TSCallSignatureDeclaration',
  'TSConstructSignatureDeclaration',
  'TSDeclareFunction',
  'TSEnumDeclaration',
  'TSExportAssignment',
  'TSImportEqualsDeclaration',
  'TSInterfaceDeclaration',
  'TSModuleDeclaration',
  'TSNamespaceExportDeclaration',
  'TSTypeAliasDeclaration',

  'DeclareClass',
  'DeclaredPredicate',
  'DeclareExportAllDeclaration',
  'DeclareExportDeclaration',
  'DeclareFunction',
  'DeclareInterface',
  'DeclareModule',
  'DeclareModuleExports',
  'DeclareOpaqueType',
  'DeclareTypeAlias',
  'DeclareVariable',
  'EnumDeclaration',
  'InterfaceDeclaration',
  'OpaqueType',
  'TypeAlias',
] as const);

/** Any of `a`, `#a` and the `A` of `<A />`. */
export function isName(node: Node): node is NodeOf<(typeof NAME_TYPES)[number]> {
  return NAMES.has(node.type);
}

/** A name that could be that of a variable, which `#a` cannot. */
export function isIdentifier(node: Node): node is NodeOf<'Identifier' | 'JSXIdentifier'> {
  return node.type === 'Identifier' || node.type === 'JSXIdentifier';
}

export function isString(node: Node): node is NodeOf<'Literal'> & { value: string } {
  return node.type === 'Literal' && typeof node.value === 'string';
}

/** Any of `f()`, `new F()` and `import("m")`. */
export function isCall(node: Node): node is NodeOf<(typeof CALL_TYPES)[number]> {
  return CALLS.has(node.type);
}

export function isCast(node: Node): boolean {
  return CASTS.has(node.type);
}

/** Any `...a`, in a pattern too. */
export function isSpread(node: Node): boolean {
  return SPREADS.has(node.type);
}

export function isFunction(node: Node): node is NodeOf<(typeof FUNCTION_TYPES)[number]> {
  return FUNCTIONS.has(node.type);
}

export function isClass(node: Node): node is NodeOf<'ClassDeclaration' | 'ClassExpression'> {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

/** A method, a getter or a setter. ESTree gives each a function that starts at its parameters. */
export function isMethod(node: Node): boolean {
  if (node.type === 'Property') {
    return node.method || node.kind !== 'init';
  }
  return node.type === 'MethodDefinition' || node.type === 'TSAbstractMethodDefinition';
}

/** Declarations, imports and exports count, and so do several statements selected as one. */
export function isStatement(node: Node): boolean {
  return STATEMENTS.has(node.type);
}

/** A statement that is no declaration, import or export. Its type ends in `Statement`. */
export function isPlainStatement(node: Node): boolean {
  return PLAIN_STATEMENTS.has(node.type);
}

export function isLoop(node: Node): boolean {
  return LOOPS.has(node.type);
}

/** A statement such as `"use strict"`, in a place where it counts. */
export function isDirective(statement: Node): boolean {
  return typeof field(statement, 'directive') === 'string';
}

/** A function whose body may still have more to run when its call has returned. */
export function isAsyncOrGenerator(node: Node): boolean {
  return field(node, 'async') === true || field(node, 'generator') === true;
}

/** Whether a `this` inside the node is another than the one round it. */
export function hasOwnThis(node: Node): boolean {
  switch (node.type) {
    case 'PropertyDefinition':
    case 'AccessorProperty':
    case 'StaticBlock':
      return true;
    case 'ArrowFunctionExpression':
      return false;
    default:
      return isFunction(node);
  }
}

/** The function of a method. Any other node gives itself. */
export function functionIn(node: Node): Node {
  return isMethod(node) ? (childAt(node, 'value') ?? node) : node;
}

export function isFunctionOfMethod(node: Node, file: SourceFile): boolean {
  const parent = file.parent(node);
  return parent !== undefined && isMethod(parent) && childAt(parent, 'value') === node;
}
