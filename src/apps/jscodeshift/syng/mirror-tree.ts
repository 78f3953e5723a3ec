// A twin is the present text of a transform's tree, parsed again by one of jscodeshift's parsers.
// It has the shapes of that tree and the offsets of the query's, and so leads from one to the other.
import { entryOf } from '../../../core/text/lazy';
import type { Range } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import type { AstNode } from '../types';
import { isAstNode, kindOf } from './shapes';

export interface MirrorNode extends Range {
  readonly node: AstNode;
  readonly parent: MirrorNode | undefined;
  /** The parent's field that holds it. */
  readonly key: string;
}

const NOT_CHILDREN = /^(loc|range|extra|tokens|errors|\w*[cC]omments)$/;

/** What ESTree has a node for, and Babel or Flow makes part of the parent. */
const FOLDED = /^(Word|TSEmptyBodyFunctionExpression|TSEnumBody|JSXEmptyExpression)$/;
const FOLDING =
  /^(\w*MethodDefinition|Property|TSTypeParameter|TSMappedType|TSModuleDeclaration|TSQualifiedName)$/;

/** To Babel and Flow, the name in `<K extends T>` or `[K in T]` is a string, and no node. */
export function isParameterNamed({ node: twin }: MirrorNode, node: Node): boolean {
  return (
    node.type === 'Identifier' && twin.type.endsWith('TypeParameter') && twin['name'] === node.name
  );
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
    for (let parent; (parent = pending.pop());) {
      for (const [key, value] of Object.entries(parent.node)) {
        if (typeof value !== 'object' || NOT_CHILDREN.test(key)) {
          continue;
        }
        for (const node of [value].flat().filter(isAstNode)) {
          const [start, end] = (node['range'] ?? [node['start'], node['end']]) as [number, number];
          const child = { node, parent, key, start, end };
          entryOf(this.byStart, start, () => []).push(child);
          entryOf(this.byEnd, end, () => []).push(child);
          pending.push(child);
        }
      }
    }
  }

  /** Nothing, if this parser reads the code there as something else. */
  find(selected: Node): MirrorNode | undefined {
    const node = wholeOf(selected);
    if (node.type === 'Program') {
      return this.root;
    }
    const near = [...(this.byStart.get(node.start) ?? []), ...(this.byEnd.get(node.end) ?? [])];
    const exact = near.filter(({ start, end }) => start === node.start && end === node.end);
    const isAlike = (twin: MirrorNode): boolean => kindOf(twin.node.type) === kindOf(node.type);
    const alike = exact.filter(isAlike);
    // Both sides of `{ x }` have one range.
    if (alike.length > 0) {
      return alike.find(({ key }) => key === this.file.seatOf(node)?.key) ?? alike[0];
    }
    const parent = this.file.parent(node);
    if (node.type === 'TemplateElement') {
      return this.quasi(node, parent);
    }
    const parameter = near.find((twin) => isParameterNamed(twin, node));
    if (parameter) {
      return parameter;
    }
    // `f<T>(x)` to a parser that knows no types.
    if (exact.some((twin) => twin.node.type === 'BinaryExpression')) {
      return undefined;
    }
    // The parsers disagree on whether decorators, types and semicolons are part of a node.
    const slack = ({ start, end }: Range): number =>
      Math.abs(start - node.start) + Math.abs(end - node.end);
    const loose =
      node.type === 'Word'
        ? undefined
        : near.filter(isAlike).sort((a, b) => slack(a) - slack(b))[0];
    const isFolded = FOLDED.test(node.type) || FOLDING.test(parent?.type ?? '');
    if (isFolded && node.type === 'FunctionExpression' && loose?.key !== 'value' && parent) {
      return this.find(parent);
    }
    return exact[0] ?? loose ?? (isFolded && parent ? this.find(parent) : undefined);
  }

  /** Some parsers count the backticks and `${` in. */
  private quasi(node: Node, parent: Node | undefined): MirrorNode | undefined {
    const [template, index] = [parent && this.find(parent), this.file.seatOf(node)?.index];
    const quasi =
      index === undefined
        ? undefined
        : (template?.node['quasis'] as AstNode[] | undefined)?.[index];
    return (
      quasi && { node: quasi, parent: template, key: 'quasis', start: node.start, end: node.end }
    );
  }
}
