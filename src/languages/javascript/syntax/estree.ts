// JavaScript's trees are ESTree as typescript-eslint spells it, whichever parser read the file.
// Flow's types keep the shapes that Babel gives them.
import type * as oxc from 'oxc-parser';
import type { Range } from '../../../core/text/range';
import type { Node, NodeType } from '../../../core/tree/nodes';

interface FlowCast extends Range {
  readonly type: 'TypeCastExpression' | 'AsExpression' | 'AsConstExpression';
  readonly expression: oxc.Expression;
}

interface FlowObjectType extends Range {
  readonly type: 'ObjectTypeAnnotation';
  readonly properties: Node[];
}

declare module '../../../core/tree/nodes' {
  interface NodesByLanguage {
    readonly javascript: oxc.Node | FlowCast | FlowObjectType;
  }
}

export type Program = oxc.Program;

/** The nodes of Flow's types that code asks for by name. `Node` does not describe their fields. */
export type FlowType =
  | 'ClassImplements'
  | 'FunctionTypeParam'
  | 'GenericTypeAnnotation'
  | 'InterfaceExtends'
  | 'IntersectionTypeAnnotation'
  | 'TypeofTypeAnnotation'
  | 'TypeParameter'
  | 'TypeParameterDeclaration'
  | 'TypeParameterInstantiation'
  | 'UnionTypeAnnotation';

/** The node's type, for comparing with those of Flow too. */
export function typeOf(node: Node): NodeType | FlowType {
  return node.type;
}

/** `a?.b` is a member access to a query, so the wrapper that ESTree puts round a chain is never shown. */
export function unchained(node: Node): Node {
  return node.type === 'ChainExpression' ? node.expression : node;
}
