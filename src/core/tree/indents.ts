// How a file is indented.
import { oncePer } from '../text/lazy';
import { hasLineBreak, lineStartBefore } from '../text/lines';
import type { Range } from '../text/range';
import type { SourceFile } from './source-file';

const SAMPLE_LINES = 2000;

/** One level of indentation: the most common step in. Nothing, if no line is indented. */
function indentUnit(text: string): string | undefined {
  const steps = new Map<string, number>();
  let previous = '';
  let seen = 0;
  // Lines that start with `*` are inside a block comment.
  for (const [indent] of text.matchAll(/^[ \t]*(?=[^\s*])/gm)) {
    const step = indent.startsWith(previous) ? indent.slice(previous.length) : '';
    if (step) {
      steps.set(step, (steps.get(step) ?? 0) + 1);
    }
    previous = indent;
    if (++seen > SAMPLE_LINES) {
      break;
    }
  }
  const [best] = [...steps].sort((a, b) => b[1] - a[1] || a[0].length - b[0].length);
  return best?.[0].startsWith('\t') ? '\t' : best?.[0];
}

export const indentUnitOf: (file: SourceFile) => string | undefined = oncePer((file: SourceFile) =>
  indentUnit(file.text),
);

/** Whether only white space comes before the range on its line. */
export function startsOwnLine({ start }: Range, file: SourceFile): boolean {
  return lineStartBefore(start, file.text) !== undefined;
}

/** The white space that starts the line which `offset` is on. */
export function indentAt(file: SourceFile, offset: number): string {
  const indent = /[ \t]*/y;
  indent.lastIndex = file.lines.startOf(file.lines.lineAt(offset));
  return indent.exec(file.text)?.[0] ?? '';
}

/** Whether nothing but comments comes before the range on its line. */
export function startsLine({ start }: Range, file: SourceFile): boolean {
  return hasLineBreak(file.text.slice(file.tokenEndBefore(start), start));
}
