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
    const old = kept[line++];
    return SEPARATOR.test(written) ? written : (old ?? usual);
  });
}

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
  const stretches: (string | undefined)[][] = [];
  let [offset, line] = [0, 0];
  const take = (until: number): string[] => {
    const first = line;
    line += countLines(before.slice(offset, until));
    offset = until;
    return ends.slice(first, line);
  };
  for (const { start, end, text } of editsBetween(before, after)) {
    stretches.push(take(start));
    const [replaced, count] = [take(end), countLines(text)];
    // A separator is a character of a string or a comment, so it goes back only where the lines pair off.
    const plain =
      replaced.length === count ? replaced : replaced.filter((each) => !SEPARATOR.test(each));
    stretches.push(Array.from({ length: count }, (_, index) => plain[index] ?? plain.at(-1)));
  }
  return [...stretches, take(before.length)].flat();
}
