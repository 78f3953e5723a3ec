import { blocksOf, editOf, splitLines } from '../../core/text/blocks';
import type { Edit } from '../../core/text/edits';
import { diff } from '../../core/text/packages';

/** Unchanged lines, or lines that give way to others. */
export type HunkSection =
  { readonly same: readonly string[] } | { readonly removed: string[]; readonly added: string[] };

export interface Hunk {
  /** From 1. */
  readonly oldLine: number;
  readonly newLine: number;
  readonly sections: HunkSection[];
}

const CONTEXT = 3;

export function hunksOf(text: string, edits: readonly Edit[]): Hunk[] {
  const hunks: Hunk[] = [];
  let [offset, line, growth] = [0, 1, 0];
  const close = (following: readonly string[]): void => {
    if (following.length > 0) {
      hunks.at(-1)?.sections.push({ same: following.slice(0, CONTEXT) });
    }
  };
  for (const block of blocksOf(text, edits)) {
    const between = splitLines(text.slice(offset, block.start));
    line += between.length;
    let hunk = hunks.at(-1);
    const same = !hunk || between.length > 2 * CONTEXT ? between.slice(-CONTEXT) : between;
    if (!hunk || same !== between) {
      close(between);
      hunks.push(
        (hunk = {
          oldLine: line - same.length,
          newLine: line - same.length + growth,
          sections: [],
        }),
      );
    }
    if (same.length > 0) {
      hunk.sections.push({ same });
    }
    let last = hunk.sections.at(-1);
    if (!last || 'same' in last) {
      hunk.sections.push((last = { removed: [], added: [] }));
    }
    for (const each of block.removed) {
      last.removed.push(each);
    }
    for (const each of block.added) {
      last.added.push(each);
    }
    offset = editOf(block).end;
    line += block.removed.length;
    growth += block.added.length - block.removed.length;
  }
  close(splitLines(text.slice(offset)));
  return hunks;
}

export function headerOf({ oldLine, newLine, sections }: Hunk): string {
  const count = (side: 'removed' | 'added'): number =>
    sections.reduce(
      (sum, section) => sum + ('same' in section ? section.same : section[side]).length,
      0,
    );
  const range = (line: number, length: number): string =>
    `${length === 0 ? line - 1 : line},${length}`;
  return `@@ -${range(oldLine, count('removed'))} +${range(newLine, count('added'))} @@`;
}

/** A line in pieces, with the changed words marked. It has no line end. */
export type MarkedLine = { readonly text: string; readonly isChanged: boolean }[];

const MAX_WORD_DIFF_LENGTH = 4000;

export function markedWords(
  removed: readonly string[],
  added: readonly string[],
): { removed: MarkedLine[]; added: MarkedLine[] } {
  if (removed.length === added.length && removed.length > 1) {
    const pairs = removed.map((line, index) => markedWords([line], [added[index] ?? '']));
    return {
      removed: pairs.flatMap((pair) => pair.removed),
      added: pairs.flatMap((pair) => pair.added),
    };
  }
  const [before, after] = [removed, added].map((lines) =>
    lines.map((line) => line.replace(/\r?\n$/, '')).join('\n'),
  ) as [string, string];
  const isWorthIt =
    removed.length > 0 && added.length > 0 && before.length + after.length < MAX_WORD_DIFF_LENGTH;
  const parts = isWorthIt
    ? diff().diffWordsWithSpace(before, after, { maxEditLength: 200 })
    : undefined;
  const side = (text: string, count: number, other: 'added' | 'removed'): MarkedLine[] => {
    const lines: MarkedLine[] = [[]];
    for (const part of parts?.filter((each) => !each[other]) ?? [
      { value: text, added: false, removed: false },
    ]) {
      for (const [index, piece] of part.value.split('\n').entries()) {
        if (index > 0) {
          lines.push([]);
        }
        if (piece) {
          lines.at(-1)?.push({ text: piece, isChanged: part.added || part.removed });
        }
      }
    }
    return lines.slice(0, count);
  };
  return {
    removed: side(before, removed.length, 'added'),
    added: side(after, added.length, 'removed'),
  };
}
