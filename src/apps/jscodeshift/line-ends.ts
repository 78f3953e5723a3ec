// recast ends every line with a line feed. This gives a result the line ends that its file had.
import { editsBetween, splitLines } from '../../core/text/blocks';

const LINE_END = /\r\n?|[\n\u2028\u2029]/g;
const SEPARATOR = /[\u2028\u2029]/;

const endsOf = (text: string): string[] => text.match(LINE_END) ?? [];
const countLines = (text: string): number => splitLines(text).length;

export function withLineEndsOf(before: string, after: string): string {
  if (!/[\r\u2028\u2029]/.test(before)) {
    return after;
  }
  const ends = endsOf(before);
  const usual = usualEnd(ends);
  if (ends.every((end) => end === usual)) {
    return after.replace(/\r\n?|\n/g, usual);
  }
  const kept = endsByLine(before.replace(LINE_END, '\n'), after.replace(LINE_END, '\n'), ends);
  let line = 0;
  return after.replace(LINE_END, (written) => {
    const old = kept[line];
    line += 1;
    return SEPARATOR.test(written) ? written : (old ?? usual);
  });
}

/** The commonest line end. A tie goes to the line feed. */
function usualEnd(ends: readonly string[]): string {
  const count = (end: string): number => ends.filter((each) => each === end).length;
  return ['\n', '\r\n', '\r'].reduce((best, end) => (count(end) > count(best) ? end : best));
}

/** For each line of `after`, the end of the line that it was, or that it replaces. */
function endsByLine(
  before: string,
  after: string,
  ends: readonly string[],
): (string | undefined)[] {
  const groups: (string | undefined)[][] = [];
  let offset = 0;
  let line = 0;
  const takeEndsUntil = (until: number): string[] => {
    const first = line;
    line += countLines(before.slice(offset, until));
    offset = until;
    return ends.slice(first, line);
  };
  for (const { start, end, text } of editsBetween(before, after)) {
    groups.push(takeEndsUntil(start));
    groups.push(endsForNewLines(takeEndsUntil(end), countLines(text)));
  }
  groups.push(takeEndsUntil(before.length));
  return groups.flat();
}

/** New lines take the ends of those that they replace. Any more take that of the last. */
function endsForNewLines(replaced: readonly string[], count: number): (string | undefined)[] {
  // U+2028 and U+2029 belong to a string or a comment, so they return only if the lines pair off.
  const pairsOff = replaced.length === count;
  const usable = pairsOff ? replaced : replaced.filter((end) => !SEPARATOR.test(end));
  return Array.from({ length: count }, (_, index) => usable[index] ?? usable.at(-1));
}
