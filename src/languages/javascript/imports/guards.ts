// An import that comes or goes must not change how the statements round it are read.
import { byOrderOfEdits, type Edit, insertAt } from '../../../core/text/edits';
import { contains } from '../../../core/text/range';
import { listAt, type Node } from '../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../core/tree/source-file';
import { separatorAt } from '../punctuation/separators';
import { isOpen } from '../punctuation/statement-ends';
import { CONTINUES_STATEMENT, statementRange } from '../syntax/extents';
import { isStatement } from '../syntax/kinds';

/** Adds a `;` before each statement that the edits would let continue the one above it. */
export function withGuards(edits: readonly Edit[], file: SourceFile): Edit[] {
  const isCut = (statement: Node): boolean =>
    edits.some((edit) => contains(edit, statementRange(statement, file)));

  const endsOpen = ({ start, text }: Edit, { parent, key }: Seat): boolean => {
    if (text !== '') {
      return !text.trimEnd().endsWith(';');
    }
    const statements = listAt(parent, key) as readonly Node[];
    const previous = statements.findLast(
      (statement) => statement.end <= start && !isCut(statement),
    );
    return previous !== undefined && isOpen(previous, file.text.charAt(previous.end - 1));
  };

  const guards = edits.flatMap((edit): Edit[] => {
    const at = file.tokenAfter(edit.end);
    const seat = CONTINUES_STATEMENT.test(file.text.charAt(at))
      ? seatOfStatementAt(at, file)
      : undefined;
    return seat && endsOpen(edit, seat) ? [insertAt(at, ';')] : [];
  });

  return [...edits, ...guards].sort(byOrderOfEdits);
}

function seatOfStatementAt(offset: number, file: SourceFile): Seat | undefined {
  const innermost = file.nodeAt(offset);
  const statement = isStatement(innermost) ? innermost : file.ancestor(innermost, isStatement);
  const seat = statement?.start === offset ? file.seatOf(statement) : undefined;
  return separatorAt(seat) === 'statement' ? seat : undefined;
}
