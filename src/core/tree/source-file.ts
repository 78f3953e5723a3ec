import { Lines } from '../text/lines';
import { contains, firstIndex, holding, type Range, startingIn } from '../text/range';
import type { Comment, Node } from './nodes';
import { childrenAt, isChildList, type TreeShape } from './shape';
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

/**
 * Makes `part` a view: a node that stands for part of another, such as a name without its type.
 * A view is not in the tree, and has the parent and the seat of its whole.
 */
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
  private hasLinkedParents = false;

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
    this.lineTable ??= new Lines(this.text);
    return this.lineTable;
  }

  slice({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  /** The parent as a query sees it: never a wrapper. */
  parent(node: Node): Node | undefined {
    const parent = this.rawParent(node);
    return parent && this.shape.isWrapper(parent) ? this.rawParent(parent) : parent;
  }

  /** The parent in the tree, which may be a wrapper. */
  rawParent(node: Node): Node | undefined {
    const whole: Linked = wholeOf(node);
    if (knowsParent(whole) || whole === this.program) {
      return whole[PARENT];
    }
    this.linkParents();
    // The walk does not reach a node that is outside the tree, such as a comment.
    if (!knowsParent(whole) && whole.type !== 'Absent') {
      adopt(whole, this.innermost(whole));
    }
    return whole[PARENT];
  }

  private linkParents(): void {
    if (this.hasLinkedParents) {
      return;
    }
    this.shape.walk(this.program, (child, parent) => {
      adopt(child, parent);
      return !isSkipped(child);
    });
    this.hasLinkedParents = true;
  }

  /** The closest node above that passes. */
  ancestor(node: Node, passes: (ancestor: Node) => boolean): Node | undefined {
    let above = this.parent(node);
    while (above && !passes(above)) {
      above = this.parent(above);
    }
    return above;
  }

  /** All the nodes above that pass, the closest first. */
  ancestors(node: Node, passes: (ancestor: Node) => boolean): Node[] {
    const found: Node[] = [];
    for (let above = this.ancestor(node, passes); above; above = this.ancestor(above, passes)) {
      found.push(above);
    }
    return found;
  }

  /** Nothing for the program, and for nodes that are not in the tree, such as comments. */
  seatOf(node: Node): Seat | undefined {
    let child = wholeOf(node);
    let parent = this.rawParent(child);
    if (parent && this.shape.isWrapper(parent)) {
      child = parent;
      parent = this.rawParent(child);
    }
    if (!parent) {
      return undefined;
    }
    for (const key of this.shape.childKeys(parent)) {
      const children = childrenAt(parent, key);
      if (children === child) {
        return { parent, key, index: undefined };
      }
      const index = isChildList(children) ? indexIn(children, child) : -1;
      if (index >= 0) {
        return { parent, key, index };
      }
    }
    return undefined;
  }

  /** The smallest node that holds the range. */
  innermost(range: Range): Node {
    let node: Node = this.program;
    let inner = childHolding(node, range, this.shape);
    while (inner) {
      node = adopt(inner, node);
      inner = childHolding(node, range, this.shape);
    }
    return node;
  }

  /** The smallest node that holds the character at `offset`. */
  nodeAt(offset: number): Node {
    return this.innermost({ start: offset, end: offset + 1 });
  }

  commentsIn(range: Range): Comment[] {
    return startingIn(this.comments, range);
  }

  /** The offset of the next token, from `offset` on. */
  tokenAfter(offset: number): number {
    let at = offset;
    for (;;) {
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
    let at = offset;
    for (;;) {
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

function knowsParent(node: Linked): boolean {
  return node[PARENT] !== undefined;
}

function isSpace(char: string | undefined): boolean {
  if (char === ' ') {
    return true;
  }
  // Nearly every character is printable ASCII, which needs no pattern.
  const mayBeSpace = char !== undefined && (char < '!' || char > '~');
  return mayBeSpace && /\s/.test(char);
}

/** It bisects, since a list may have 50,000 items that are each asked about. */
function indexIn(items: readonly (Node | null)[], node: Node): number {
  const index = firstIndex(items, (item) => item === null || item.start >= node.start);
  if (items[index] === node) {
    return index;
  }
  // A missing item, as in `[, a]`, has no offset and so misleads the bisection.
  return items[index] === null ? items.indexOf(node) : -1;
}

function childHolding(node: Node, range: Range, shape: TreeShape): Node | undefined {
  for (const key of shape.childKeys(node)) {
    const children = childrenAt(node, key);
    const candidate = isChildList(children)
      ? children[firstIndex(children, (item) => !item || item.end >= range.end)]
      : children;
    if (candidate && contains(candidate, range)) {
      return candidate;
    }
    const stoppedAtMissingItem = candidate === null && isChildList(children);
    if (stoppedAtMissingItem) {
      return shape.childrenOf(node).find((child) => contains(child, range));
    }
  }
  return undefined;
}
