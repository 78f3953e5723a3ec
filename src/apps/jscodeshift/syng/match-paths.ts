// From the nodes that a query matched to their paths in the transform's own tree.
import type { Captured } from '../../../core/query/match/captures';
import type { Match } from '../../../core/query/searching/search';
import { SyngError } from '../../../core/text/error';
import { lazy } from '../../../core/text/lazy';
import { sameRange } from '../../../core/text/range';
import { isComment, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { listUnder } from '../../../languages/javascript/syntax/lists';
import type { AstNode, AstPath, CapturedPaths } from '../types';
import { commentPaths } from './comments';
import { MirrorPaths } from './mirror-paths';
import { isParameterNamed, MirrorTree } from './mirror-tree';

export interface SelectedPath {
  readonly path: AstPath;
  readonly captures: CapturedPaths;
}

export class MatchPaths {
  private readonly mirror: MirrorTree;
  private readonly mirrorPaths: MirrorPaths;
  private readonly comments = lazy(() => commentPaths(this.top, this.file.comments));

  /** `tree` and `file` are the printed text of `top`, as jscodeshift and as a query parse it. */
  constructor(
    private readonly top: AstPath,
    tree: AstNode,
    private readonly file: SourceFile,
  ) {
    this.mirror = new MirrorTree(tree, file);
    this.mirrorPaths = new MirrorPaths(top.node.type === 'File' ? top.get('program') : top);
  }

  select(matches: readonly Match[]): SelectedPath[] {
    const selected: SelectedPath[] = [];
    for (const match of matches) {
      const captures = this.capturesOf(match);
      const nodes = match.node.type === 'Neighbours' ? match.node.items : [match.node];
      for (const node of nodes) {
        selected.push({ path: this.pathOf(node), captures });
      }
    }
    return selected;
  }

  /**
   * Captures are traced now, before the transform moves anything. One that cannot be traced fails
   * only if it is read.
   */
  private capturesOf({ captures }: Match): CapturedPaths {
    const paths: Record<string, CapturedPaths[string]> = {};
    for (const [name, captured] of captures) {
      try {
        paths[name] = this.captured(captured);
      } catch (error) {
        const get = (): never => {
          throw error;
        };
        Object.defineProperty(paths, name, { get, enumerable: true });
      }
    }
    return paths;
  }

  private captured(captured: Captured): CapturedPaths[string] {
    if (captured.kind === 'text') {
      return captured.text;
    }
    if (captured.kind === 'run') {
      return captured.items.map((item) => this.pathOf(item));
    }
    const { node } = captured;
    if (node.type === 'Neighbours') {
      return node.items.map((item) => this.pathOf(item));
    }
    return node.type === 'Absent' ? undefined : this.pathOf(node);
  }

  private pathOf(node: Node): AstPath {
    const path = this.trace(node);
    if (path) {
      return path;
    }
    const { line, column } = this.file.lines.position(node.start);
    throw new SyngError(
      `api.syng selects a ${node.type} at ${line}:${column}, which the transform's tree does not have. ` +
        "Name a parser that reads this file's language, or call api.syng before changing the tree",
    );
  }

  private trace(node: Node): AstPath | undefined {
    if (isComment(node)) {
      return this.comments().get(node);
    }
    if (node.type === 'Elision') {
      return this.traceElision(node);
    }
    const mirrored = this.mirror.find(node);
    const path = mirrored && this.mirrorPaths.pathOf(mirrored);
    if (!mirrored || !path) {
      return undefined;
    }
    // The `K` of `<K extends T>` and the `+` of `a + b` are fields of a node there, and no nodes.
    if (isParameterNamed(mirrored, node) && !sameRange(mirrored, node)) {
      return path.get('name');
    }
    const isOperator = node.type === 'Word' && path.node['operator'] === node.name;
    return isOperator ? path.get('operator') : path;
  }

  /** The hole in `[, a]` is a `null` in the list. */
  private traceElision(node: Node): AstPath | undefined {
    const array = this.file.parent(node);
    if (!array) {
      return undefined;
    }
    const { items } = listUnder(array, 'elements');
    const index = items.findIndex(({ type, start }) => type === 'Elision' && start === node.start);
    return index < 0 ? undefined : this.trace(array)?.get('elements', index);
  }
}
