// Turns the slots of one range into steps: what to write in place of which text.
import { commentParts, itemsOf } from '../../../../core/edit/plan/fillings';
import type { Filling, Slot, SlottedText } from '../../../../core/edit/plan/model';
import { isTemplate, seatOfSelected } from '../../../../core/edit/plan/slots';
import {
  byOrderOfSteps,
  type Frame,
  type Renderer,
  type SlotInPlace,
  type WriteStep,
} from '../../../../core/edit/render/rules';
import { Writer } from '../../../../core/edit/render/writer';
import { lineStartBefore } from '../../../../core/text/lines';
import { type Range, sameRange } from '../../../../core/text/range';
import { startsLine } from '../../../../core/tree/indents';
import type { Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../../core/tree/source-file';
import { type Separator, separatorAt } from '../../punctuation/separators';
import { isArrowBody } from '../../syntax/categories';
import { withParentheses } from '../../syntax/extents';
import { isStatement } from '../../syntax/kinds';
import { Insertions } from './insertions';
import { ListRemovals, type ListSeat } from './removals';
import { wholeListStep } from './runs';
import { nameSteps } from './shorthands';
import { isBareParameter } from './slot-in-place';
import { StatementEdges } from './statement-edges';
import { writeComments } from './write-comments';
import { writeSpliced } from './write-item';
import { writeList } from './write-list';
import { writeValue } from './write-value';

export function stepsFor(
  renderer: Renderer,
  slotted: SlottedText,
  slots: readonly Slot[],
  frame: Frame | undefined,
): WriteStep[] {
  const list = new StepList(renderer, slotted, frame);
  for (const slot of slots) {
    if (typeof slot.fill === 'string') {
      list.addText(slot, slot.fill);
    } else if (slot.insertion) {
      list.insertions.add(slot, slot.insertion, slot.fill(slotted));
    } else {
      list.addCode(slot, slot.fill(slotted));
    }
  }
  return list.inOrder();
}

class StepList {
  readonly insertions: Insertions;
  private readonly steps: WriteStep[] = [];
  private readonly removals: ListRemovals;
  private readonly edges: StatementEdges;
  private lastTextHolder: Node | undefined;

  constructor(
    private readonly renderer: Renderer,
    private readonly slotted: SlottedText,
    private readonly frame: Frame | undefined,
  ) {
    this.removals = new ListRemovals(slotted, frame?.root);
    this.edges = new StatementEdges(slotted.file, frame?.root);
    this.insertions = new Insertions({ renderer, slotted, frame });
  }

  inOrder(): WriteStep[] {
    const { writer } = this.renderer;
    // These may take the place of a deleted item, so they are worked out before the removals.
    const inserted = this.insertions.steps(this.removals);
    const all = [
      ...this.edges.steps(writer),
      ...inserted,
      ...this.steps,
      ...this.removals.steps(writer),
    ];
    return all.sort(byOrderOfSteps);
  }

  addText(slot: Slot, text: string): void {
    const { slotted } = this;
    const { writer } = this.renderer;
    const steps = nameSteps(slot, slotted, writer, () => writeText(text, slot, slotted, writer));
    // Several stretches of one name may change, and its shorthand is spelled out only once.
    const isSpelledOut = slot.node === this.lastTextHolder && steps.length > 1;
    for (const step of steps) {
      if (!isSpelledOut || step.end > step.start) {
        this.add(slot, step, step.write);
      }
    }
    this.lastTextHolder = slot.node;
  }

  addCode(slot: Slot, filling: Filling): void {
    const { renderer, slotted, frame } = this;
    const { file } = slotted;
    const seat = seatOfSelected(slot.node, file);
    const landing = { file, node: slot.node, frame };
    const place: SlotInPlace = { renderer, slotted, slot, seat, landing };
    if (slot.isSpliced) {
      this.add(slot, slot, () => writeSpliced(place, filling));
      return;
    }
    const separator = separatorAt(seat);
    this.edges.add(slot, separator !== undefined);

    const isInTemplateList = seat && separator && isTemplate(slotted);
    const wholeList = isInTemplateList && wholeListStep(place, filling, seat, separator);
    if (wholeList) {
      this.add(slot, wholeList, wholeList.write);
    } else if (isBareParameter(slot, seat, file) && !isOneName(filling)) {
      this.add(slot, slot, () => writeParameters(place, filling));
    } else if (seat?.index !== undefined && separator) {
      this.addListItems(place, filling, separator, { ...seat, index: seat.index });
    } else {
      this.addValue(place, filling);
    }
  }

  private addListItems(
    place: SlotInPlace,
    filling: Filling,
    separator: Separator,
    seat: ListSeat,
  ): void {
    const { slot } = place;
    const count = itemsOf(filling).length;
    if (count > 0) {
      // In the parentheses of `f((a))`, two items would be one sequence.
      const dropsParentheses = count > 1 && separator === 'comma';
      const range = dropsParentheses ? withParentheses(slot.node, this.slotted.file) : slot;
      this.add(slot, range, () => writeList(place, filling, separator));
      return;
    }
    const hasComments = filling.parts.length > 0;
    if (hasComments && separator !== 'comma') {
      this.add(slot, slot, () => writeComments(place, filling, 'after'));
      return;
    }
    if (hasComments) {
      const atStart = { start: slot.start, end: slot.start };
      this.add(slot, atStart, () => writeComments(place, filling, 'before'));
    }
    this.removals.add(slot, seat);
  }

  private addValue(place: SlotInPlace, filling: Filling): void {
    const { slot, seat, slotted } = place;
    const { start, end } = extentOfValue(slot, filling, seat, slotted.file);
    let value = filling;
    if (isStatement(slot.node)) {
      // Comments that a brace moves up past are written inside the block.
      const passed = slotted.file.commentsIn({ start, end: slot.start });
      value = { ...filling, parts: [...commentParts(slotted, passed, 'before'), ...filling.parts] };
    }
    const widened: Slot = { start, end, node: slot.node, fill: slot.fill };
    const write = (): void => writeValue(place, value);
    for (const step of nameSteps(widened, slotted, this.renderer.writer, write)) {
      this.add(slot, step, step.write);
    }
  }

  private add(slot: Slot, { start, end }: Range, write: () => void): void {
    this.steps.push({ start, end, write: () => this.renderer.filling(slot, this.slotted, write) });
  }
}

function writeText(text: string, slot: Slot, slotted: SlottedText, writer: Writer): void {
  const { node, start, isAlias } = slot;
  const isToken = node.type === 'Word' || (node.type === 'Identifier' && sameRange(slot, node));
  if (isToken) {
    writer.seam();
  }
  writer.write(text, isAlias ? { slotted, start, isAlias } : undefined);
  if (isToken) {
    writer.seam();
  }
}

/** A name with a type does not count. */
function isOneName(filling: Filling): boolean {
  const [first, second] = itemsOf(filling);
  const node = second ? undefined : first?.node;
  return node?.type === 'Identifier' && node.name.length === node.end - node.start;
}

function writeParameters(place: SlotInPlace, filling: Filling): void {
  const { writer } = place.renderer;
  writer.write('(');
  writeList(place, filling, 'comma');
  writer.write(')');
}

/** New braces go on the line of their `if`, and take the place of an arrow body's parentheses. */
function extentOfValue(
  slot: Slot,
  filling: Filling,
  seat: Seat | undefined,
  file: SourceFile,
): Range {
  const items = itemsOf(filling);
  const isOneItem = items.length === 1;
  const givesStatements = !isOneItem || items.some(({ node }) => isStatement(node));
  const isBody = isArrowBody(seat) || isStatement(slot.node);
  if (!givesStatements || !isBody) {
    return slot;
  }
  const extent = isArrowBody(seat) ? withParentheses(slot.node, file) : slot;
  if (isOneItem || lineStartBefore(extent.start, file.text) === undefined) {
    return extent;
  }
  const headEnd = file.tokenEndBefore(extent.start);
  const [comment] = file.commentsIn({ start: headEnd, end: extent.start });
  // A comment on the line of the `if` may be about that line, and so stays on it.
  const movesUp = !comment || (!isArrowBody(seat) && items.length > 1 && startsLine(comment, file));
  return movesUp ? { start: headEnd, end: extent.end } : extent;
}
