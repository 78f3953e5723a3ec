import { type Reparse, reparserFor } from '../../../core/tree/reparse';
import { dialectOf, JavaScriptFile } from '../syntax/file';
import { parseAs } from './parse';

/** Parses an edited script in the dialect that it had. */
export const reparse: Reparse = reparserFor((text, like, focus) => {
  const dialect = dialectOf(like);
  const { program, comments, faults, skimmedAt } = parseAs(text, dialect, 'all', focus);
  const file =
    program && new JavaScriptFile(like.path, text, program, comments, dialect, skimmedAt);
  return { file, faults };
});
