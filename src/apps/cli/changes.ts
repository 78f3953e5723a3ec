// What every command that edits does with its changes: review, preview, write, and sum up.
import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { reporterFor } from '../../project/report/formats';
import { patchReport } from '../../project/report/formats/diff';
import { htmlReport, isReport } from '../../project/report/html';
import { plural, sayAt } from '../../project/report/messages';
import type { Report } from '../../project/report/report';
import { printable } from '../../project/report/terminal';
import { bytesAfter, type FileChange } from '../../project/runner/changes';
import { Formatter } from '../../project/runner/formatting';
import { writeChanges } from '../../project/runner/write';
import { decode } from '../../project/workspace/encoding';
import { languageOf } from '../../project/workspace/languages';
import { causeOf } from '../../project/workspace/system-errors';
import type { Arguments } from './arguments';
import { EXIT } from './command';
import { languageOption } from './language-flag';
import { type Review, Reviewer, reviewWholeFile } from './review';
import type { Session } from './session';

/** Takes each file's change, in path order, and then `finish`. */
export class ChangeCollector {
  private readonly reports: Report<FileChange>[] = [];
  private readonly reviewer: Reviewer | undefined;
  /** The changes that `-i` has yet to ask about. */
  private readonly unreviewed: FileChange[] = [];
  private readonly toWrite: FileChange[] = [];
  private readonly totals = { changes: 0, files: 0, refused: 0, warnings: 0, left: 0 };
  private readonly formatter: Formatter;
  /** What is printed in place of a patch, when the source comes from standard input. */
  private newSource: Buffer | undefined;

  constructor(
    private readonly args: Arguments,
    private readonly session: Session,
    private readonly review: Review = reviewWholeFile,
  ) {
    const { out } = session.terminal;
    this.reviewer = args.switch('interactive') ? new Reviewer(session.terminal) : undefined;
    this.formatter = new Formatter(args.string('style') === 'prettier');

    const { content } = session.options;
    const format = args.string('format') ?? 'diff';
    if (format !== 'diff') {
      this.reports.push(reporterFor('changes', format)(out));
    } else if (content) {
      this.newSource = Buffer.from(content);
    } else if (!args.switch('write')) {
      this.reports.push(patchReport(out));
    }
    const page = args.string('html');
    if (page !== undefined) {
      checkPage(page);
      this.reports.push(htmlReport((html) => this.save(page, html)));
    }
  }

  add(change: FileChange): void {
    if (this.reviewer) {
      this.unreviewed.push(change);
    } else {
      this.accept(change);
    }
  }

  /** Reviews and writes, if asked to, and gives the exit code. */
  finish(): number {
    const { args, session, totals } = this;
    const { terminal, problems } = session;
    if (this.reviewer) {
      this.reviewAll(this.reviewer);
    }
    if (args.switch('write')) {
      this.write();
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

  private reviewAll(reviewer: Reviewer): void {
    for (const change of this.unreviewed) {
      const accepted = this.review(change, reviewer);
      if (accepted) {
        this.accept(accepted);
      }
    }
  }

  /** Afterwards, the totals count only what was written. */
  private write(): void {
    const { written, problems } = writeChanges(this.toWrite);
    for (const problem of problems) {
      this.session.report(problem);
    }
    const writtenFiles = new Set(written);
    const writtenChanges = this.toWrite.filter(({ file }) => writtenFiles.has(file));
    this.totals.files = writtenFiles.size;
    this.totals.changes = writtenChanges.reduce((sum, { count }) => sum + count, 0);
  }

  private accept(unformatted: FileChange): void {
    const change = this.formatter.format(unformatted);
    const { file, edits, count, refused, warnings, left = [] } = change;
    for (const report of this.reports) {
      report.add(change);
    }
    for (const { start, message } of refused) {
      sayAt(this.session.terminal, 'refused', { file, ...start, message });
    }
    for (const { start, message } of warnings) {
      sayAt(this.session.terminal, 'warning', { file, ...start, message });
    }
    for (const { start, message } of left) {
      sayAt(this.session.terminal, 'left', { file, ...start, message });
    }
    if (this.newSource && change.before !== undefined) {
      this.newSource = bytesAfter(change);
    }
    if (this.args.switch('write')) {
      this.toWrite.push(change);
    }
    this.totals.changes += count;
    this.totals.files += edits.length > 0 ? 1 : 0;
    this.totals.refused += refused.length;
    this.totals.warnings += warnings.length;
    this.totals.left += left.length;
  }

  private printSource(bytes: Buffer): void {
    const { terminal, files, options } = this.session;
    if (!terminal.out.isTerminal) {
      terminal.out.write(bytes);
      return;
    }
    const [file = ''] = files;
    const language = languageOf(file, languageOption(this.args, []));
    const { text } = decode(bytes, { file, language, named: options.encoding });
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
    const { refused, warnings, left } = this.totals;
    const errors = this.session.problems.length;
    const counts = [this.changeCount()];
    if (refused > 0) {
      counts.push(`${refused} refused`);
    }
    if (warnings > 0) {
      counts.push(plural(warnings, 'warning'));
    }
    if (left > 0) {
      counts.push(`${left} left`);
    }
    if (errors > 0) {
      counts.push(plural(errors, 'error'));
    }
    return `${counts.join(', ')}.${this.advice()}`;
  }

  private changeCount(): string {
    const { changes, files } = this.totals;
    if (files === 0) {
      return 'No changes';
    }
    const count = `${plural(changes, 'change')} in ${plural(files, 'file')}`;
    return this.args.switch('write') ? `Wrote ${count}` : count;
  }

  private advice(): string {
    if (this.totals.files === 0 || this.session.options.content) {
      return '';
    }
    return this.args.switch('write')
      ? ' `syngmod undo` takes it back.'
      : ' Nothing was written: add --write.';
  }
}

/**
 * Whoever takes `--html` for a switch names a source file, as in `--html src/a.js`. The page is not
 * in the journal, so that file would be lost.
 */
function checkPage(file: string): void {
  const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
  const hasContent = stats?.isFile() && stats.size > 0;
  if (hasContent && !isReport(fs.readFileSync(file, 'utf8'))) {
    throw new SyngError(
      `--html would overwrite ${file}, which is not an earlier report. Name a new file after --html.`,
    );
  }
}
