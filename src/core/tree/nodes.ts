import type * as oxc from 'oxc-parser';
import type { Range } from '../text/range';

export interface Comment extends Range {
  readonly type: 'Line' | 'Block';
  /** The text between the comment's marks. */
  readonly value: string;
}

/** Something a query can test that has no node in ESTree: an operator, the `import` of `import()`, `default`. */
export interface Word extends Range {
  readonly type: 'Word';
  readonly name: string;
}

/** Statements that follow one another, selected as one. */
export interface Neighbours extends Range {
  readonly type: 'Neighbours';
  readonly items: readonly Node[];
}

/** `Absent` fills an empty slot, as in `return;`. `Elision` is the gap in `[, a]`. `Text` is any stretch of a file. */
interface Bare extends Range {
  readonly type: 'Absent' | 'Elision' | 'Text';
}

interface FlowCast extends Range {
  readonly type: 'TypeCastExpression' | 'AsExpression' | 'AsConstExpression';
  readonly expression: oxc.Expression;
}

interface FlowObjectType extends Range {
  readonly type: 'ObjectTypeAnnotation';
  readonly properties: Node[];
}

/** ESTree as typescript-eslint spells it, whichever parser read the file. Flow's types keep Babel's shapes. */
export type Node = oxc.Node | Comment | Word | Neighbours | Bare | FlowCast | FlowObjectType;
export type NodeType = Node['type'];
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
export type NodeOf<T extends NodeType> = Node & { readonly type: T };
export type Program = oxc.Program;

export const ABSENT: Node = { type: 'Absent', start: 0, end: 0 };

export function isNode(value: unknown): value is Node {
  return (
    typeof value === 'object' &&
    value !== null &&
    typeof (value as { type?: unknown }).type === 'string'
  );
}

/** The node's type, for comparing with those of Flow too. */
export function typeOf(node: Node): NodeType | FlowType {
  return node.type;
}

/** A field by name, for code that treats all node types alike. */
export function field(node: Node, key: string): unknown {
  return (node as unknown as Record<string, unknown>)[key];
}

export function childAt(node: Node, key: string): Node | undefined {
  const value = field(node, key);
  return isNode(value) ? value : undefined;
}

/** The list under `key`; `null` is a gap in an array. */
export function listAt(node: Node, key: string): readonly (Node | null)[] {
  const value = field(node, key);
  return Array.isArray(value) ? (value as (Node | null)[]) : [];
}

/** `a?.b` is a member access to a query, so the wrapper that ESTree puts round a chain is never shown. */
export function unchained(node: Node): Node {
  return node.type === 'ChainExpression' ? node.expression : node;
}
