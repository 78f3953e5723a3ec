import type { Range } from '../text/range';
import type { Node } from '../tree/nodes';
import { SourceFile } from '../tree/source-file';

/** What every stage of an edit asks a language about the text round a node. */
export interface EditSyntax {
  isStatement(node: Node): boolean;
  /** Whether a list item means nothing, as a stray `;` does. */
  isLayout(item: Node): boolean;
  /** The node with the parentheses round it that lie in `within`. With none, the node itself. */
  withParentheses(node: Node, file: SourceFile, within?: Range): Range;
  /** The node without a last token that is there for the sake of the next statement. */
  statementRange(node: Node, file: SourceFile): Range;
  /** Where code that ends at `end` ends without the `;` or `,` that closes it. */
  endBeforeSeparator(end: number, file: SourceFile): number;
  /** A name without the type or the decorators that its node takes in. Any other node is itself. */
  nameAlone(node: Node, file: SourceFile): Node;
}
