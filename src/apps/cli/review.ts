// `-i`: asks about each change in turn.
import type { Edit } from '../../core/text/edits';
import type { ParserName } from '../../languages/javascript/syntax/dialect';
import { readableDiff } from '../../project/report/readable-diff';
import type { Terminal } from '../../project/report/terminal';
import type { FileChange } from '../../project/runner/changes';
import type { RewriteTask } from '../../project/runner/tasks/rewrite';
import { openDocument } from '../../project/workspace/languages';
import { readLine } from './standard-input';

const QUESTION = 'Make this change? [y]es, [n]o, [r]est of file, [a]ll, [q]uit: ';

/** Gives the part of a file's change that was accepted. */
export type Review = (change: FileChange, reviewer: Reviewer) => FileChange | undefined;

export class Reviewer {
  /** An answer that holds for all that follows. */
  private standing: boolean | undefined;
  private acceptedFile: string | undefined;

  constructor(readonly terminal: Terminal) {}

  /** `edits` is not called once the answer is known. A change with no edits is let through, to be reported as refused. */
  accepts(file: string, text: string, edits: () => readonly Edit[]): boolean {
    if (this.standing !== undefined || this.acceptedFile === file) {
      return this.standing ?? true;
    }
    const shown = edits();
    if (shown.length === 0) {
      return true;
    }
    const { err } = this.terminal;
    this.terminal.say(`\n${readableDiff(file, text, shown, err.colors).trimEnd()}`);
    for (;;) {
      err.write(err.colors.bold(QUESTION));
      err.flush();
      // The end of the input is a quit.
      const answer = (readLine() ?? 'q').trim().toLowerCase().charAt(0);
      if (!err.isTerminal) {
        err.write('\n');
      }
      if (answer === 'r' || answer === 'f') {
        this.acceptedFile = file;
      }
      if (answer === 'a' || answer === 'q') {
        this.standing = answer === 'a';
      }
      if (/^[ynrfaq]$/.test(answer)) {
        return answer !== 'n' && answer !== 'q';
      }
    }
  }
}

/** The file is rewritten again with only the accepted matches, so that its imports and its checks follow from those. */
export function reviewMatches(task: RewriteTask, parser: ParserName | undefined): Review {
  return ({ file, before = '', encoding }, reviewer) =>
    task.run({ document: openDocument(file, before, parser), encoding }, ({ text, outcome }) =>
      reviewer.accepts(file, text, () => outcome().edits),
    );
}

/** For a transform, whose edits to one file may depend on each other: the file is taken or left whole. */
export const reviewWholeFile: Review = (change, reviewer) =>
  reviewer.accepts(change.file, change.before ?? '', () => change.edits) ? change : undefined;
