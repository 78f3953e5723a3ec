// JavaScript's trees are ESTree as typescript-eslint spells it, whichever parser read the file.
// Flow's types keep the shapes that Babel gives them.
import type { Flow } from '@babel/types';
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

/** The types of Flow's nodes. `Node` does not describe their fields. Babel's list lacks one. */
export type FlowType = Flow['type'] | 'BigIntLiteralTypeAnnotation';

/** The node's type, for comparing with those of Flow too. */
export function typeOf(node: Node): NodeType | FlowType {
  return node.type;
}

/** ESTree puts a wrapper round `a?.b`. A query never sees it, and finds a member access. */
export function unchained(node: Node): Node {
  return node.type === 'ChainExpression' ? node.expression : node;
}
