// The mirror is the present text of a transform's tree, parsed again by a parser of jscodeshift's.
// It has the shapes of that tree and the offsets of the query's, so it leads from one to the other.
import { entryOf } from '../../../core/text/lazy';
import { type Range, sameRange } from '../../../core/text/range';
import type { Node, NodeType } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import type { AstNode } from '../types';
import { estreeTypeOf, isAstNode, TYPE_PARAMETER_TYPES } from './shapes';

export interface MirrorNode extends Range {
  readonly node: AstNode;
  readonly parent: MirrorNode | undefined;
  /** The parent's field that holds it. */
  readonly key: string;
}

const NOT_CHILDREN = /^(loc|range|extra|tokens|errors|\w*[cC]omments)$/;

/** ESTree has a node for these, and Babel or Flow makes them part of the parent. */
const FOLDED_TYPES: ReadonlySet<NodeType> = new Set<NodeType>([
  'Word',
  'TSEmptyBodyFunctionExpression',
  'TSEnumBody',
  'JSXEmptyExpression',
]);

/** The same may happen to any child of these. */
const FOLDING_TYPES: ReadonlySet<NodeType> = new Set<NodeType>([
  'MethodDefinition',
  'TSAbstractMethodDefinition',
  'Property',
  'TSTypeParameter',
  'TSMappedType',
  'TSModuleDeclaration',
  'TSQualifiedName',
]);

/** To Babel and Flow, the name in `<K extends T>` or `[K in T]` is a string, and no node. */
export function isParameterNamed({ node: parameter }: MirrorNode, name: Node): boolean {
  const isParameter = TYPE_PARAMETER_TYPES.has(parameter.type);
  return isParameter && name.type === 'Identifier' && parameter['name'] === name.name;
}

export class MirrorTree {
  private readonly byStart = new Map<number, MirrorNode[]>();
  private readonly byEnd = new Map<number, MirrorNode[]>();
  private readonly root: MirrorNode;

  constructor(
    tree: AstNode,
    private readonly file: SourceFile,
  ) {
    const program = tree.type === 'File' ? (tree['program'] as AstNode) : tree;
    this.root = { node: program, parent: undefined, key: '', start: 0, end: file.text.length };
    const pending = [this.root];
    for (let parent = pending.pop(); parent; parent = pending.pop()) {
      for (const child of mirroredChildren(parent)) {
        entryOf(this.byStart, child.start, () => []).push(child);
        entryOf(this.byEnd, child.end, () => []).push(child);
        pending.push(child);
      }
    }
  }

  /** Gives nothing if this parser reads the code there as something else. */
  find(selected: Node): MirrorNode | undefined {
    const node = wholeOf(selected);
    if (node.type === 'Program') {
      return this.root;
    }
    const near = [...(this.byStart.get(node.start) ?? []), ...(this.byEnd.get(node.end) ?? [])];
    const same = near.filter((each) => sameRange(each, node) && hasTypeOf(node, each));
    if (same.length > 0) {
      // Both sides of `{ x }` have one range.
      return same.find(({ key }) => key === this.file.seatOf(node)?.key) ?? same[0];
    }
    if (node.type === 'TemplateElement') {
      return this.findQuasi(node);
    }
    return near.find((each) => isParameterNamed(each, node)) ?? this.findLoosely(node, near);
  }

  /** `near` are the nodes that start or end where this one does. None has its range and type. */
  private findLoosely(node: Node, near: readonly MirrorNode[]): MirrorNode | undefined {
    const exact = near.filter((each) => sameRange(each, node));
    // This is `f<T>(x)` to a parser that knows no types.
    if (exact.some((each) => each.node.type === 'BinaryExpression')) {
      return undefined;
    }
    const closest = node.type === 'Word' ? undefined : closestOfSameType(node, near);
    const parent = this.file.parent(node);
    const mayBeFolded = parent && (FOLDED_TYPES.has(node.type) || FOLDING_TYPES.has(parent.type));
    if (!mayBeFolded) {
      return exact[0] ?? closest;
    }
    // To Babel, the function of the method `{ f() {} }` is the method itself.
    if (node.type === 'FunctionExpression' && closest?.key !== 'value') {
      return this.find(parent);
    }
    return exact[0] ?? closest ?? this.find(parent);
  }

  /** Some parsers count the backticks and `${` in, so it is found by its index. */
  private findQuasi(node: Node): MirrorNode | undefined {
    const parent = this.file.parent(node);
    const template = parent && this.find(parent);
    const quasis = template?.node['quasis'] as AstNode[] | undefined;
    const index = this.file.seatOf(node)?.index;
    const quasi = index === undefined ? undefined : quasis?.[index];
    const { start, end } = node;
    return quasi && { node: quasi, parent: template, key: 'quasis', start, end };
  }
}

function mirroredChildren(parent: MirrorNode): MirrorNode[] {
  const children: MirrorNode[] = [];
  for (const [key, value] of Object.entries(parent.node)) {
    if (typeof value !== 'object' || NOT_CHILDREN.test(key)) {
      continue;
    }
    for (const node of [value].flat().filter(isAstNode)) {
      const [start, end] = (node['range'] ?? [node['start'], node['end']]) as [number, number];
      children.push({ node, parent, key, start, end });
    }
  }
  return children;
}

function hasTypeOf(node: Node, mirrored: MirrorNode): boolean {
  return estreeTypeOf(mirrored.node) === estreeTypeOf(node);
}

/** The parsers disagree on whether decorators, types and semicolons are part of a node. */
function closestOfSameType(node: Node, near: readonly MirrorNode[]): MirrorNode | undefined {
  const distance = ({ start, end }: Range): number =>
    Math.abs(start - node.start) + Math.abs(end - node.end);
  const [closest] = near
    .filter((each) => hasTypeOf(node, each))
    .sort((a, b) => distance(a) - distance(b));
  return closest;
}
