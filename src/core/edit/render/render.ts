// Writes an origin with its slots filled, and claims the nodes that the result must have.
import type { Frame } from '../../../languages/javascript/edit/render/parentheses';
import { stepsFor } from '../../../languages/javascript/edit/render/steps';
import { hasExportInside } from '../../../languages/javascript/syntax/extents';
import { isStatement } from '../../../languages/javascript/syntax/kinds';
import { otherSideOfShorthand } from '../../../languages/javascript/syntax/names';
import { childrenOf, walk } from '../../../languages/javascript/syntax/walk';
import { Refusal } from '../../template/values';
import type { Edit } from '../../text/edits';
import { contains, firstIndex, type Range } from '../../text/range';
import { indentUnitOf } from '../../tree/indents';
import { listAt, type Node } from '../../tree/nodes';
import { type SourceFile, wholeOf } from '../../tree/source-file';
import { slotsIn } from '../plan/fillings';
import type { Change, Target } from '../plan/model';
import { isTemplate, type Slot, type SlottedText } from '../plan/slots';
import { type Claim, kindInPlace, kindWhenFilled, mayCollapse } from '../verify/claims';
import { copy, shiftAt } from './indentation';
import { type Mark, type Segment, Writer } from './writer';

export interface Rendering {
  readonly text: string;
  readonly edits: readonly Edit[];
  readonly claims: readonly Claim[];
  readonly segments: readonly Segment[];
  /** Where each replacement was written, inner before outer. */
  readonly written: readonly (Range & { readonly target: Target })[];
  /** The targets whose templates were written. One in code that another drops is not among them. */
  readonly filled: ReadonlySet<Target>;
  /** Changes that could not be written. The text is of no use until they are left out. */
  readonly refused: ReadonlyMap<Change, string>;
}

/** What a step wrote for a range of its origin. */
interface Span extends Range {
  readonly from: Mark;
  readonly to: number;
  readonly isCopy: boolean;
}

/** `ranges` are the parts of the file to write: all of it, unless one change is being tried by itself. */
export function render(
  file: SourceFile,
  targets: readonly Target[],
  ranges: readonly Range[] = [{ start: 0, end: file.text.length }],
): Rendering {
  const source = { file, slots: targets };
  const origin: SlottedText = {
    ...source,
    source,
    target: undefined,
    outer: undefined,
    filled: new Set(),
  };
  const renderer = new Renderer(file);
  for (const range of ranges) {
    renderer.range(origin, range, undefined);
  }
  const { writer, claims, written, refused } = renderer;
  const text = writer.finish();
  const { segments } = writer;
  return {
    text,
    edits: editsRound(
      segments.filter((segment) => segment.origin === origin),
      file.text,
      text,
    ),
    claims,
    segments,
    written,
    filled: origin.filled,
    refused,
  };
}

/** The edits are whatever lies between the stretches that were copied in place. */
function editsRound(
  copies: readonly Pick<Segment, 'start' | 'at' | 'length'>[],
  before: string,
  after: string,
): Edit[] {
  const edits: Edit[] = [];
  let [start, from] = [0, 0];
  for (const next of [...copies, { start: before.length, at: after.length, length: 0 }]) {
    const text = after.slice(from, next.at);
    if (text !== before.slice(start, next.start)) {
      edits.push({ start, end: next.start, text });
    }
    [start, from] = [next.start + next.length, next.at + next.length];
  }
  return edits;
}

export class Renderer {
  readonly writer: Writer;
  readonly claims: Claim[] = [];
  readonly written: (Range & { target: Target })[] = [];
  readonly refused = new Map<Change, string>();

  constructor(file: SourceFile) {
    this.writer = new Writer(() => indentUnitOf(file) ?? '  ');
  }

  /** Runs `write`. If it refuses, the rest of the file still goes on, so that one pass finds every refusal. */
  guarded(target: Target | undefined, write: () => void): void {
    try {
      write();
    } catch (error) {
      if (!(error instanceof Refusal) || !target) {
        throw error;
      }
      this.refused.set(target.change, error.message);
    }
  }

  /** Claims that what `write` writes is one node of that kind. */
  claiming(kind: string | undefined, target: Target | undefined, write: () => void): void {
    const start = this.writer.mark();
    write();
    if (kind && !target?.isRaw) {
      this.claims.push({ kind, start, end: this.writer.codeEnd, target });
    }
  }

