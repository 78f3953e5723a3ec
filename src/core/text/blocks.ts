// Changed lines, worked out from edits. The edits say where the changes are, so only the lines that
// they touch are compared.
import { applyEdits, type Edit, shiftEdits } from './edits';
import { diff } from './packages';
import { endOfNext } from './scanning';

/** Lines that give way to others. Each has its line feed. */
export interface Block {
  /** The offset of the first old line. */
  readonly start: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/** Whole lines, with all the edits that touch them. */
interface EditedLines {
  readonly start: number;
  end: number;
  readonly edits: Edit[];
}

/** Past this many differences, finding the fewest takes seconds, so the lines are one block. */
const MAX_EDIT_LENGTH = 1500;

/** Splits at line feeds only, as git does. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function blocksOf(text: string, edits: readonly Edit[]): Block[] {
  return groupByLines(text, edits).flatMap((lines) => {
    const before = text.slice(lines.start, lines.end);
    const after = applyEdits(before, shiftEdits(lines.edits, -lines.start));
    return compare(lines.start, splitLines(before), splitLines(after));
  });
}

export function editOf({ start, removed, added }: Block): Edit {
  return { start, end: start + lengthOf(removed), text: added.join('') };
}

/** Line edits that turn one text into another, for a change that comes as a whole new text. */
export function editsBetween(before: string, after: string): Edit[] {
  return compare(0, splitLines(before), splitLines(after)).map(editOf);
}

function groupByLines(text: string, edits: readonly Edit[]): EditedLines[] {
  const groups: EditedLines[] = [];
  for (const edit of edits) {
    let group = groups.at(-1);
    // An insertion at the very end of the text belongs with an edit of the last line.
    if (!group || (edit.start >= group.end && group.end < text.length)) {
      group = { start: startOfLine(text, edit.start), end: endOfLine(text, edit.start), edits: [] };
      groups.push(group);
    }
    group.edits.push(edit);
    if (edit.end >= group.end) {
      group.end = endOfLine(text, edit.end);
    }
  }
  return groups;
}

function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset after the line feed. */
function endOfLine(text: string, offset: number): number {
  return endOfNext('\n', text, offset) ?? text.length;
}

function lengthOf(lines: readonly string[]): number {
  return lines.reduce((sum, line) => sum + line.length, 0);
}

/** `offset` is where the lines of `before` start. */
function compare(offset: number, before: readonly string[], after: readonly string[]): Block[] {
  const most = Math.min(before.length, after.length);
  let sameAtStart = 0;
  while (sameAtStart < most && before[sameAtStart] === after[sameAtStart]) {
    sameAtStart += 1;
  }
  let sameAtEnd = 0;
  while (sameAtStart + sameAtEnd < most && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd)) {
    sameAtEnd += 1;
  }
  const start = offset + lengthOf(before.slice(0, sameAtStart));
  const removed = before.slice(sameAtStart, before.length - sameAtEnd);
  const added = after.slice(sameAtStart, after.length - sameAtEnd);
  const lineCount = removed.length + added.length;
  if (lineCount === 0) {
    return [];
  }
  // Most edits change one line, and then the package that compares is not even loaded.
  const block = { start, removed, added };
  return lineCount > 2 ? splitAtSameLines(block) : [block];
}

function splitAtSameLines(whole: Block): Block[] {
  const options = { maxEditLength: MAX_EDIT_LENGTH };
  const parts = diff().diffArrays([...whole.removed], [...whole.added], options);
  if (!parts) {
    return [whole];
  }
  const blocks: Block[] = [];
  let start = whole.start;
  for (const [index, part] of parts.entries()) {
    if (part.removed) {
      const following = parts[index + 1];
      blocks.push({ start, removed: part.value, added: following?.added ? following.value : [] });
    } else if (part.added && !parts[index - 1]?.removed) {
      blocks.push({ start, removed: [], added: part.value });
    }
    if (!part.added) {
      start += lengthOf(part.value);
    }
  }
  return blocks;
}
