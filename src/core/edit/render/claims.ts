// While it writes, the renderer claims where each node will be. The parser then has to agree.
import { entryOf } from '../../text/lazy';
import { contains, firstIndex, type Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { Slot, SlottedText, Target } from '../plan/model';
import { isTemplate } from '../plan/slots';
import type { CodeStart, Segment } from './writer';

export interface Claim {
  readonly kind: string;
  readonly start: CodeStart;
  readonly end: number;
  /** The target that is at fault if it fails. There is none for the code round a target. */
  readonly target: Target | undefined;
}

/** What claims ask of a language. */
export interface ClaimRules {
  /**
   * What a node has to be read as again. Node types that have the same text and differ only by
   * where they stand are one kind. Nothing, for a node that has no firm range.
   */
  kindOf(node: Node): string | undefined;
  /** The same for code that stays where it is, which may be held to more. */
  kindInPlace(node: Node): string | undefined;
  /** Whether the node may cease to be one when it loses an item, as `A | null` does. */
  mayCollapse(node: Node): boolean;
  /** Whether the node's range has text in it that is its parent's. */
  holdsTextOfParent(node: Node, file: SourceFile): boolean;
  /** For a name that is two nodes at once, as `x` is in `{ x }`, the other node. */
  shorthandPartner(name: Node, file: SourceFile): Node | undefined;
  /** Whether text that takes the place of a name is a literal, as `true` and `1` are. */
  isLiteralWord(text: string): boolean;
}

/** The kind that a node has once the slots in it are filled. */
export function kindWhenFilled(
  rules: ClaimRules,
  node: Node,
  slotted: SlottedText,
): string | undefined {
  const spliced = isTemplate(slotted)
    ? slotted.slots.find((slot) => slot.node === node && slot.takesKindOf)
    : undefined;
  return rules.kindOf(spliced?.takesKindOf ?? node);
}

/** Where a range of a file or a template went in the output. */
interface Span extends Range {
  readonly outputStart: CodeStart;
  readonly outputEnd: number;
  /** It was copied, and not written by a step. */
  readonly isCopy: boolean;
}

/** Text that was added at an edge of a node, as `async` is to `x => 1`. */
interface Growth {
  readonly of: Range;
  readonly outputStart: CodeStart;
  readonly outputEnd: number;
}

/** Follows one range into the output, so that the nodes in it can be claimed afterwards. */
export class OutputMap {
  private readonly spans: Span[] = [];
  private readonly growthsAt = new Map<number, Growth[]>();

  constructor(
    private readonly rules: ClaimRules,
    private readonly slots: readonly Slot[],
  ) {}

  addCopies(segments: readonly Segment[]): void {
    for (const { start, length, at, isMovedComment } of segments) {
      if (!isMovedComment) {
        const end = start + length;
        this.spans.push({ start, end, outputStart: { at }, outputEnd: at + length, isCopy: true });
      }
    }
  }

  addStep({ start, end }: Range, outputStart: CodeStart, outputEnd: number): void {
    this.spans.push({ start, end, outputStart, outputEnd, isCopy: false });
  }

  addGrowth(offset: number, growth: Growth): void {
    entryOf(this.growthsAt, offset, () => []).push(growth);
  }

  /** Nothing, if a step has written the node over. */
  claimFor(node: Node, kind: string, target: Target | undefined): Claim | undefined {
    const { spans } = this;
    const first = spans[firstIndex(spans, ({ end }) => end > node.start)];
    const last = spans[firstIndex(spans, ({ start }) => start >= node.end) - 1];
    if (!first || !last || this.losesStart(node, first)) {
      return undefined;
    }
    const losesEnd = !last.isCopy && last.end > node.end;
    if (losesEnd) {
      return undefined;
    }
    const start = first.isCopy
      ? { at: first.outputStart.at + node.start - first.start }
      : first.outputStart;
    const end = last.isCopy ? last.outputStart.at + node.end - last.start : last.outputEnd;
    const isInNode = ({ of }: Growth): boolean => contains(node, of);
    const before = this.growthsAt.get(node.start)?.find(isInNode);
    const after = this.growthsAt.get(node.end)?.findLast(isInNode);
    return { kind, start: before?.outputStart ?? start, end: after?.outputEnd ?? end, target };
  }

  private losesStart(node: Node, first: Span): boolean {
    const isWrittenOver = !first.isCopy && (first.start < node.start || first.end >= node.end);
    return isWrittenOver && !this.isRenamed(node, first);
  }

  /** A name that is all text from a hole or an edit is still claimed to be a name. */
  private isRenamed(node: Node, span: Span): boolean {
    const slot = this.slots[firstIndex(this.slots, ({ start }) => start >= span.start)];
    if (slot?.node !== node || typeof slot.fill !== 'string') {
      return false;
    }
    return span.start === node.start && !this.rules.isLiteralWord(slot.fill);
  }
}
