// What every check is given: the file before and after the edit, and the way from one to the other.
import { rangesAfter } from '../../text/edits';
import { lazy } from '../../text/lazy';
import type { Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Target } from '../plan/model';
import type { ClaimRules } from '../render/claims';
import type { Setting } from '../setting';
import { type Finding, warning } from './finding';
import { Pairing } from './pairing';
import { type Author, authorFor } from './revision';
import type { EditToCheck } from './rules';
import { Touched } from './touched';

/** A target with the version of the file that its ranges refer to. */
export interface PlacedTarget {
  readonly target: Target;
  readonly file: SourceFile;
}

export class TreeComparison {
  readonly pairing: Pairing;
  readonly before: SourceFile;
  readonly after: SourceFile;
  readonly setting: Setting;
  readonly describePlace: EditToCheck['describePlace'];

  readonly touchedBefore: () => Touched = lazy(
    () => new Touched(this.before, this.pairing.edits()),
  );
  readonly touchedAfter: () => Touched = lazy(
    () => new Touched(this.after, rangesAfter(this.pairing.edits())),
  );

  readonly targets: () => readonly PlacedTarget[] = lazy(() =>
    this.pairing.revisions.flatMap(({ targets, before }) =>
      targets.map((target) => ({ target, file: before })),
    ),
  );

  constructor(
    { revisions, setting, describePlace }: EditToCheck,
    private readonly kindOf: ClaimRules['kindOf'],
  ) {
    this.setting = setting;
    this.describePlace = describePlace;
    this.pairing = new Pairing(revisions);
    this.before = revisions[0].before;
    this.after = (revisions.at(-1) ?? revisions[0]).after;
  }

  /** The old node that a new one is a copy of, from its first token to its last. */
  originalOf(newNode: Node): Node | undefined {
    const start = this.pairing.oldOffsetOf(newNode.start);
    const last = this.pairing.oldOffsetOf(newNode.end - 1);
    if (start === undefined || last === undefined) {
      return undefined;
    }
    const candidates = this.touchedBefore().startingAt(start);
    return candidates.find(
      (oldNode) => oldNode.end === last + 1 && this.isSameKind(oldNode, newNode),
    );
  }

  /** The new nodes that are copies of an old one. */
  copiesOf(oldNode: Node): Node[] {
    const lasts = this.pairing.copiesOf(oldNode.end - 1);
    const starts = lasts.length > 0 ? this.pairing.copiesOf(oldNode.start) : [];
    return starts.flatMap((start) => {
      const candidates = this.touchedAfter().startingAt(start);
      const isCopy = (newNode: Node): boolean =>
        lasts.includes(newNode.end - 1) && this.isSameKind(oldNode, newNode);
      return candidates.findLast(isCopy) ?? [];
    });
  }

  /** Whether each copy of an old range is unchanged, so that nothing in it needs a second look. */
  isIntact(oldRange: Range): boolean {
    const copies = this.pairing.copiesOf(oldRange.start);
    const lastOffset = oldRange.end - oldRange.start - 1;
    return (
      copies.length > 0 &&
      copies.every((start) => this.pairing.oldOffsetOf(start + lastOffset) === oldRange.end - 1)
    );
  }

  /**
   * The author of the first of these new nodes that was written or moved. For old code that is
   * gone, ask `pairing.dropperOf`.
   */
  blame(...newNodes: readonly (Range | undefined)[]): Author | undefined {
    for (const node of newNodes) {
      const author = node && this.pairing.authorOf(node.start);
      if (author) {
        return author;
      }
    }
    return undefined;
  }

  /** Where to report a node of the new file. */
  oldRangeOf({ start, end }: Range): Range {
    const oldStart = this.pairing.placeOf(start);
    const last = this.pairing.oldOffsetOf(end - 1);
    return { start: oldStart, end: last !== undefined && last >= oldStart ? last + 1 : oldStart };
  }

  private isSameKind(a: Node, b: Node): boolean {
    return (this.kindOf(a) ?? a.type) === (this.kindOf(b) ?? b.type);
  }
}

/** A warning about a part of a target, in the version of the file that the target is in. */
export function warningIn(
  { target, file }: PlacedTarget,
  subject: Range,
  message: string,
): Finding {
  return { ...warning(authorFor(target), subject, message), file };
}
