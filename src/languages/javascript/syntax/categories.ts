// The broad classes of nodes, which say what may stand in a node's place.
import type { Node, NodeType } from '../../../core/tree/nodes';
import type { Seat } from '../../../core/tree/source-file';
import { type FlowType, typeOf } from './estree';

const DECLARATIONS: ReadonlySet<NodeType | FlowType> = new Set([
  'ClassDeclaration',
  'ExportAllDeclaration',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
  'FunctionDeclaration',
  'ImportDeclaration',
  'VariableDeclaration',

  'TSCallSignatureDeclaration',
  'TSConstructSignatureDeclaration',
  'TSEnumDeclaration',
  'TSImportEqualsDeclaration',
  'TSInterfaceDeclaration',
  'TSModuleDeclaration',
  'TSNamespaceExportDeclaration',
  'TSTypeAliasDeclaration',
  'TSTypeParameterDeclaration',

  'DeclareExportAllDeclaration',
  'DeclareExportDeclaration',
  'EnumDeclaration',
  'InterfaceDeclaration',
  'TypeParameterDeclaration',
] as const);

const EXPRESSIONS: ReadonlySet<NodeType> = new Set([
  'ArrayExpression',
  'ArrowFunctionExpression',
  'AssignmentExpression',
  'AwaitExpression',
  'BinaryExpression',
  'CallExpression',
  'ChainExpression',
  'ClassExpression',
  'ConditionalExpression',
  'FunctionExpression',
  'Identifier',
  'ImportExpression',
  'Literal',
  'LogicalExpression',
  'MemberExpression',
  'NewExpression',
  'ObjectExpression',
  'SequenceExpression',
  'TaggedTemplateExpression',
  'TemplateLiteral',
  'ThisExpression',
  'UnaryExpression',
  'UpdateExpression',
  'YieldExpression',

  'JSXElement',
  'JSXEmptyExpression',
  'JSXFragment',
  'JSXMemberExpression',

  'TSAsExpression',
  'TSEmptyBodyFunctionExpression',
  'TSInstantiationExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',

  'AsConstExpression',
  'AsExpression',
  'TypeCastExpression',
] as const);

const TYPES: ReadonlySet<NodeType | FlowType> = new Set([
  'TSAnyKeyword',
  'TSArrayType',
  'TSBigIntKeyword',
  'TSBooleanKeyword',
  'TSConditionalType',
  'TSConstructorType',
  'TSExternalModuleReference',
  'TSFunctionType',
  'TSImportType',
  'TSIndexedAccessType',
  'TSInferType',
  'TSIntersectionType',
  'TSIntrinsicKeyword',
  'TSJSDocNonNullableType',
  'TSJSDocNullableType',
  'TSJSDocUnknownType',
  'TSLiteralType',
  'TSMappedType',
  'TSNeverKeyword',
  'TSNullKeyword',
  'TSNumberKeyword',
  'TSObjectKeyword',
  'TSOptionalType',
  'TSRestType',
  'TSStringKeyword',
  'TSSymbolKeyword',
  'TSTemplateLiteralType',
  'TSThisType',
  'TSTupleType',
  'TSTypeLiteral',
  'TSTypeOperator',
  'TSTypeQuery',
  'TSTypeReference',
  'TSUndefinedKeyword',
  'TSUnionType',
  'TSUnknownKeyword',
  'TSVoidKeyword',

  'AnyTypeAnnotation',
  'ArrayTypeAnnotation',
  'BigIntLiteralTypeAnnotation',
  'BooleanLiteralTypeAnnotation',
  'BooleanTypeAnnotation',
  'EmptyTypeAnnotation',
  'ExistsTypeAnnotation',
  'FunctionTypeAnnotation',
  'GenericTypeAnnotation',
  'InterfaceTypeAnnotation',
  'IntersectionTypeAnnotation',
  'MixedTypeAnnotation',
  'NullLiteralTypeAnnotation',
  'NullableTypeAnnotation',
  'NumberLiteralTypeAnnotation',
  'NumberTypeAnnotation',
  'ObjectTypeAnnotation',
  'StringLiteralTypeAnnotation',
  'StringTypeAnnotation',
  'SymbolTypeAnnotation',
  'ThisTypeAnnotation',
  'TupleTypeAnnotation',
  'TypeofTypeAnnotation',
  'UnionTypeAnnotation',
  'VoidTypeAnnotation',
] as const);

const ANGLE_BRACKET_LISTS: ReadonlySet<NodeType | FlowType> = new Set([
  'TSTypeParameterDeclaration',
  'TSTypeParameterInstantiation',
  'TypeParameterDeclaration',
  'TypeParameterInstantiation',
] as const);

/** Imports and exports count. */
export function isDeclaration(node: Node): boolean {
  return DECLARATIONS.has(node.type);
}

/** `super`, `import.meta` and `<T>a` do not count. */
export function isExpression(node: Node): boolean {
  return EXPRESSIONS.has(node.type);
}

/** A type of TypeScript or Flow, without the `:` before it. */
export function isType(node: Node): boolean {
  return TYPES.has(node.type);
}

/** A type with the `:` before it. */
export function isAnnotation(node: Node): boolean {
  return node.type === 'TSTypeAnnotation' || typeOf(node) === 'TypeAnnotation';
}

/** The `<T>` of a declaration, or of a use. */
export function isAngleBracketList(node: Node): boolean {
  return ANGLE_BRACKET_LISTS.has(node.type);
}

/** One name in an import or an export. */
export function isSpecifier(node: Node): boolean {
  const isWholeModule =
    node.type === 'ImportDefaultSpecifier' || node.type === 'ImportNamespaceSpecifier';
  return isWholeModule || isSpecifierInBraces(node);
}

export function isSpecifierInBraces(node: Node): boolean {
  return node.type === 'ImportSpecifier' || node.type === 'ExportSpecifier';
}

/** Any of the `a`, `a.b` and `a:b` that can name a JSX tag or attribute. */
export function isJsxName({ type }: Node): boolean {
  return type === 'JSXIdentifier' || type === 'JSXMemberExpression' || type === 'JSXNamespacedName';
}

/** Whether the seat is that of an arrow function's body. */
export function isArrowBody(seat: Seat | undefined): boolean {
  return seat?.parent.type === 'ArrowFunctionExpression' && seat.key === 'body';
}

/** Whether a text can be written as a name, with no quotes. It may be a reserved word. */
export function isSpelledAsName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}
