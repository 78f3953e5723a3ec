// In code with no semicolons, a statement whose first or last token changes could merge with its
// neighbour. This tells the writer where such statements start and end, so that it can add a `;`.
import type { Slot } from '../../../../core/edit/plan/model';
import { replacedNodes } from '../../../../core/edit/plan/slots';
import type { WriteStep } from '../../../../core/edit/render/rules';
import { Writer } from '../../../../core/edit/render/writer';
import { listAt, type Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile, wholeOf } from '../../../../core/tree/source-file';
import { separatorOf } from '../../punctuation/separators';
import { isOpen } from '../../punctuation/statement-ends';
import type { ListSeat } from './removals';

export class StatementEdges {
  /** Each statement whose start is watched, and whether it is the first of its list. */
  private readonly starts = new Map<Node, boolean>();
  private readonly ends = new Set<Node>();
  /** These are written by steps of their own, which see to their edges. */
  private readonly replaced = new Set<Node>();

  /** `root` is the node that is being copied, unless the whole file is. */
  constructor(
    private readonly file: SourceFile,
    private readonly root: Node | undefined,
  ) {}

  add(slot: Slot, isListItem: boolean): void {
    const { file } = this;
    const own = replacedNodes(slot).map(wholeOf);
    for (const node of isListItem ? own : []) {
      this.replaced.add(node);
    }
    const sharesEdge = (node: Node): boolean => node.start === slot.start || node.end === slot.end;
    for (let node = own[0]; node && node !== this.root; node = file.parent(node)) {
      if (!sharesEdge(node)) {
        return;
      }
      const seat = file.seatOf(node);
      if (seat?.index !== undefined && holdsStatements(seat)) {
        const isReplaced = node === own[0];
        this.watch(isReplaced ? own : [node], { ...seat, index: seat.index }, isReplaced);
        return;
      }
    }
  }

  /** `statements` follow one another, and `seat` is that of the first. */
  private watch(statements: readonly Node[], seat: ListSeat, areReplaced: boolean): void {
    const first = statements[0] as Node;
    const last = statements.at(-1) ?? first;
    const siblings = listAt(seat.parent, seat.key);
    const previous = siblings[seat.index - 1];
    const next = siblings[(this.file.seatOf(last)?.index ?? seat.index) + 1];
    // Most statements have their semicolon, and only one that is itself replaced can lose it.
    const mayBeOpen = (statement: Node): boolean =>
      areReplaced || this.file.text[statement.end - 1] !== ';';

    if (previous && mayBeOpen(previous)) {
      this.ends.add(previous);
    }
    if (mayBeOpen(previous ?? first)) {
      this.starts.set(first, !previous);
    }
    if (mayBeOpen(last)) {
      this.ends.add(last);
      if (next) {
        this.starts.set(next, false);
      }
    }
  }

  steps(writer: Writer): WriteStep[] {
    const steps: WriteStep[] = [];
    const addStep = (at: number, write: () => void): void => {
      steps.push({ start: at, end: at, write });
    };
    for (const [node, isFirst] of this.starts) {
      if (isFirst) {
        addStep(this.file.tokenEndBefore(node.start), () => writer.endStatement(false));
      }
    }
    for (const node of this.ends) {
      if (!this.replaced.has(node)) {
        addStep(node.end, () => writer.endStatement(isOpen(node, writer.lastCharacter)));
      }
    }
    for (const node of this.starts.keys()) {
      if (!this.replaced.has(node)) {
        addStep(node.start, () => writer.startStatement());
      }
    }
    return steps;
  }
}

/** The fields of a class can run on as statements can. */
function holdsStatements({ parent, key }: Seat): boolean {
  return separatorOf(parent, key) === 'statement' || parent.type === 'ClassBody';
}
