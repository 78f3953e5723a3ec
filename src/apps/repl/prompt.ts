// Standard input as lines. A person also gets a prompt, completion, history and Ctrl-C.
import readline from 'node:readline';
import type { Language } from '../../core/language';
import type { Terminal } from '../../project/report/terminal';
import { complete } from './completion';
import type { Engine } from './engine';
import { HISTORY_SIZE, loadHistory, saveHistory } from './history';
import { NOTHING_KNOWN } from './reply';

const EXIT_ON_INTERRUPT = 130;

export class Prompt {
  readonly isInteractive = process.stdin.isTTY;
  /** Gives the lines as they come. */
  readonly reader: readline.Interface;
  known = NOTHING_KNOWN;
  /** An input is being evaluated. */
  isBusy = false;
  isClosed = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly engine: Engine,
    language: Language,
  ) {
    this.reader = readline.createInterface({
      input: process.stdin,
      crlfDelay: Infinity,
      ...(this.isInteractive && {
        output: terminal.out.isTerminal ? process.stdout : process.stderr,
        completer: (before: string) => complete(before, this.known, language),
        history: loadHistory(),
        historySize: HISTORY_SIZE,
        removeHistoryDuplicates: true,
      }),
    });
    // Node 20 turns this off while text is pasted, and then puts that text at the end of the line,
    // wherever the cursor is.
    Object.defineProperty(this.reader, 'isCompletionEnabled', {
      get: () => true,
      set: () => undefined,
    });
    this.reader.on('history', saveHistory);
    this.reader.on('SIGINT', () => (this.isBusy ? this.stopInput() : this.clearLine()));
    this.reader.on('close', () => {
      this.isClosed = true;
    });
  }

  /** The number that the next result will have. */
  get number(): number {
    return this.known.count + 1;
  }

  show(): void {
    if (this.isInteractive && !this.isClosed) {
      this.reader.setPrompt(`${this.number}> `);
      this.reader.prompt(true);
    }
  }

  private stopInput(): void {
    const isSecondTime = this.engine.interrupt();
    if (isSecondTime) {
      process.exit(EXIT_ON_INTERRUPT);
    }
    this.terminal.status('Stopping after this file. Ctrl-C again leaves the REPL.');
  }

  private clearLine(): void {
    if (this.reader.line === '') {
      this.terminal.say('\nTo leave, type ^exit or press Ctrl-D.');
    }
    // Ctrl-E goes to the end of the line, and Ctrl-U deletes back to its start.
    this.reader.write(null, { ctrl: true, name: 'e' });
    this.reader.write(null, { ctrl: true, name: 'u' });
    this.show();
  }
}
