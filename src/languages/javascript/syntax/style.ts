import { oncePer } from '../../../core/text/lazy';
import type { NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { isString } from './kinds';
import { walk } from './walk';

/** How a file is written, for the code that syngmod adds by itself. */
export interface Style {
  readonly quote: '"' | "'";
  readonly semicolons: boolean;
}

const END_IN_SEMICOLON: ReadonlySet<NodeType> = new Set([
  'ExpressionStatement',
  'ImportDeclaration',
  'ReturnStatement',
  'ThrowStatement',
  'VariableDeclaration',
]);

/** The declaration in `for (let i = 0; …)` has no semicolon of its own, whatever the style. */
const FOR_LOOPS: ReadonlySet<NodeType | undefined> = new Set([
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
]);

/** What most of the file does. A file that shows nothing gets double quotes and semicolons. */
export const styleOf: (file: SourceFile) => Style = oncePer((file: SourceFile): Style => {
  let leadOfSingleQuotes = 0;
  let leadOfSemicolons = 0;
  walk(file.program, (node, parent) => {
    if (isString(node) && parent?.type !== 'JSXAttribute') {
      leadOfSingleQuotes += file.text[node.start] === "'" ? 1 : -1;
    }
    if (END_IN_SEMICOLON.has(node.type) && !FOR_LOOPS.has(parent?.type)) {
      const hasSemicolon = /\S;$/.test(file.text.slice(node.end - 2, node.end));
      leadOfSemicolons += hasSemicolon ? 1 : -1;
    }
    return true;
  });
  return { quote: leadOfSingleQuotes > 0 ? "'" : '"', semicolons: leadOfSemicolons >= 0 };
});

/** What most of the file's JSX attributes are quoted with. Nothing, if it has none. */
export const jsxQuoteOf: (file: SourceFile) => Style['quote'] | undefined = oncePer(
  (file: SourceFile) => {
    const counts = { '"': 0, "'": 0 };
    walk(file.program, (node, parent) => {
      if (isString(node) && parent?.type === 'JSXAttribute') {
        counts[file.text[node.start] === "'" ? "'" : '"'] += 1;
      }
      return true;
    });
    if (counts["'"] > counts['"']) {
      return "'";
    }
    return counts['"'] > 0 ? '"' : undefined;
  },
);

export function recastQuoteOf({ quote }: Style): 'single' | 'double' {
  return quote === "'" ? 'single' : 'double';
}
