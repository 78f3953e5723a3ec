import type { EditSyntax } from '../../../core/edit/syntax';
import { editSyntaxOf } from '../../../core/grammar/editing/rules';
import { listKindAt } from '../../../core/grammar/syntax/grammar';
import type { Range } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import { RUST_GRAMMAR } from '../grammar';

/** An item takes in the doc comments above it. They go wherever it does. */
function withDocComments(node: Node, file: SourceFile): Range {
  const above = file.commentsIn({ start: file.tokenEndBefore(node.start), end: node.start });
  const first = above.find(({ start }) =>
    /^\/(?:\/\/(?!\/)|\*\*(?![*/]))/.test(file.text.slice(start, start + 4)),
  );
  const isListed =
    first !== undefined &&
    wholeOf(node) === node &&
    listKindAt(RUST_GRAMMAR, file.seatOf(node)) !== undefined;
  return isListed && file.seatOf(node)?.key !== 'attributes'
    ? { start: first.start, end: node.end }
    : node;
}

export const RUST_SYNTAX: EditSyntax = editSyntaxOf(RUST_GRAMMAR, withDocComments);
