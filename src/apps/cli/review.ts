// `-i`: asks about each change in turn.
import type { Edit } from '../../core/text/edits';
import type { ParserName } from '../../languages/javascript/syntax/dialect';
import { readableDiff } from '../../project/report/readable-diff';
import type { Terminal } from '../../project/report/terminal';
import type { FileChange } from '../../project/runner/changes';
import type { RewriteTask } from '../../project/runner/tasks/rewrite';
import { languageOf, openDocument } from '../../project/workspace/languages';
import { readLine } from './standard-input';

const QUESTION = 'Make this change? [y]es, [n]o, [r]est of file, [a]ll, [q]uit: ';

/** Gives the part of a file's change that was accepted. */
export type Review = (change: FileChange, reviewer: Reviewer) => FileChange | undefined;

type Answer = 'yes' | 'no' | 'restOfFile' | 'all' | 'quit';

const ANSWERS_BY_LETTER: Partial<Record<string, Answer>> = {
  y: 'yes',
  n: 'no',
  r: 'restOfFile',
  f: 'restOfFile',
  a: 'all',
  q: 'quit',
};

export class Reviewer {
  /** After "all" or "quit": whether all that follows is accepted. */
  private acceptsRest: boolean | undefined;
  /** The file of the last "rest of file". */
  private acceptedFile: string | undefined;

  constructor(private readonly terminal: Terminal) {}

  /** `edits` is not called once the answer is known. */
  accepts(file: string, text: string, edits: () => readonly Edit[]): boolean {
    if (this.acceptsRest !== undefined) {
      return this.acceptsRest;
    }
    if (this.acceptedFile === file) {
      return true;
    }
    const shown = edits();
    // A change with no edits is let through, to be reported as refused.
    if (shown.length === 0) {
      return true;
    }
    const diff = readableDiff(file, text, shown, this.terminal.err.colors);
    this.terminal.say(`\n${diff.trimEnd()}`);
    const answer = this.ask();
    if (answer === 'restOfFile') {
      this.acceptedFile = file;
    }
    if (answer === 'all' || answer === 'quit') {
      this.acceptsRest = answer === 'all';
    }
    return answer !== 'no' && answer !== 'quit';
  }

  /** Asks until it gets an answer that it knows. The end of the input is a quit. */
  private ask(): Answer {
    const { err } = this.terminal;
    for (;;) {
      err.write(err.colors.bold(QUESTION));
      err.flush();
      const line = readLine() ?? 'q';
      if (!err.isTerminal) {
        err.write('\n');
      }
      const answer = ANSWERS_BY_LETTER[line.trim().toLowerCase().charAt(0)];
      if (answer) {
        return answer;
      }
    }
  }
}

/**
 * The file is rewritten again with only the accepted matches, so that its imports and its checks
 * follow from those.
 */
export function reviewMatches(task: RewriteTask, parser: ParserName | undefined): Review {
  return ({ file, before = '', encoding }, reviewer) => {
    const language = languageOf(file, task.language);
    const input = { document: openDocument(file, before, parser, language), encoding };
    return task.run(input, ({ text, outcome }) =>
      reviewer.accepts(file, text, () => outcome().edits),
    );
  };
}

/** A transform's edits to one file may depend on each other, so the file is taken or left whole. */
export const reviewWholeFile: Review = (change, reviewer) =>
  reviewer.accepts(change.file, change.before ?? '', () => change.edits) ? change : undefined;
