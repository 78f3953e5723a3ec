// Finds the slots that apply to a stretch of a file or a template.
import { contains, firstIndex, type Range, sameRange } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { type Seat, SourceFile, wholeOf } from '../../tree/source-file';
import type { FileWithSlots, Slot, SlottedText, Target } from './model';

export function isTemplate({ file, edited }: SlottedText): boolean {
  return file !== edited.file;
}

/** A file or a template, as it is written inside `outer`. */
export function within(
  outer: SlottedText,
  { file, slots }: FileWithSlots,
  target: Target | undefined = outer.target,
): SlottedText {
  return { file, slots, edited: outer.edited, target, outer, filled: outer.filled };
}

/** The nodes of the tree that a slot takes the place of. A run of statements has several. */
export function replacedNodes({ node }: Slot): readonly Node[] {
  return node.type === 'Neighbours' ? node.items : [node];
}

/** Where a selected node hangs. A run of statements hangs where its first one does. */
export function seatOfSelected(node: Node, file: SourceFile): Seat | undefined {
  const first = node.type === 'Neighbours' ? node.items[0] : node;
  return file.seatOf(first ?? node);
}

/** The outermost slots in a range that apply there. `root` is the node that the range is. */
export function slotsIn(slotted: SlottedText, range: Range, root?: Node): Slot[] {
  const { slots } = slotted;
  const found: Slot[] = [];
  let index = firstIndex(slots, ({ start }) => start >= range.start);
  while (index < slots.length) {
    const slot = slots[index] as Slot;
    if (slot.start > range.end) {
      break;
    }
    const isFound = contains(range, slot) && applies(slot, slotted, range, root);
    if (isFound) {
      found.push(slot);
    }
    const hidesInnerSlots = isFound && slot.end > slot.start && !slot.insertion;
    index = hidesInnerSlots ? firstIndex(slots, ({ start }) => start >= slot.end) : index + 1;
  }
  return found;
}

function applies(slot: Slot, slotted: SlottedText, range: Range, root: Node | undefined): boolean {
  const coversRoot = root !== undefined && sameRange(slot, root) && typeof slot.fill !== 'string';
  // The key of `{ x }` is not its value, and a statement is not inside its own expression.
  if (coversRoot && !isAtOrBelow(slot.node, root, slotted.file)) {
    return false;
  }
  const carrier = slotted.target;
  if (isTemplate(slotted) || !carrier) {
    return true;
  }

  if (slot.insertion) {
    return !isBeingWritten(slot, slotted);
  }

  // What is left is a target inside code that another target, the carrier, has captured.
  // Swapping two slots of one match moves their old code, and `$0` is the match as it was.
  const isOfSameMatch = (slot as Target).change === carrier.change;
  if (isOfSameMatch && (coversRoot || isLargerThan(range, carrier))) {
    return false;
  }
  if (isLargerThan(carrier, slot) && !carrier.reachesOutside) {
    return true;
  }
  return !isBeingWritten(slot, slotted);
}

function isAtOrBelow(node: Node, root: Node, file: SourceFile): boolean {
  return node === root || file.ancestor(node, (above) => above === wholeOf(root)) !== undefined;
}

function isLargerThan(outer: Range, inner: Range): boolean {
  return contains(outer, inner) && !sameRange(outer, inner);
}

/** To fill a slot again inside its own replacement would never end. */
function isBeingWritten(slot: Slot, slotted: SlottedText): boolean {
  for (let outer: SlottedText | undefined = slotted; outer; outer = outer.outer) {
    if (outer.target === slot) {
      return true;
    }
  }
  return false;
}
