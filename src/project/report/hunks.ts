// Groups the edits of a file into the hunks of a unified diff.
import { blocksOf, editOf, splitLines } from '../../core/text/blocks';
import type { Edit } from '../../core/text/edits';

/** Unchanged lines, or lines that give way to others. */
export type HunkSection =
  { readonly same: readonly string[] } | { readonly removed: string[]; readonly added: string[] };

export interface Hunk {
  /** The number of its first line in the old text, and in the new. Both count from 1. */
  readonly oldLine: number;
  readonly newLine: number;
  readonly sections: HunkSection[];
}

/** How many unchanged lines are shown on each side of a change. */
const CONTEXT_LINES = 3;

export function hunksOf(text: string, edits: readonly Edit[]): Hunk[] {
  const hunks: Hunk[] = [];
  let offset = 0;
  let oldLine = 1;
  let linesGained = 0;
  for (const block of blocksOf(text, edits)) {
    const between = splitLines(text.slice(offset, block.start));
    oldLine += between.length;

    let hunk = hunks.at(-1);
    if (hunk && between.length <= 2 * CONTEXT_LINES) {
      addUnchanged(hunk, between);
    } else {
      closeLastHunk(hunks, between);
      const leading = between.slice(-CONTEXT_LINES);
      const firstLine = oldLine - leading.length;
      hunk = { oldLine: firstLine, newLine: firstLine + linesGained, sections: [] };
      hunks.push(hunk);
      addUnchanged(hunk, leading);
    }
    addChanged(hunk, block.removed, block.added);

    offset = editOf(block).end;
    oldLine += block.removed.length;
    linesGained += block.added.length - block.removed.length;
  }
  closeLastHunk(hunks, splitLines(text.slice(offset)));
  return hunks;
}

function closeLastHunk(hunks: readonly Hunk[], following: readonly string[]): void {
  const hunk = hunks.at(-1);
  if (hunk) {
    addUnchanged(hunk, following.slice(0, CONTEXT_LINES));
  }
}

function addUnchanged({ sections }: Hunk, lines: readonly string[]): void {
  if (lines.length > 0) {
    sections.push({ same: lines });
  }
}

/** Changes with no unchanged line between them make one section. */
function addChanged(
  { sections }: Hunk,
  removed: readonly string[],
  added: readonly string[],
): void {
  const last = sections.at(-1);
  if (!last || 'same' in last) {
    sections.push({ removed: [...removed], added: [...added] });
    return;
  }
  // A large file has more lines than `push(...lines)` can take.
  for (const line of removed) {
    last.removed.push(line);
  }
  for (const line of added) {
    last.added.push(line);
  }
}

/** Such as `@@ -1,4 +1,5 @@`. */
export function headerOf({ oldLine, newLine, sections }: Hunk): string {
  let oldCount = 0;
  let newCount = 0;
  for (const section of sections) {
    oldCount += 'same' in section ? section.same.length : section.removed.length;
    newCount += 'same' in section ? section.same.length : section.added.length;
  }
  return `@@ -${lineRange(oldLine, oldCount)} +${lineRange(newLine, newCount)} @@`;
}

/** In a patch, a range of no lines is named by the line before it. */
function lineRange(firstLine: number, count: number): string {
  return `${count === 0 ? firstLine - 1 : firstLine},${count}`;
}
