// What every command that edits does with its changes: review, preview, write, and sum up.
import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { formatNames, reporterFor } from '../../project/report/formats';
import { patchReport } from '../../project/report/formats/diff';
import { htmlReport, isReport } from '../../project/report/html';
import { plural, sayAt } from '../../project/report/messages';
import type { Report } from '../../project/report/report';
import { printable } from '../../project/report/terminal';
import { bytesAfter, type FileChange } from '../../project/runner/changes';
import { writeChanges } from '../../project/runner/write';
import { decode } from '../../project/workspace/encoding';
import { causeOf } from '../../project/workspace/system-errors';
import { type Arguments, EXIT, type Flags } from './command';
import { type Review, Reviewer, reviewWholeFile } from './review';
import type { Session } from './session';

export const CHANGE_FLAGS: Flags = {
  write: { describe: 'Write the changes. Without it, nothing is written' },
  check: { describe: 'Exit with 1 if anything would change' },
  interactive: { alias: 'i', describe: 'Ask about each change: yes, no, rest of file, all, quit' },
  format: { value: 'FORMAT', choices: formatNames('changes'), describe: 'What to print' },
  html: { value: 'FILE', describe: 'also save a page that shows the changes side by side' },
};

export function onlyPreviews(args: Arguments): boolean {
  return !args.switch('write') && !args.switch('check') && args.string('html') === undefined;
}

/** Call it before any file is read. */
export function checkChangeFlags(args: Arguments): void {
  args.exclusive('write', 'check');
  const readsSource = args.rest().includes('-');
  if (args.switch('write') && readsSource) {
    throw new SyngError('--write cannot write to standard input. The new source is printed.');
  }
  if (args.switch('interactive') && (readsSource || args.string('files-from') === '-')) {
    throw new SyngError(
      '-i reads its answers from standard input, so the source or the list of files cannot come from there.',
    );
  }
}

/** Takes each file's change, in path order, and then `finish`. */
export class Changes {
  private readonly reports: Report<FileChange>[] = [];
  private readonly reviewer: Reviewer | undefined;
  private readonly waiting: FileChange[] = [];
  /** Kept only where they are needed again: to be written, or after a review. */
  private readonly held: FileChange[] = [];
  private readonly totals = { changes: 0, files: 0, refused: 0, warnings: 0 };
  private newSource: Buffer | undefined;

  constructor(
    private readonly args: Arguments,
    private readonly session: Session,
    private readonly review: Review = reviewWholeFile,
  ) {
    const { out } = session.terminal;
    this.reviewer = args.switch('interactive') ? new Reviewer(session.terminal) : undefined;
    const [page, { content }] = [args.string('html'), session.options];
    const format = args.string('format') ?? 'diff';
    if (format !== 'diff') {
      this.reports.push(reporterFor('changes', format)(out));
    } else if (content) {
      this.newSource = Buffer.from(content);
    } else if (!args.switch('write')) {
      this.reports.push(patchReport(out));
    }
    if (page === undefined) {
      return;
    }
    checkPage(page);
    this.reports.push(htmlReport((html) => this.save(page, html)));
  }

  add(change: FileChange): void {
    if (this.reviewer) {
      this.waiting.push(change);
    } else {
      this.accept(change);
    }
  }

  /** Asks about what was added so far, if `-i` was given, and gives the changes that stand. `finish` does it too. */
  settle(): readonly FileChange[] {
    if (this.reviewer) {
      for (const change of this.waiting.splice(0)) {
        const accepted = this.review(change, this.reviewer);
        if (accepted) {
          this.accept(accepted);
        }
      }
    }
    return this.held;
  }

  /** Writes, if asked to, and gives the exit code. */
  finish(): number {
    const { args, session, totals } = this;
    const { terminal, problems } = session;
    const held = this.settle();
    if (args.switch('write')) {
      const result = writeChanges(held);
      for (const problem of result.problems) {
        session.report(problem);
      }
      const written = new Set(result.written);
      totals.files = written.size;
      totals.changes = held.reduce(
        (sum, { file, count }) => sum + (written.has(file) ? count : 0),
        0,
      );
    }
    for (const report of this.reports) {
      report.end(problems);
    }
    if (this.newSource) {
      this.printSource(this.newSource);
    }
    terminal.say(this.summary());
    if (problems.length > 0 || totals.refused > 0) {
      return EXIT.error;
    }
    return args.switch('check') && totals.files > 0 ? EXIT.found : EXIT.done;
  }

  private accept(change: FileChange): void {
    const { file, edits, count, refused, warnings } = change;
    for (const report of this.reports) {
      report.add(change);
    }
    for (const { start, message } of refused) {
      sayAt(this.session.terminal, 'refused', { file, ...start, message });
    }
    for (const { start, message } of warnings) {
      sayAt(this.session.terminal, 'warning', { file, ...start, message });
    }
    if (this.newSource && change.before !== undefined) {
      this.newSource = bytesAfter(change);
    }
    if (this.args.switch('write') || this.reviewer) {
      this.held.push(change);
    }
    this.totals.changes += count;
    this.totals.files += Number(edits.length > 0);
    this.totals.refused += refused.length;
    this.totals.warnings += warnings.length;
  }

  private printSource(bytes: Buffer): void {
    const { terminal, files, options } = this.session;
    if (!terminal.out.isTerminal) {
      terminal.out.write(bytes);
      return;
    }
    const { text } = decode(bytes, { file: files[0], named: options.encoding });
    terminal.out.write(printable(text.replaceAll('\r\n', '\n')));
  }

  private save(file: string, html: string): void {
    try {
      fs.writeFileSync(file, html);
    } catch (error) {
      this.session.report({ file, message: `it cannot be written: ${causeOf(error)}` });
    }
  }

  private summary(): string {
    const { changes, files, refused, warnings } = this.totals;
    const failed = this.session.problems.length;
    const isWritten = this.args.switch('write');
    const main =
      files === 0
        ? 'No changes'
        : `${isWritten ? 'Wrote ' : ''}${plural(changes, 'change')} in ${plural(files, 'file')}`;
    const others = [
      refused && `${refused} refused`,
      warnings && plural(warnings, 'warning'),
      failed && plural(failed, 'error'),
    ].filter(Boolean);
    const advice =
      files === 0 || this.session.options.content
        ? ''
        : isWritten
          ? ' `syngmod undo` takes it back.'
          : ' Nothing was written: add --write.';
    return `${[main, ...others].join(', ')}.${advice}`;
  }
}

/** Whoever takes `--html` for a switch names a source file, and the page is not in the journal. */
function checkPage(file: string): void {
  const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
  if (stats?.isFile() && stats.size > 0 && !isReport(fs.readFileSync(file, 'utf8'))) {
    throw new SyngError(
      `--html would overwrite ${file}, which is not an earlier report. Name a new file after --html.`,
    );
  }
}
