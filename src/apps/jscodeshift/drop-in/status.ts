// jscodeshift's status lines and summary. Scripts read them, so they are kept to the letter,
// trailing spaces and all.
import { applyEdits } from '../../../core/text/edits';
import { patchReport } from '../../../project/report/formats/diff';
import {
  ClosedPipe,
  printable,
  type Stream,
  type Terminal,
} from '../../../project/report/terminal';
import type { FileChange } from '../../../project/runner/changes';
import type { Problem } from '../../../project/workspace/problem';
import { Stats, type TransformNote } from '../job';
import type { DropInOptions, DropInResult, DropInStatus } from './run-options';

const BADGES = {
  error: { text: ' ERR ', colour: 'bgRed', verbosity: 0 },
  nochange: { text: ' NOC ', colour: 'bgYellow', verbosity: 1 },
  skip: { text: ' SKIP ', colour: 'bgYellow', verbosity: 1 },
  ok: { text: ' OKK ', colour: 'bgGreen', verbosity: 2 },
} as const;

const asLine = (text: string): string => (text.endsWith('\n') ? text : `${text}\n`);

export class StatusLog {
  private readonly counts: Record<DropInStatus, number> = { error: 0, ok: 0, nochange: 0, skip: 0 };
  private readonly stats = new Stats();
  private readonly startedAt = performance.now();
  private readonly out: Stream;

  constructor(
    private readonly terminal: Terminal,
    private readonly options: DropInOptions,
  ) {
    this.out = terminal.out;
  }

  missing(path: string): void {
    this.terminal.say(`Skipping path ${printable(path)} which does not exist. `);
  }

  unknownEncoding(label: string): void {
    this.terminal.say(
      printable(
        `syngmod: files cannot be read as ${label}, so --encoding only reaches the transform.`,
      ),
    );
  }

  failedLate(transform: string, message: string): void {
    this.terminal.say(printable(`syngmod: ${transform} failed after its last file: ${message}`));
  }

  start(files: number, workers: number): void {
    const { silent, runInBand, dry } = this.options;
    if (files === 0) {
      this.write('No files selected, nothing to do. \n');
      return;
    }
    if (silent) {
      return;
    }
    this.write(`Processing ${files} files... \n`);
    if (!runInBand) {
      this.write(`Spawning ${workers} workers...\n`);
    }
    if (dry) {
      this.write(this.out.colors.green('Running in dry mode, no files will be written! \n'));
    }
    if (!runInBand) {
      this.write(`Sending ${files} files to free worker...\n`);
    }
  }

  status(status: DropInStatus, file: string, message?: string): void {
    const { text, colour, verbosity } = BADGES[status];
    const { silent, verbose = silent ? -1 : 0 } = this.options;
    const { colors } = this.out;
    this.counts[status] += 1;
    if (verbose >= verbosity) {
      const line = asLine(message ? `${file} ${message}` : file);
      this.write(colors[colour](colors.white(text)) + this.shown(line));
    }
  }

  fileError({ file, message }: Problem): void {
    this.status('error', file, `File error: ${message}`);
  }

  change(change: FileChange): void {
    if (this.options.print) {
      this.write(this.shown(`${applyEdits(change.before ?? '', change.edits)}\n`));
    }
    if (this.options.diff) {
      patchReport(this.out).add(change);
    }
  }

  note(note: TransformNote): void {
    const { colors } = this.out;
    if (note.kind === 'stat') {
      this.stats.add(note.name, note.quantity);
    } else if (note.kind === 'report') {
      const line = asLine(`${note.file} ${note.message}`);
      this.write(colors.bgBlue(colors.white(' REP ')) + this.shown(line));
    } else {
      this.write(note.data, note.kind === 'stdout' ? this.out : this.terminal.err);
    }
  }

  finish(): DropInResult {
    const { red, yellow, green, blue } = this.out.colors;
    const { error, nochange, skip, ok } = this.counts;
    const timeElapsed = ((performance.now() - this.startedAt) / 1000).toFixed(3);
    const stats = this.stats.lines().map((line) => this.shown(`${line}\n`));
    const summary = [
      'All done. \nResults: \n',
      red(`${error} errors\n`),
      yellow(`${nochange} unmodified\n`),
      yellow(`${skip} skipped\n`),
      green(`${ok} ok\n`),
      ...(stats.length > 0 ? [blue('Stats: \n'), ...stats] : []),
      `Time elapsed: ${timeElapsed}seconds \n`,
    ];
    this.write(this.options.silent ? '' : summary.join(''));
    return { stats: this.stats.toObject(), timeElapsed, ...this.counts };
  }

  private shown(text: string): string {
    return this.out.isTerminal ? printable(text.replaceAll('\r\n', '\n')) : text;
  }

  private write(data: string | Uint8Array, stream: Stream = this.out): void {
    try {
      stream.write(data);
      stream.flush();
    } catch (error) {
      // The reader of `| head` has gone. A run that writes still has its files to write.
      if (!(error instanceof ClosedPipe) || this.options.dry) {
        throw error;
      }
    }
  }
}
