import { commentsEndingLineAfter } from '../../../core/edit/plan/comments';
import { hasBlankLine, hasLineBreak } from '../../../core/text/lines';
import type { Range } from '../../../core/text/range';
import type { Comment, Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { bondOf, isFileHeader } from '../syntax/comment-bonds';
import { withParentheses } from '../syntax/extents';
import { programOf } from '../syntax/file';

/** Where a statement or an item starts, with the comments about it. The file's header is none. */
export function startWithOwnComments(statement: Range, file: SourceFile): number {
  const isFirstStatement = programOf(file).body[0]?.start === statement.start;
  const previousEnd = file.tokenEndBefore(statement.start);
  let { start } = statement;
  for (const comment of file.commentsIn({ start: previousEnd, end: start }).reverse()) {
    const isSetApart = hasBlankLine(file.text.slice(comment.end, start));
    const isAboutNextCode =
      bondOf(comment, file) !== undefined || /syngmod-ignore(?!-)/.test(comment.value);
    const isHeader = isFileHeader(comment) || (isFirstStatement && !isAboutNextCode);
    const endsEarlierLine =
      previousEnd > 0 && !hasLineBreak(file.text.slice(previousEnd, comment.start));
    if (isSetApart || isHeader || endsEarlierLine) {
      break;
    }
    start = comment.start;
  }
  return start;
}

/** The comments that follow an item, and its comma, if they reach to the end of their line. */
export function commentsEndingLineOf(item: Node, file: SourceFile): Comment[] {
  return commentsEndingLineAfter(withParentheses(item, file), file);
}
