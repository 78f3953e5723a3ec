import type { Range } from '../text/range';
import type { Node } from '../tree/nodes';
import { SourceFile } from '../tree/source-file';

/** The part of a language that filling a template needs. */
export interface TemplateLanguage {
  /** What a node stands for as text, if it is a string or the like. */
  plainText(node: Node, file: SourceFile): string | undefined;
  /** The node with the parentheses round it. */
  withParentheses(node: Node, file: SourceFile): Range;
  /** The key or the value of an item such as `a: 1`, if it has one. */
  sideOfEntry(entry: Node, side: 'key' | 'val', file: SourceFile): Node | undefined;
  /** The code of a value that is not written, as `true` is not in `<input disabled>`. */
  impliedValue(entry: Node): string | undefined;
}
