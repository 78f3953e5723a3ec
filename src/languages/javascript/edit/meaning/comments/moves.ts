// The edits that take a comment away, or to another place.
import { reindented } from '../../../../../core/edit/render/indentation';
import { withSpace } from '../../../../../core/edit/render/spaces';
import { insertion, replacement } from '../../../../../core/edit/verify/finding';
import type { Splice } from '../../../../../core/edit/verify/revision';
import { hasLineBreak, lineStartBefore } from '../../../../../core/text/lines';
import { holding, type Range } from '../../../../../core/text/range';
import { indentAt } from '../../../../../core/tree/indents';
import type { Comment } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';

/** Among JSX children, a comment comes with its braces. */
export function extentOf(comment: Comment, file: SourceFile): Range {
  const mayBeInBraces = file.text[comment.start - 1] === '{' && file.text[comment.end] === '}';
  const isChild = mayBeInBraces && file.innermost(comment).type === 'JSXEmptyExpression';
  return isChild ? { start: comment.start - 1, end: comment.end + 1 } : comment;
}

export function deletionOfComment(comment: Comment, file: SourceFile): Splice {
  const extent = extentOf(comment, file);
  return replacement(withSpace(extent, file, extent === comment ? undefined : 'among text'));
}

/** Nothing, if no such comment can stand there, as inside a string or JSX text. */
export function moveBefore(
  offset: number,
  comment: Comment,
  file: SourceFile,
): Splice[] | undefined {
  const extent = extentOf(comment, file);
  const hasBraces = extent !== comment;
  if (surroundingsAt(offset, file) !== (hasBraces ? 'children' : 'code')) {
    return undefined;
  }
  const startsLine = lineStartBefore(offset, file.text) !== undefined;
  const needsLine = comment.type === 'Line' || hasLineBreak(comment.value);
  if (needsLine && !startsLine && !startsItem(offset, file)) {
    return undefined;
  }
  const oldIndent = indentAt(file, extent.start);
  const indent = indentAt(file, offset);
  const lineEnd = file.lines.lineEndAt(offset);
  const endedLine = /^[ \t]*[\r\n]/.test(file.text.slice(extent.end, file.tokenAfter(extent.end)));
  const endsLine = comment.type === 'Line' || (endedLine && startsLine);
  const spaceAfter = endsLine ? lineEnd + indent : ' ';

  // Its start is copied, so that it is still known as the same comment.
  const opening = { start: extent.start, end: comment.start + 2 };
  const shift = (old: string): string => indent + old.slice(oldIndent.length);
  const rest = reindented(file.text.slice(opening.end, extent.end), shift, lineEnd);
  return [deletionOfComment(comment, file), insertion(offset, opening, rest + spaceAfter)];
}

/** Nothing, if the line ends in a string, in JSX or in another comment. */
export function moveToEndOfLine(
  line: number,
  comment: Comment,
  file: SourceFile,
): Splice[] | undefined {
  const { end } = file.lines.rangeOf(line);
  const isFree = surroundingsAt(end, file) === 'code' && !holding(file.comments, end - 1);
  return isFree ? [deletionOfComment(comment, file), insertion(end, ' ', comment)] : undefined;
}

/** Elsewhere a line break could end a statement, as it does after `return`. */
function startsItem(offset: number, file: SourceFile): boolean {
  return /[;{},]/.test(file.text.charAt(file.tokenEndBefore(offset) - 1));
}

function surroundingsAt(offset: number, file: SourceFile): 'code' | 'children' | 'text' {
  const comment = holding(file.comments, offset);
  if (comment && comment.start < offset) {
    return 'text';
  }
  const around = file.innermost({ start: offset - 1, end: offset + 1 });
  switch (around.type) {
    case 'JSXText':
    case 'JSXElement':
    case 'JSXFragment':
      return 'children';
    case 'Literal':
    case 'TemplateElement':
      return 'text';
    default:
      return 'code';
  }
}
