// Where new import statements go.
import { type Edit, insertAt } from '../../../core/text/edits';
import { lineStartBefore } from '../../../core/text/lines';
import { isLastOnLine } from '../../../core/text/spaces';
import { indentAt } from '../../../core/tree/indents';
import type { Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { commentsEndingLineOf, startWithOwnComments } from '../punctuation/line-comments';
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

export function lineBreakAt(offset: number, file: SourceFile): string {
  return file.lines.lineEndAt(offset) + indentAt(file, offset);
}

export function insertAfter(previous: Node, statements: readonly string[], file: SourceFile): Edit {
  const lineBreak = lineBreakAt(previous.start, file);
  const lastComment = commentsEndingLineOf(previous, file).at(-1);
  const { end } = lastComment ?? statementRange(previous, file);
  const isInsideLine =
    lineStartBefore(previous.start, file.text) === undefined && !isLastOnLine(file.text, end);
  if (
    isInsideLine &&
    file.text[end - 1] === ';' &&
    statements.every((each) => each.endsWith(';'))
  ) {
    return insertAt(end, ` ${statements.join(' ')}`);
  }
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
