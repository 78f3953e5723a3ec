import type { Range } from '../text/range';

export interface Comment extends Range {
  readonly type: 'Line' | 'Block';
  /** The text between the comment's marks. */
  readonly value: string;
}

/** An operator or a keyword. A query can test it, though the parser gives it no node. */
export interface Word extends Range {
  readonly type: 'Word';
  readonly name: string;
}

/** Statements that follow one another, selected as one. */
export interface Neighbours extends Range {
  readonly type: 'Neighbours';
  readonly items: readonly Node[];
}

/**
 * `Absent` stands for a child that is left out, as in `return;`. `Elision` is the missing item of
 * `[, a]`. `Text` is any stretch of a file.
 */
interface Bare extends Range {
  readonly type: 'Absent' | 'Elision' | 'Text';
}

/**
 * Each language adds its nodes here from its own folder, by declaring this interface again. So the
 * compiler checks a language's node types, and the core does not have to name them.
 */
export interface NodesByLanguage {
  readonly core: Comment | Word | Neighbours | Bare;
}

export type Node = NodesByLanguage[keyof NodesByLanguage];

export type NodeType = Node['type'];
export type NodeOf<T extends NodeType> = Node & { readonly type: T };

export const ABSENT: Node = { type: 'Absent', start: 0, end: 0 };

export function isNode(value: unknown): value is Node {
  return (
    typeof value === 'object' &&
    value !== null &&
    typeof (value as { type?: unknown }).type === 'string'
  );
}

/** A field by name, for code that treats all node types alike. */
export function field(node: Node, key: string): unknown {
  return (node as unknown as Record<string, unknown>)[key];
}

export function childAt(node: Node, key: string): Node | undefined {
  const value = field(node, key);
  return isNode(value) ? value : undefined;
}

/** The list under `key`, or an empty one. `null` is a missing item, as in `[, a]`. */
export function listAt(node: Node, key: string): readonly (Node | null)[] {
  const value = field(node, key);
  return Array.isArray(value) ? (value as (Node | null)[]) : [];
}

export function isComment(node: Node): node is NodeOf<'Line' | 'Block'> {
  return node.type === 'Line' || node.type === 'Block';
}
