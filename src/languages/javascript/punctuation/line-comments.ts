import { holding } from '../../../core/text/range';
import { afterSpaces, isLineEnd } from '../../../core/text/spaces';
import type { Comment, Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { withParentheses } from '../syntax/extents';

/** The comments that follow an item, and its comma, if they reach to the end of their line. */
export function commentsEndingLineOf(item: Node, file: SourceFile): Comment[] {
  const comments: Comment[] = [];
  let at = withParentheses(item, file).end;
  let hasPassedComma = false;
  for (;;) {
    at = afterSpaces(file.text, at);
    const comment = holding(file.comments, at);
    if (comment) {
      comments.push(comment);
      at = comment.end;
    } else if (file.text[at] === ',' && !hasPassedComma) {
      hasPassedComma = true;
      at += 1;
    } else {
      return isLineEnd(file.text, at) ? comments : [];
    }
  }
}
