// Where new import statements go.
import { type Edit, insertAt } from '../../../core/text/edits';
import { hasLineBreak } from '../../../core/text/lines';
import { isLastOnLine } from '../../../core/text/spaces';
import { indentAt } from '../../../core/tree/indents';
import type { Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { commentsEndingLineOf } from '../punctuation/line-comments';
import { bondOf, isFileHeader } from '../syntax/comment-bonds';
import { statementRange } from '../syntax/extents';
import { programOf } from '../syntax/file';
import { isDirective } from '../syntax/kinds';
import { existingImports } from './existing';

/**
 * After the last import or leading `require`, or else before the first code past the directives.
 */
export function insertStatements(statements: readonly string[], file: SourceFile): Edit {
  const { body } = programOf(file);
  const importing = new Set(existingImports(file).map(({ statement }) => statement));
  const firstCode = body.findIndex((each) => !importing.has(each) && !isDirective(each));
  const leading = firstCode < 0 ? body : body.slice(0, firstCode);
  const lastImport =
    body.findLast(isImportStatement) ?? leading.findLast((each) => importing.has(each));
  return lastImport
    ? insertAfter(lastImport, statements, file)
    : insertBefore(body[leading.length], statements, file);
}

function isImportStatement({ type }: Node): boolean {
  return type === 'ImportDeclaration' || type === 'TSImportEqualsDeclaration';
}

function lineBreakAt(offset: number, file: SourceFile): string {
  return file.lines.lineEndAt(offset) + indentAt(file, offset);
}

function insertAfter(previous: Node, statements: readonly string[], file: SourceFile): Edit {
  const lineBreak = lineBreakAt(previous.start, file);
  const lastComment = commentsEndingLineOf(previous, file).at(-1);
  const { end } = lastComment ?? statementRange(previous, file);
  const lines = statements.map((statement) => lineBreak + statement).join('');
  return insertAt(end, isLastOnLine(file.text, end) ? lines : lines + lineBreak);
}

/** With no `next` statement, they go at the end of the file. */
function insertBefore(
  next: Node | undefined,
  statements: readonly string[],
  file: SourceFile,
): Edit {
  const lineBreak = lineBreakAt(next?.start ?? 0, file);
  const lines = statements.map((statement) => statement + lineBreak).join('');
  if (next) {
    return insertAt(startWithOwnComments(next, file), lines);
  }
  const endsInLineBreak = /(^|[\r\n])$/.test(file.text);
  return insertAt(file.text.length, endsInLineBreak ? lines : lineBreak + lines);
}

/** A comment that documents the statement stays with it. The file's header comment stays first. */
function startWithOwnComments(statement: Node, file: SourceFile): number {
  const isFirstStatement = programOf(file).body[0] === statement;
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

function hasBlankLine(space: string): boolean {
  return /[\r\n]\s*[\r\n]/.test(space.replaceAll('\r\n', '\n'));
}
