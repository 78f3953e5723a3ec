// Babel's and Flow's names for ESTree's nodes. One tree may have both, since a transform builds
// what it likes.
import type { Node as BabelNode } from '@babel/types';
import type { NodeType } from '../../../core/tree/nodes';
import type { AstNode } from '../types';

type KnownType = NodeType | BabelNode['type'] | OlderType;

/** Names that only older parsers and recast's builders use. */
type OlderType =
  | 'SpreadProperty'
  | 'SpreadPropertyPattern'
  | 'ExperimentalSpreadProperty'
  | 'RestProperty'
  | 'ExperimentalRestProperty';

const OTHER_NAMES: Partial<Record<NodeType, readonly KnownType[]>> = {
  Literal: [
    'StringLiteral',
    'NumericLiteral',
    'BooleanLiteral',
    'NullLiteral',
    'RegExpLiteral',
    'BigIntLiteral',
    'DirectiveLiteral',
  ],
  ExpressionStatement: ['Directive'],
  Property: ['ObjectProperty', 'ObjectMethod'],
  MethodDefinition: [
    'ClassMethod',
    'ClassPrivateMethod',
    'TSDeclareMethod',
    'TSAbstractMethodDefinition',
  ],
  PropertyDefinition: ['ClassProperty', 'ClassPrivateProperty', 'TSAbstractPropertyDefinition'],
  AccessorProperty: ['ClassAccessorProperty', 'TSAbstractAccessorProperty'],
  CallExpression: ['OptionalCallExpression', 'ImportExpression'],
  MemberExpression: ['OptionalMemberExpression'],
  PrivateIdentifier: ['PrivateName'],
  SpreadElement: ['SpreadProperty', 'ExperimentalSpreadProperty'],
  RestElement: ['RestProperty', 'SpreadPropertyPattern', 'ExperimentalRestProperty'],
};

const ESTREE_NAMES = new Map<string, string>(
  Object.entries(OTHER_NAMES).flatMap(([name, others]) => others.map((other) => [other, name])),
);

function typeSet(...types: KnownType[]): ReadonlySet<string> {
  return new Set(types);
}

/** Nodes that one parser puts round an expression, and another leaves out. */
export const WRAPPER_TYPES = typeSet('ChainExpression', 'ParenthesizedExpression');

/** A method is one node to Babel. In ESTree it is a definition, with a function as its value. */
export const BABEL_METHOD_TYPES = typeSet(
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
  'TSDeclareMethod',
);

export const TYPE_PARAMETER_TYPES = typeSet('TSTypeParameter', 'TypeParameter');

/** The node's type as ESTree would have it. */
export function estreeTypeOf({ type }: { readonly type: string }): string {
  return ESTREE_NAMES.get(type) ?? type;
}

export function isAstNode(value: unknown): value is AstNode {
  return typeof (value as Partial<AstNode> | null | undefined)?.type === 'string';
}
