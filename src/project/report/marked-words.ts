// Finds the words that differ between the old and the new lines of a change.
import { diff } from '../../core/text/packages';

/** A line as runs of changed and unchanged text. It has no line end. */
export type MarkedLine = MarkedText[];

interface MarkedText {
  readonly text: string;
  readonly isChanged: boolean;
}

export interface MarkedLines {
  readonly removed: MarkedLine[];
  readonly added: MarkedLine[];
}

/** Comparing words takes quadratic time, so beyond these limits no word is marked. */
const MAX_CHARACTERS = 4000;
const MAX_CHANGED_WORDS = 200;

export function markedWords(removed: readonly string[], added: readonly string[]): MarkedLines {
  const isLineForLine = removed.length === added.length && removed.length > 1;
  if (!isLineForLine) {
    return markAsWhole(removed, added);
  }
  const pairs = removed.map((line, index) => markAsWhole([line], [added[index] ?? '']));
  return {
    removed: pairs.flatMap((pair) => pair.removed),
    added: pairs.flatMap((pair) => pair.added),
  };
}

export function withoutLineEnd(line: string): string {
  return line.replace(/\r?\n$/, '');
}

export function unmarked(line: string): MarkedLine {
  return [{ text: withoutLineEnd(line), isChanged: false }];
}

function markAsWhole(removed: readonly string[], added: readonly string[]): MarkedLines {
  const before = removed.map(withoutLineEnd).join('\n');
  const after = added.map(withoutLineEnd).join('\n');
  const hasBothSides = removed.length > 0 && added.length > 0;
  const isShort = before.length + after.length < MAX_CHARACTERS;
  const parts =
    hasBothSides && isShort
      ? diff().diffWordsWithSpace(before, after, { maxEditLength: MAX_CHANGED_WORDS })
      : undefined;
  if (!parts) {
    return { removed: removed.map(unmarked), added: added.map(unmarked) };
  }

  const oldRuns: MarkedText[] = [];
  const newRuns: MarkedText[] = [];
  for (const part of parts) {
    if (!part.added) {
      oldRuns.push({ text: part.value, isChanged: part.removed });
    }
    if (!part.removed) {
      newRuns.push({ text: part.value, isChanged: part.added });
    }
  }
  return { removed: splitIntoLines(oldRuns), added: splitIntoLines(newRuns) };
}

function splitIntoLines(runs: readonly MarkedText[]): MarkedLine[] {
  let line: MarkedLine = [];
  const lines = [line];
  for (const run of runs) {
    for (const [index, text] of run.text.split('\n').entries()) {
      if (index > 0) {
        line = [];
        lines.push(line);
      }
      if (text !== '') {
        line.push({ text, isChanged: run.isChanged });
      }
    }
  }
  return lines;
}
