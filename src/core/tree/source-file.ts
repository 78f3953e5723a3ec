import { Lines } from '../text/lines';
import { contains, firstIndex, holding, type Range, startingIn } from '../text/range';
import { type Comment, field, type Node } from './nodes';
import type { TreeShape } from './shape';
import { isSkipped } from './skim';

const PARENT = Symbol('parent');
const WHOLE = Symbol('whole');
type Linked = Node & { [PARENT]?: Node | undefined; [WHOLE]?: Node };

/** Where a node hangs in its parent. `index` is set in a list. */
export interface Seat {
  readonly parent: Node;
  readonly key: string;
  readonly index: number | undefined;
}

/** Records a parent, for a node that a walk has just reached or that is not in the tree. */
export function adopt<T extends Node>(node: T, parent: Node | undefined): T {
  (node as Linked)[PARENT] = parent;
  return node;
}

/** A node that stands for part of another, such as a name without its type, and takes its place in the tree. */
export function viewOf(whole: Node, part: Node): Node {
  (part as Linked)[WHOLE] = whole;
  return part;
}

/** The node in the tree: a view's whole, or the node itself. */
export function wholeOf(node: Node): Node {
  return (node as Linked)[WHOLE] ?? node;
}

/** One script: its text, its tree and its comments. */
export class SourceFile {
  private lineTable: Lines | undefined;
  private linked = false;

  constructor(
    readonly shape: TreeShape,
    readonly path: string,
    readonly text: string,
    readonly program: Node,
    readonly comments: readonly Comment[],

    /** For a skimmed tree, the offsets that it was built round. */
    readonly skimmedAt?: readonly number[],
  ) {}

  get lines(): Lines {
    return (this.lineTable ??= new Lines(this.text));
  }

  slice({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  /** The parent as a query sees it: never a wrapper. */
  parent(node: Node): Node | undefined {
    const parent = this.rawParent(node);
    return parent && this.shape.isWrapper(parent) ? this.rawParent(parent) : parent;
  }

  /** The parent in the tree. */
  rawParent(node: Node): Node | undefined {
    const whole: Linked = wholeOf(node);
    if (whole[PARENT] || whole === this.program) {
      return whole[PARENT];
    }
    if (!this.linked) {
      this.shape.walk(this.program, (child, parent) => !isSkipped(adopt(child, parent)));
      this.linked = true;
    }
    return (whole[PARENT] ??= whole.type === 'Absent' ? undefined : this.innermost(whole));
  }

  /** The closest node above that passes. */
  ancestor(node: Node, passes: (ancestor: Node) => boolean): Node | undefined {
    let above = this.parent(node);
    while (above && !passes(above)) {
      above = this.parent(above);
    }
    return above;
  }

  /** Nothing for the program, and for nodes that are not in the tree, such as comments. */
  seatOf(node: Node): Seat | undefined {
    let child = wholeOf(node);
    let parent = this.rawParent(child);
    if (parent && this.shape.isWrapper(parent)) {
      [child, parent] = [parent, this.rawParent(parent)];
    }
    if (!parent) {
      return undefined;
    }
    for (const key of this.shape.childKeys(parent)) {
      const value = field(parent, key);
      if (value === child) {
        return { parent, key, index: undefined };
      }
      const index = Array.isArray(value) ? indexIn(value as (Node | null)[], child) : -1;
      if (index >= 0) {
        return { parent, key, index };
      }
    }
    return undefined;
  }

  /** The smallest node that holds the range. */
  innermost(range: Range): Node {
    let node: Node = this.program;
    for (let inner; (inner = childHolding(node, range, this.shape));) {
      node = adopt(inner, node);
    }
    return node;
  }

  commentsIn(range: Range): Comment[] {
    return startingIn(this.comments, range);
  }

  /** The offset of the next token, from `offset` on. */
  tokenAfter(offset: number): number {
    for (let at = offset; ;) {
      while (isSpace(this.text[at])) {
        at += 1;
      }
      const comment = holding(this.comments, at);
      if (!comment) {
        return at;
      }
      at = comment.end;
    }
  }

  /** The end of the last token before `offset`. */
  tokenEndBefore(offset: number): number {
    for (let at = offset; ;) {
      while (isSpace(this.text[at - 1])) {
        at -= 1;
      }
      const comment = holding(this.comments, at - 1);
      if (!comment) {
        return at;
      }
      at = comment.start;
    }
  }
}

function isSpace(char: string | undefined): boolean {
  return char === ' ' || (char !== undefined && (char < '!' || char > '~') && /\s/.test(char));
}

/** By bisection, since a list may have 50,000 items that are each asked about. */
function indexIn(items: readonly (Node | null)[], node: Node): number {
  const index = firstIndex(items, (item) => item === null || item.start >= node.start);
  return items[index] === node ? index : items[index] === null ? items.indexOf(node) : -1;
}

function childHolding(node: Node, range: Range, shape: TreeShape): Node | undefined {
  for (const key of shape.childKeys(node)) {
    const value = field(node, key) as Node | (Node | null)[] | null | undefined;
    const found = Array.isArray(value)
      ? value[firstIndex(value, (item) => !item || item.end >= range.end)]
      : value;
    if (found && contains(found, range)) {
      return found;
    }
    if (found === null && Array.isArray(value)) {
      return shape.childrenOf(node).find((child) => contains(child, range));
    }
  }
  return undefined;
}
