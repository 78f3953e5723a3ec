// Changed lines, worked out from edits: they say where the changes are, so only those stretches are compared.
import { applyEdits, shiftEdits, type Edit } from './edits';
import { diff } from './packages';

/** Lines that give way to others. Each has its line feed. `start` is the offset of the first old one. */
export interface Block {
  readonly start: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/** Past this many differences in one stretch, finding the fewest takes seconds, and the stretch is shown whole. */
const MAX_EDIT_LENGTH = 1500;

/** As git splits them: at line feeds only. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function blocksOf(text: string, edits: readonly Edit[]): Block[] {
  const blocks: Block[] = [];
  const lineEnd = (offset: number): number => text.indexOf('\n', offset) + 1 || text.length;
  for (let first = 0, next = 0; first < edits.length; first = next) {
    const from = (edits[first] as Edit).start;
    const start = from === 0 ? 0 : text.lastIndexOf('\n', from - 1) + 1;
    let end = lineEnd(from);
    for (let edit; (edit = edits[next]) && (edit.start < end || end === text.length); next++) {
      if (edit.end >= end) {
        end = lineEnd(edit.end);
      }
    }
    const before = text.slice(start, end);
    for (const block of compare(
      start,
      splitLines(before),
      splitLines(applyEdits(before, shiftEdits(edits.slice(first, next), -start))),
    )) {
      blocks.push(block);
    }
  }
  return blocks;
}

const lengthOf = (lines: readonly string[]): number =>
  lines.reduce((sum, line) => sum + line.length, 0);

function compare(offset: number, before: readonly string[], after: readonly string[]): Block[] {
  let [head, tail] = [0, 0];
  const most = Math.min(before.length, after.length);
  while (head < most && before[head] === after[head]) {
    head += 1;
  }
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) {
    tail += 1;
  }
  const [removed, added] = [
    before.slice(head, before.length - tail),
    after.slice(head, after.length - tail),
  ];
  let start = offset + lengthOf(before.slice(0, head));
  if (removed.length + added.length === 0) {
    return [];
  }
  const parts =
    removed.length + added.length > 2
      ? diff().diffArrays(removed, added, { maxEditLength: MAX_EDIT_LENGTH })
      : undefined;
  if (!parts) {
    return [{ start, removed, added }];
  }
  const blocks: Block[] = [];
  for (const [index, part] of parts.entries()) {
    const last = blocks.at(-1);
    if (part.added && last && parts[index - 1]?.removed) {
      blocks[blocks.length - 1] = { ...last, added: part.value };
    } else if (part.added || part.removed) {
      blocks.push({
        start,
        removed: part.removed ? part.value : [],
        added: part.added ? part.value : [],
      });
    }
    if (!part.added) {
      start += lengthOf(part.value);
    }
  }
  return blocks;
}

export function editOf({ start, removed, added }: Block): Edit {
  return { start, end: start + lengthOf(removed), text: added.join('') };
}

/** Line edits that turn one text into another, for a change that comes as a whole new text. */
export function editsBetween(before: string, after: string): Edit[] {
  return compare(0, splitLines(before), splitLines(after)).map(editOf);
}
