import { firstIndex, type Range } from './range';

/** New text for a range of the original. Lists of edits are in source order, and never overlap. */
export interface Edit extends Range {
  readonly text: string;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts: string[] = [];
  let copied = 0;
  for (const edit of edits) {
    if (edit.start < copied) {
      throw new RangeError(`edits overlap at offset ${edit.start}`);
    }
    parts.push(text.slice(copied, edit.start), edit.text);
    copied = edit.end;
  }
  parts.push(text.slice(copied));
  return parts.join('');
}

export function shiftEdits(edits: readonly Edit[], by: number): Edit[] {
  return edits.map(({ start, end, text }) => ({ start: start + by, end: end + by, text }));
}

function growthOf({ start, end, text }: Edit): number {
  return text.length - (end - start);
}

/**
 * Edits of the original that do what `first` and then `second` do. `middle` is the text between the
 * two. Edits that touch one another there become one.
 */
export function composeEdits(
  first: readonly Edit[],
  middle: string,
  second: readonly Edit[],
): Edit[] {
  const composed: Edit[] = [];
  let inFirst = 0;
  let inSecond = 0;
  // How much later an offset is in `middle` than in the original, after the edits taken so far.
  let shift = 0;
  const nextStart = (): number =>
    Math.min((first[inFirst]?.start ?? Infinity) + shift, second[inSecond]?.start ?? Infinity);

  while (inFirst < first.length || inSecond < second.length) {
    // `start` and `end` are those of one group of touching edits, in `middle`.
    const start = nextStart();
    let end = start;
    const originalStart = start - shift;
    const secondFrom = inSecond;
    while (nextStart() <= end) {
      const earlier = first[inFirst];
      if (earlier && earlier.start + shift <= end) {
        shift += growthOf(earlier);
        end = Math.max(end, earlier.end + shift);
        inFirst += 1;
      } else {
        end = Math.max(end, second[inSecond]?.end ?? end);
        inSecond += 1;
      }
    }
    const laterEdits = shiftEdits(second.slice(secondFrom, inSecond), -start);
    const text = applyEdits(middle.slice(start, end), laterEdits);
    composed.push({ start: originalStart, end: end - shift, text });
  }
  return composed;
}

/** Where an offset of the edited text was before. One in new text gives the start of its edit. */
export function offsetsBefore(edits: readonly Edit[]): (offset: number) => number {
  const placed = rangesAfter(edits);
  return (offset) => {
    const index = firstIndex(placed, ({ start }) => start > offset) - 1;
    const edit = edits[index];
    const written = placed[index];
    if (!edit || !written) {
      return offset;
    }
    return offset < written.end ? edit.start : edit.end + offset - written.end;
  };
}

/** The range that the new text of each edit has in the edited text. */
export function rangesAfter(edits: readonly Edit[]): Range[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: edit.end + shift };
  });
}

/** Source order for edits. What is inserted at an offset goes before what is cut from there. */
export function byOrderOfEdits(a: Range, b: Range): number {
  return a.start - b.start || a.end - b.end;
}

export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}
