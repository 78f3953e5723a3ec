import type { FollowedImports } from '../../../core/edit/language';
import type { Change } from '../../../core/edit/plan/model';
import { Revision, splicedRevision, spliceOf } from '../../../core/edit/verify/revision';
import { applyEdits, type Edit } from '../../../core/text/edits';
import { SourceFile } from '../../../core/tree/source-file';
import { reparse } from '../parse/reparse';
import { withGuards } from './guards';

/** Makes edits one after another, and parses the file after each, until one does not parse. */
export class ImportEditor {
  private readonly revisions: Revision[] = [];
  private reason: string | undefined;

  constructor(
    public file: SourceFile,
    private readonly changes: readonly Change[],
  ) {}

  apply(unguarded: readonly Edit[]): void {
    if (unguarded.length === 0 || this.reason !== undefined) {
      return;
    }
    const edits = withGuards(unguarded, this.file);
    const { file, faults } = reparse(applyEdits(this.file.text, edits), this.file);
    const [fault] = faults;
    if (!file || fault) {
      const cause = fault?.message.replace(/\.$/, '') ?? 'they would not parse';
      this.reason = `the imports cannot be put right: ${cause}. Rename what is in the way, or use another name in the import.`;
      return;
    }
    this.revisions.push(splicedRevision(this.file, file, edits.map(spliceOf), this.changes));
    this.file = file;
  }

  result(): FollowedImports {
    return this.reason === undefined ? { revisions: this.revisions } : { reason: this.reason };
  }
}
