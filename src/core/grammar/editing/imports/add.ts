// Writes new imports in the usual place, or into a statement that can take them.
import { commentsEndingLineAfter } from '../../../edit/plan/comments';
import { type Edit, insertAt } from '../../../text/edits';
import { hasBlankLine } from '../../../text/lines';
import { holding } from '../../../text/range';
import { indentAt, startsOwnLine } from '../../../tree/indents';
import type { Node } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import type { ImportToAdd } from '../../syntax/wanted-imports';
import type { EditGrammar } from '../rules';

/** `firstUse` is where the first edit of that module starts. An import has to come before it. */
export function editsToImport(
  editing: EditGrammar,
  missing: readonly ImportToAdd[],
  home: Node,
  firstUse: number,
  file: SourceFile,
): Edit[] {
  const { grammar, importing } = editing;
  const statements = importing.statementsOf(home);
  const isImport = ({ type }: Node): boolean => grammar.imports.statementTypes.includes(type);
  const imports = statements.filter(
    (statement, index) =>
      isImport(statement) &&
      (statement.end <= firstUse ||
        statements
          .slice(0, index)
          .every((earlier) => isImport(earlier) || importing.staysFirst(earlier, home))),
  );

  const edits: Edit[] = [];
  const leading: string[] = [];
  const following: string[] = [];
  for (const wanted of missing) {
    const merged = mergeInto(editing, imports, wanted, file);
    if (merged) {
      edits.push(merged);
    } else {
      (importing.comesFirst(wanted.item) || imports.length === 0 ? leading : following).push(
        wanted.text,
      );
    }
  }
  const last = imports.at(-1);
  if (last && following.length > 0) {
    edits.push(linesAfter(last, following, file));
  }
  if (leading.length > 0) {
    edits.unshift(linesAtTop(editing, leading, home, file));
  }
  return edits;
}

function mergeInto(
  { importing }: EditGrammar,
  imports: readonly Node[],
  { item, file: source }: ImportToAdd,
  file: SourceFile,
): Edit | undefined {
  for (const statement of imports) {
    const last = importing.mergesAfter(item, statement);
    // A comment after the last name is about that name, and may be one that a tool reads.
    if (last && commentsEndingLineAfter(last, file).length === 0) {
      const space = startsOwnLine(last, file)
        ? file.lines.lineEndAt(last.start) + indentAt(file, last.start)
        : ' ';
      const start = (item.nameNode ?? item.item).start;
      return insertAt(last.end, `,${space}${source.slice({ start, end: item.item.end })}`);
    }
  }
  return undefined;
}

function linesAfter(statement: Node, texts: readonly string[], file: SourceFile): Edit {
  const lineBreak = file.lines.lineEndAt(statement.end) + indentAt(file, statement.start);
  const { end: lineEnd } = file.lines.rangeOf(file.lines.lineAt(statement.end));
  const lines = texts.map((text) => lineBreak + text).join('');
  if (file.tokenAfter(statement.end) >= lineEnd && !holding(file.comments, lineEnd)) {
    return insertAt(lineEnd, lines);
  }
  // More code follows on its line, so the new lines go above it.
  return insertAt(statement.start, texts.map((text) => text + lineBreak).join(''));
}

/** Before the first statement and the comments about it, but below the file's own header. */
function linesAtTop(
  { grammar, importing, syntax }: EditGrammar,
  texts: readonly string[],
  home: Node,
  file: SourceFile,
): Edit {
  const statements = importing.statementsOf(home);
  const first = statements.find((statement) => !importing.staysFirst(statement, home));
  const lineEnd = file.lines.lineEndAt(first?.start ?? home.end);
  if (!first) {
    const last = statements.at(-1);
    return last
      ? linesAfter(last, texts, file)
      : insertAt(0, texts.map((text) => text + lineEnd).join(''));
  }
  let { start } = syntax.statementRange(first, file);
  const previousEnd = file.tokenEndBefore(start);
  for (const comment of file.commentsIn({ start: previousEnd, end: start }).reverse()) {
    const isHeader = /^(#!|\/[/*]!)|coding[:=]|copyright|licen[cs]e|syngmod-ignore-file/i.test(
      file.slice(comment),
    );
    const isAboutCode =
      startsOwnLine(comment, file) && !hasBlankLine(file.text.slice(comment.end, start));
    if (isHeader || !isAboutCode) {
      break;
    }
    start = comment.start;
  }
  const indent = indentAt(file, start);
  const isBeforeImport = grammar.imports.statementTypes.includes(first.type);
  const blankLines = isBeforeImport ? 0 : importing.blankLinesBefore(first);
  return insertAt(start, texts.join(lineEnd + indent) + lineEnd.repeat(1 + blankLines) + indent);
}
