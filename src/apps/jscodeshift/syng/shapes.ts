// Babel's and Flow's names for ESTree's nodes. One tree may have both, since a transform builds what it likes.
import type { AstNode } from '../types';

const SPELLINGS: Record<string, readonly string[]> = {
  Literal: ['String', 'Numeric', 'Boolean', 'Null', 'RegExp', 'BigInt', 'Directive'].map(
    (kind) => `${kind}Literal`,
  ),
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

const KINDS = new Map(
  Object.entries(SPELLINGS).flatMap(([kind, types]) => types.map((type) => [type, kind])),
);

export const kindOf = (type: string): string => KINDS.get(type) ?? type;

export function isAstNode(value: unknown): value is AstNode {
  return typeof (value as Partial<AstNode> | null | undefined)?.type === 'string';
}
