// An import that comes or goes must not change how the statements round it are read.
import type { Edit } from '../../../core/text/edits';
import { bySourceOrder, contains, firstIndex } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { isOpen } from '../punctuation/statement-ends';
import { CONTINUES_STATEMENT, statementRange } from '../syntax/extents';
import { programOf } from '../syntax/file';

/** Adds a `;` before each statement that the edits would let continue the one above it. */
export function withGuards(edits: readonly Edit[], file: SourceFile): Edit[] {
  const { body } = programOf(file);
  const isCut = (statement: Node): boolean =>
    edits.some((edit) => contains(edit, statementRange(statement, file)));
  const endsOpen = ({ start, text }: Edit): boolean => {
    if (text !== '') {
      return !text.trimEnd().endsWith(';');
    }
    const previous = body.findLast((statement) => statement.end <= start && !isCut(statement));
    return previous !== undefined && isOpen(previous, file.text.charAt(previous.end - 1));
  };
  const guards = edits.flatMap((edit): Edit[] => {
    const at = file.tokenAfter(edit.end);
    const startsStatement = body[firstIndex(body, ({ start }) => start >= at)]?.start === at;
    const needsGuard =
      startsStatement && CONTINUES_STATEMENT.test(file.text.charAt(at)) && endsOpen(edit);
    return needsGuard ? [{ start: at, end: at, text: ';' }] : [];
  });
  return [...edits, ...guards].sort(bySourceOrder);
}
