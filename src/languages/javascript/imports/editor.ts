import type { Change } from '../../../core/edit/plan/model';
import { Pairing } from '../../../core/edit/verify/pairing';
import { Revision, splicedRevision, spliceOf } from '../../../core/edit/verify/revision';
import { applyEdits, type Edit } from '../../../core/text/edits';
import type { Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { reparse } from '../parse/reparse';
import { withGuards } from './guards';

/** Makes edits one after another, and parses the file after each, until one does not parse. */
export class ImportEditor {
  file: SourceFile;
  /** Those that this editor has made. */
  readonly revisions: Revision[] = [];
  /** Why the last edits could not be made. */
  failure: string | undefined;

  /** It goes on from `rewritten`, which has made the targets of the changes. */
  constructor(
    readonly rewritten: Revision,
    private readonly changes: readonly Change[],
  ) {
    this.file = rewritten.after;
  }

  apply(unguarded: readonly Edit[]): void {
    if (unguarded.length === 0 || this.failure !== undefined) {
      return;
    }
    const edits = withGuards(unguarded, this.file);
    if (edits.some((edit, index) => edit.start < (edits[index - 1]?.end ?? 0))) {
      this.fail('two edits of them collide. Edit this place by hand.');
      return;
    }
    const { file, faults } = reparse(applyEdits(this.file.text, edits), this.file);
    const [fault] = faults;
    if (!file || fault) {
      const cause = fault?.message.replace(/\.$/, '') ?? 'they would not parse';
      this.fail(`${cause}. Rename what is in the way, or use another name in the import.`);
      return;
    }
    this.revisions.push(splicedRevision(this.file, file, edits.map(spliceOf), this.changes));
    this.file = file;
  }

  fail(cause: string): void {
    this.failure ??= `the imports cannot be put right: ${cause}`;
  }

  /** From the text before the rewrite to the current one. */
  pairing(): Pairing {
    return new Pairing([this.rewritten, ...this.revisions]);
  }

  /** What has become of a node of the text before the rewrite. Nothing, if it is gone. */
  current(oldNode: Node): Node | undefined {
    const [start] = this.pairing().copiesOf(oldNode.start);
    if (start === undefined) {
      return undefined;
    }
    const innermost = this.file.nodeAt(start);
    const isAlike = (node: Node): boolean => node.type === oldNode.type && node.start === start;
    return isAlike(innermost) ? innermost : this.file.ancestor(innermost, isAlike);
  }
}
