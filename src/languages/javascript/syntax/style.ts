import { oncePer } from '../../../core/text/lazy';
import type { SourceFile } from '../../../core/tree/source-file';
import { isString } from './kinds';
import { walk } from './walk';

/** How a file is written, for the code that syngmod adds by itself. */
export interface Style {
  readonly quote: '"' | "'";
  readonly semicolons: boolean;
}

const ENDS_IN_SEMICOLON = /^(Expression|Return|Throw)Statement$|^(Import|Variable)Declaration$/;

/** What most of the file does. Double quotes and semicolons where it shows nothing. */
export const styleOf: (file: SourceFile) => Style = oncePer((file: SourceFile): Style => {
  let singleQuotes = 0;
  let bareEnds = 0;
  walk(file.program, (node, parent) => {
    if (isString(node) && parent?.type !== 'JSXAttribute') {
      singleQuotes += file.text[node.start] === "'" ? 1 : -1;
    }
    if (ENDS_IN_SEMICOLON.test(node.type) && !parent?.type.startsWith('For')) {
      bareEnds += /\S;$/.test(file.text.slice(node.end - 2, node.end)) ? -1 : 1;
    }
    return undefined;
  });
  return { quote: singleQuotes > 0 ? "'" : '"', semicolons: bareEnds <= 0 };
});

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

/** The white space that starts the line which `offset` is on. */
export function indentAt(file: SourceFile, offset: number): string {
  const indent = /[ \t]*/y;
  indent.lastIndex = file.lines.startOf(file.lines.lineAt(offset));
  return indent.exec(file.text)?.[0] ?? '';
}
