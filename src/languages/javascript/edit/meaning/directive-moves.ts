// The edits that take a directive back to the start of its function or file.
import { withSpace } from '../../../../core/edit/render/spaces';
import { insertion, replacement } from '../../../../core/edit/verify/finding';
import type { Splice } from '../../../../core/edit/verify/revision';
import { overlaps } from '../../../../core/text/range';
import { indentAt, startsLine } from '../../../../core/tree/indents';
import { type Comment, listAt, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isOpen } from '../../punctuation/statement-ends';
import { CONTINUES_STATEMENT, statementRange } from '../../syntax/extents';
import { isDirective } from '../../syntax/kinds';
import { deletionOfComment } from './comments/moves';

/** `comment` is the one that ended the directive's line. It goes along if a line can end there. */
export function moveToStartOf(
  body: Node,
  string: Node,
  statement: Node,
  comment: Comment | undefined,
  file: SourceFile,
): Splice[] {
  const hasRoomForComment = hasOwnLine(firstStatementOf(body, statement), file);
  const movedComment = hasRoomForComment ? comment : undefined;
  return [
    ...cutsOf(statement, movedComment, file),
    putFirst(string, statement, movedComment, body, file),
  ];
}

function cutOut(statement: Node, file: SourceFile): Splice {
  const range = statementRange(statement, file);
  const seat = file.seatOf(statement);
  const previous = seat && listAt(seat.parent, seat.key)[(seat.index ?? 0) - 1];
  const nextCharacter = file.text.charAt(file.tokenAfter(range.end));
  const isPreviousOpen = previous && isOpen(previous, file.text.charAt(previous.end - 1));
  // Without it, the statements on each side could be read as one.
  const keepsNeighboursApart = isPreviousOpen && CONTINUES_STATEMENT.test(nextCharacter);
  return keepsNeighboursApart ? replacement(range, ';') : replacement(withSpace(range, file));
}

/** Cuts out the statement, and the comment that goes with it. */
function cutsOf(statement: Node, comment: Comment | undefined, file: SourceFile): Splice[] {
  if (!comment) {
    return [cutOut(statement, file)];
  }
  const isNextToIt =
    statement.end <= comment.start && file.text.slice(statement.end, comment.start).trim() === '';
  const cut = cutOut(statement, file);
  if (isNextToIt && cut.parts.length === 0) {
    return [replacement(withSpace({ start: statement.start, end: comment.end }, file))];
  }
  const ownCut = deletionOfComment(comment, file);
  return [cut, overlaps(cut, ownCut) ? replacement(comment) : ownCut];
}

function firstStatementOf(body: Node, fallback: Node): Node {
  const statements = listAt(body, 'body') as readonly Node[];
  return statements.find((each) => !isDirective(each)) ?? fallback;
}

function hasOwnLine(statement: Node, file: SourceFile): boolean {
  return startsLine(statement, file) || file.tokenEndBefore(statement.start) === 0;
}

/** After the directives that the body has, and before all else. */
function putFirst(
  string: Node,
  statement: Node,
  comment: Comment | undefined,
  body: Node,
  file: SourceFile,
): Splice {
  const first = firstStatementOf(body, statement);
  const spaceAfter = hasOwnLine(first, file)
    ? file.lines.lineEndAt(first.start) + indentAt(file, first.start)
    : ' ';
  const needsSemicolon =
    spaceAfter === ' ' || CONTINUES_STATEMENT.test(file.text.charAt(first.start));
  const ending = needsSemicolon || file.text[statement.end - 1] === ';' ? ';' : '';
  const commentParts = comment ? [' ', comment] : [];
  return insertion(first.start, string, ending, ...commentParts, spaceAfter);
}
