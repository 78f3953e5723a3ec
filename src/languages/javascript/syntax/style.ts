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