  /** `items` are nodes in the range to claim too. */
  range(
    origin: SlottedText,
    range: Range,
    frame: Frame | undefined,
    items: readonly Node[] = [],
  ): void {
    const { writer } = this;
    const shift = shiftAt(origin, range.start, writer);
    const slots = slotsIn(origin, range, frame?.root);
    const hasInnerClaims = slots.length > 0 || items.length > 0 || isTemplate(origin);
    const spans: Span[] = [];
    let at = range.start;
    const copyTo = (end: number): void => {
      const first = writer.segments.length;
      if (end > at) {
        copy(origin, { start: at, end }, shift, writer);
      }
      const copied = hasInnerClaims
        ? writer.segments.slice(first).filter((each) => !each.isMovedComment)
        : [];
      for (const { start, length, at: out } of copied) {
        spans.push({
          start,
          end: start + length,
          from: { at: out },
          to: out + length,
          isCopy: true,
        });
      }
      at = Math.max(at, end);
    };
    for (const step of slots.length > 0 ? stepsFor(this, origin, slots, frame) : []) {
      // An earlier step has taken this one in.
      if (step.start < at && step.end <= at) {
        continue;
      }
      if (step.start > range.end) {
        break;
      }
      copyTo(step.start);
      const from = writer.mark();
      step.write();
      at = Math.max(at, Math.min(step.end, range.end));
      if (step.end > step.start) {
        spans.push({ start: step.start, end: at, from, to: writer.codeEnd, isCopy: false });
      }
    }
    copyTo(range.end);
    if (!hasInnerClaims) {
      return;
    }
    const filledKind = (node: Node): string | undefined => kindWhenFilled(node, origin);
    if (isTemplate(origin)) {
      this.claimEach(ownNodes(frame?.root, slots), filledKind, origin.target, slots, spans);
    } else {
      this.claimEach(
        surroundings(slots, range, frame?.root, origin.file),
        kindInPlace,
        undefined,
        slots,
        spans,
      );
    }
    this.claimEach(items, filledKind, origin.target, slots, spans);
  }

  private claimEach(
    nodes: readonly Node[],
    kindFor: typeof kindInPlace,
    target: Target | undefined,
    slots: readonly Slot[],
    spans: readonly Span[],
  ): void {
    for (const node of target?.isRaw ? [] : nodes) {
      const first = spans[firstIndex(spans, ({ end }) => end > node.start)];
      const last = spans[firstIndex(spans, ({ start }) => start >= node.end) - 1];
      const kind = kindFor(node);
      if (!kind || !first || !last) {
        continue;
      }
      // A step that takes in more than its slot has written this node over.
      if (
        !first.isCopy &&
        (first.start < node.start || first.end >= node.end) &&
        !isTextOf(node, slots, first)
      ) {
        continue;
      }
      if (!last.isCopy && last.end > node.end) {
        continue;
      }
      this.claims.push({
        kind,
        start: first.isCopy ? { at: first.from.at + node.start - first.start } : first.from,
        end: last.isCopy ? last.from.at + node.end - last.start : last.to,
        target,
      });
    }
  }
}

/** A name that is all text from a hole or an edit is still claimed to be a name. */
function isTextOf(node: Node, slots: readonly Slot[], span: Range): boolean {
  const slot = slots[firstIndex(slots, ({ start }) => start >= span.start)];
  return (
    slot?.node === node &&
    typeof slot.fill === 'string' &&
    span.start === node.start &&
    !/^(true|false|null|\d.*)$/.test(slot.fill)
  );
}

/** The nodes of a template that are not holes. */
function ownNodes(root: Node | undefined, slots: readonly Slot[]): Node[] {
  const holes = new Set(
    slots.flatMap(({ node, fill, isSpliced }) =>
      typeof fill === 'string' || isSpliced ? [] : [node],
    ),
  );
  const nodes: Node[] = [];
  if (!root) {
    return nodes;
  }
  walk(root, (node) => {
    if (node !== root && !holes.has(node) && !mayCollapse(node)) {
      nodes.push(node);
    }
    return !holes.has(node);
  });
  return nodes;
}

/** The code round the slots that has to keep its shape: all up to the statement, and the statements beside that. */
function surroundings(
  slots: readonly Slot[],
  range: Range,
  root: Node | undefined,
  file: SourceFile,
): Node[] {
  const nodes = new Set<Node>();
  const replaced = new Set(
    slots.flatMap(({ node, fill }) =>
      typeof fill === 'string' ? [] : node.type === 'Neighbours' ? node.items : [node],
    ),
  );
  const climbed = new Set<Node>();
  for (const slot of slots) {
    if (slot.node.type === 'Text' || (slot as Target).isRaw) {
      continue;
    }
    // A new operator must keep its operands.
    if (slot.node.type === 'Word') {
      for (const operand of childrenOf(file.parent(slot.node) ?? slot.node)) {
        nodes.add(operand);
      }
    }
    const first = slot.node.type === 'Neighbours' ? slot.node.items[0] : wholeOf(slot.node);
    const twin = first?.type === 'Identifier' ? otherSideOfShorthand(first, file) : undefined;
    for (
      let node = first;
      node && node !== root && !climbed.has(node) && contains(range, node);
      node = file.parent(node)
    ) {
      climbed.add(node);
      // A shorthand is spelled out, so its own ends move.
      if (node === first || !twin || (node.start < twin.start && node.end > twin.end)) {
        nodes.add(node);
      }
      const seat = isStatement(node) ? file.seatOf(node) : undefined;
      if (seat?.index === undefined) {
        continue;
      }
      const siblings = listAt(seat.parent, seat.key);
      const count = node === first && slot.node.type === 'Neighbours' ? slot.node.items.length : 1;
      for (const sibling of [siblings[seat.index - 1], siblings[seat.index + count]]) {
        if (sibling && contains(range, sibling)) {
          nodes.add(sibling);
        }
      }
      break;
    }
  }
  return [...nodes].filter(
    (node) => !replaced.has(node) && !mayCollapse(node) && !hasExportInside(node, file),
  );
}
