// The part of a tree that edits touch. Most checks look at nothing else, so a large file is cheap.
import { entryOf, lazy } from '../../text/lazy';
import { bySourceOrder, firstIndex, type Range } from '../../text/range';
import type { Node, NodeOf, NodeType } from '../../tree/nodes';
import { isSkipped } from '../../tree/skim';
import type { SourceFile } from '../../tree/source-file';

export class Touched {
  private readonly byType = new Map<string, Node[]>();

  private readonly byStart = lazy(() => {
    const index = new Map<number, Node[]>();
    for (const node of this.all()) {
      entryOf(index, node.start, () => []).push(node);
    }
    return index;
  });

  /** `regions` are the edited ranges of this file, in order. */
  constructor(
    readonly file: SourceFile,
    readonly regions: readonly Range[],
  ) {
    file.shape.walk(file.program, (node, parent) => {
      if (isSkipped(node) || (parent && !this.touches(node))) {
        return false;
      }
      entryOf(this.byType, node.type, () => []).push(node);
      return true;
    });
  }

  /** Whether the range holds an edit, lies in one, or borders on one. */
  touches({ start, end }: Range): boolean {
    const region = this.regions[firstIndex(this.regions, (each) => each.end >= start)];
    return region !== undefined && region.start <= end;
  }

  /** In no order. */
  all(): Node[] {
    return [...this.byType.values()].flat();
  }

  /** The touched nodes of these types, in source order. */
  ofType<T extends NodeType>(...types: readonly T[]): NodeOf<T>[] {
    return types.flatMap((type) => this.byType.get(type) ?? []).sort(bySourceOrder) as NodeOf<T>[];
  }

  /** Every node that starts at an offset, touched or not, the longest first. */
  startingAt(offset: number): Node[] {
    const known = this.touches({ start: offset, end: offset })
      ? this.byStart().get(offset)
      : undefined;
    if (known) {
      return known.filter((node) => node !== this.file.program).sort(bySourceOrder);
    }
    const nodes: Node[] = [];
    let node: Node | undefined = this.file.innermost({ start: offset, end: offset + 1 });
    for (; node?.start === offset && node !== this.file.program; node = this.file.rawParent(node)) {
      nodes.push(node);
    }
    return nodes.reverse();
  }
}
