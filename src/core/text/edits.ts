import { firstIndex, type Range } from './range';

/** New text for a range of the original text. Lists of edits are in source order, and never overlap. */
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

const growth = ({ start, end, text }: Edit): number => text.length - (end - start);

/** Edits of the original that do what `first` and then `second` do. `middle` is the text between the two. */
export function composeEdits(
  first: readonly Edit[],
  middle: string,
  second: readonly Edit[],
): Edit[] {
  const composed: Edit[] = [];
  let [i, j, shift] = [0, 0, 0];
  const nextStart = (): number =>
    Math.min((first[i]?.start ?? Infinity) + shift, second[j]?.start ?? Infinity);
  while (i < first.length || j < second.length) {
    // One group of edits that touch one another, measured in `middle`.
    const start = nextStart();
    const originalStart = start - shift;
    const firstInner = j;
    let end = start;
    while (nextStart() <= end) {
      const earlier = first[i];
      if (earlier && earlier.start + shift <= end) {
        shift += growth(earlier);
        end = Math.max(end, earlier.end + shift);
        i += 1;
      } else {
        end = Math.max(end, second[j]?.end ?? end);
        j += 1;
      }
    }
    const text = applyEdits(
      middle.slice(start, end),
      shiftEdits(second.slice(firstInner, j), -start),
    );
    composed.push({ start: originalStart, end: end - shift, text });
  }
  return composed;
}

/** Where an offset of the edited text was before. One inside new text gives the start of its edit. */
export function offsetsBefore(edits: readonly Edit[]): (offset: number) => number {
  const placed = rangesAfter(edits);
  return (offset) => {
    const index = firstIndex(placed, ({ start }) => start > offset) - 1;
    const [edit, written] = [edits[index], placed[index]];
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
    shift += growth(edit);
    return { start, end: edit.end + shift };
  });
}

export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}
