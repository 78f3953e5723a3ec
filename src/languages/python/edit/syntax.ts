import type { EditSyntax } from '../../../core/edit/syntax';
import { editSyntaxOf } from '../../../core/grammar/editing/rules';
import type { Range } from '../../../core/text/range';
import { afterSpaces } from '../../../core/text/spaces';
import { indentAt, startsOwnLine } from '../../../core/tree/indents';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { PYTHON_GRAMMAR } from '../grammar';
import { isCompound } from '../syntax/kinds';

/**
 * A statement with a block takes in the comment that ends its last line, and those below that are
 * indented as a part of it. They go wherever the block does.
 */
function withCommentsOfBlock(node: Node, file: SourceFile): Range {
  const hasBlock = isCompound(node) || node.type === 'ExceptHandler' || node.type === 'match_case';
  if (!hasBlock) {
    return node;
  }
  const depth = indentAt(file, node.start).length;
  let { end } = node;
  // A `;` may follow the last statement.
  const next = afterSpaces(file.text, end);
  end = file.text[next] === ';' ? next + 1 : end;
  for (const comment of file.commentsIn({ start: end, end: file.tokenAfter(end) })) {
    if (startsOwnLine(comment, file) && indentAt(file, comment.start).length <= depth) {
      break;
    }
    end = comment.end;
  }
  return end === node.end ? node : { start: node.start, end };
}

export const PYTHON_SYNTAX: EditSyntax = editSyntaxOf(PYTHON_GRAMMAR, withCommentsOfBlock);
