// A template may say where a comment of the replaced code goes. Left to itself, the engine would
// put it before the match.
import { applyEdits, type Edit } from '../../core/text/edits';
import { bySourceOrder } from '../../core/text/range';
import type { Comment } from '../../core/tree/nodes';
import { SourceFile } from '../../core/tree/source-file';
import { dialectOf, JavaScriptFile, programOf } from '../../languages/javascript/syntax/file';

/**
 * The file with spaces in place of these comments, so that every node keeps its offsets. It also
 * gives the edits that make it so.
 */
export function withoutComments(
  file: SourceFile,
  gone: readonly Comment[],
): { file: SourceFile; edits: Edit[] } {
  if (gone.length === 0) {
    return { file, edits: [] };
  }
  const blanked = new Set(gone);
  const edits = [...blanked].sort(bySourceOrder).map(({ start, end }) => ({
    start,
    end,
    text: file.slice({ start, end }).replace(/[^\r\n]/g, ' '),
  }));
  const kept = file.comments.filter((comment) => !blanked.has(comment));
  const text = applyEdits(file.text, edits);
  return {
    file: new JavaScriptFile(file.path, text, programOf(file), kept, dialectOf(file)),
    edits,
  };
}

/** The comment's marks, round a hole for its text. */
export function commentTemplate({ type }: Comment, hole: string): string {
  return type === 'Line' ? `//${hole}` : `/*${hole}*/`;
}
