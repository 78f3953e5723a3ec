// Prints replies, and does the commands that touch the terminal or write files.
import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { patchReport } from '../../project/report/formats/diff';
import { plural, sayAt } from '../../project/report/messages';
import { oneLine, printable, type Terminal } from '../../project/report/terminal';
import { bytesBefore, type FileChange } from '../../project/runner/changes';
import { undoLastWrite } from '../../project/runner/undo';
import { writeChanges } from '../../project/runner/write';
import type { Problem } from '../../project/workspace/problem';
import type { RemarkLabel, ReplOutput, Reply, Row } from './reply';
import type { Preview } from './results';
import type { Verb } from './syntax';
import { type CommandName, helpText } from './vocabulary';

/** On a terminal, a longer set would only scroll away. */
const MAX_SHOWN = 200;
const CLEAR_SCREEN = '\u001b[H\u001b[2J';

function totals(changes: readonly FileChange[]): string {
  const count = changes.reduce((sum, change) => sum + change.count, 0);
  return `${plural(count, 'change')} in ${plural(changes.length, 'file')}`;
}

export class Presenter {
  hasFailed = false;
  /** What `^write` would apply. */
  private pending: readonly FileChange[] = [];

  constructor(private readonly terminal: Terminal) {}

  present({ remarks, error, output, command, dropsPreview }: Reply): void {
    if (dropsPreview) {
      this.pending = [];
    }
    if (output) {
      this.print(output);
    }
    for (const [label, problem] of remarks) {
      this.remark(label, problem);
    }
    if (error !== undefined) {
      this.fail(error);
    }
    if (command) {
      this.tryCommand(command);
    }
    this.terminal.flush();
  }

  end(): void {
    if (this.pending.length > 0) {
      this.terminal.say('The last preview was not written.');
    }
  }

  private fail(message: string): void {
    this.hasFailed = true;
    this.terminal.say(printable(message));
  }

  private remark(label: RemarkLabel | 'left', problem: Problem): void {
    this.hasFailed ||= label === 'error' || label === 'refused';
    sayAt(this.terminal, label, problem);
  }

  private print(output: ReplOutput): void {
    if (output.kind === 'count') {
      this.terminal.out.write(`${output.count}\n`);
    } else if (output.kind === 'preview') {
      this.preview(output);
    } else {
      this.list(output.rows, output.kind);
    }
  }

  private list(rows: readonly Row[], kind: Verb): void {
    const { out } = this.terminal;
    const shown = out.isTerminal && kind === 'show' ? rows.slice(0, MAX_SHOWN) : rows;
    for (const row of shown) {
      out.write(this.rowText(row, kind));
    }
    if (!out.isTerminal) {
      return;
    }
    const files = new Set(rows.map(({ file }) => file)).size;
    const rest =
      shown.length < rows.length ? ` The first ${MAX_SHOWN} are shown; select lists them all.` : '';
    this.terminal.say(
      rows.length === 0
        ? 'Nothing.'
        : `${plural(rows.length, 'place')} in ${plural(files, 'file')}.${rest}`,
    );
  }

  private rowText({ file, line, column, text }: Row, kind: Verb): string {
    const { bold, magenta, red } = this.terminal.out.colors;
    const place = magenta(`${oneLine(file)}:${line}:${column}`);
    if (kind === 'select') {
      return `${place}: ${printable(text)}\n`;
    }
    const [code = '', marks = ''] = text.split('\n');
    // A control character is wider once it is made visible, and the carets move with it.
    const start = marks.indexOf('^');
    const padding = printable(code.slice(0, start)).replace(/[^\t]/g, ' ');
    const width = Math.max(1, printable(code.slice(start, marks.length)).length);
    return `${place}\n${printable(code)}\n${padding}${bold(red('^'.repeat(width)))}\n`;
  }

  private preview({ changes, left }: Preview): void {
    const patch = patchReport(this.terminal.out);
    for (const change of changes) {
      const { file, refused, warnings } = change;
      patch.add(change);
      for (const { start, message } of refused) {
        this.remark('refused', { file, ...start, message });
      }
      for (const { start, message } of warnings) {
        this.remark('warning', { file, ...start, message });
      }
    }
    for (const problem of left) {
      this.remark('left', problem);
    }
    this.pending = changes.filter(({ edits }) => edits.length > 0);
    const unfollowed = left.length > 0 ? `, and ${plural(left.length, 'place')} left to check` : '';
    this.terminal.say(
      this.pending.length === 0
        ? 'No changes.'
        : `${totals(this.pending)}${unfollowed}. ^write applies it.`,
    );
  }

  private tryCommand(command: CommandName): void {
    try {
      this.obey(command);
    } catch (error) {
      if (!(error instanceof SyngError)) {
        throw error;
      }
      this.fail(`^${command}: ${error.message}`);
    }
  }

  private obey(command: CommandName): void {
    const { out } = this.terminal;
    switch (command) {
      case 'help':
        out.write(`${helpText()}\n`);
        break;
      case 'write':
        this.write();
        break;
      case 'undo':
        this.undo();
        break;
      case 'clear':
        this.pending = [];
        if (out.isTerminal) {
          out.write(CLEAR_SCREEN);
        }
        break;
      case 'exit':
        // The loop ends itself.
        break;
    }
  }

  private write(): void {
    const changes = this.pending;
    if (changes.length === 0) {
      throw new SyngError(
        'there is nothing to write. Preview an edit first, with .replace or .rename.',
      );
    }
    // Half a rename is worse than none, so one changed file stops them all.
    const changed = changes.filter(hasChanged);
    for (const { file } of changed) {
      this.remark('error', { file, message: 'it changed after the preview' });
    }
    this.pending = [];
    if (changed.length > 0) {
      throw new SyngError('nothing was written. Preview the edit again.');
    }
    const { written, problems } = writeChanges(changes);
    for (const problem of problems) {
      this.remark('error', problem);
    }
    const writtenChanges = changes.filter(({ file }) => written.includes(file));
    this.terminal.say(`Wrote ${totals(writtenChanges)}. ^undo takes it back.`);
  }

  private undo(): void {
    const undone = undoLastWrite();
    for (const problem of undone.problems) {
      this.remark('error', problem);
    }
    this.terminal.say(`Restored ${plural(undone.restored.length, 'file')}.`);
  }
}

function hasChanged(change: FileChange): boolean {
  try {
    return !bytesBefore(change)?.equals(fs.readFileSync(change.file));
  } catch {
    return true;
  }
}
