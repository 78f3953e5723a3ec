// Reads lines, from a person or from a script, until the input ends.
import readline from 'node:readline';
import type { Terminal } from '../../project/report/terminal';
import { complete } from './completion';
import { startEngine, type EngineOptions } from './engine';
import type { Reply } from './evaluator';
import { HISTORY_SIZE, loadHistory, saveHistory } from './history';
import { Presenter } from './presenter';

const INTERRUPTED = 130;

/** Gives whether a script met an error. A person has seen theirs already. */
export async function runRepl(
  options: EngineOptions,
  terminal: Terminal,
): Promise<{ hasFailed: boolean }> {
  const engine = await startEngine(options);
  const presenter = new Presenter(terminal);
  const isInteractive = process.stdin.isTTY;
  let known: Reply['known'] = { count: 0, names: [], macros: [] };
  const state = { isBusy: false, isClosed: false };
  const reader = readline.createInterface({
    input: process.stdin,
    crlfDelay: Infinity,
    ...(isInteractive && {
      output: terminal.out.isTerminal ? process.stdout : process.stderr,
      completer: (before: string) => complete(before, known),
      history: loadHistory(),
      historySize: HISTORY_SIZE,
      removeHistoryDuplicates: true,
    }),
  });
  // Node 20 turns this off while text is pasted, and then puts that text at the end of the line, wherever the cursor is.
  Object.defineProperty(reader, 'isCompletionEnabled', { get: () => true, set: () => undefined });
  const prompt = (): void => {
    if (!isInteractive || state.isClosed) {
      return;
    }
    reader.setPrompt(`${known.count + 1}> `);
    reader.prompt(true);
  };
  reader.on('history', saveHistory).on('close', () => (state.isClosed = true));
  reader.on('SIGINT', () => {
    if (state.isBusy && engine.interrupt()) {
      process.exit(INTERRUPTED);
    }
    if (state.isBusy) {
      terminal.status('Stopping after this file. Ctrl-C again leaves the REPL.');
      return;
    }
    if (reader.line === '') {
      terminal.say('\nTo leave, type ^exit or press Ctrl-D.');
    }
    reader.write(null, { ctrl: true, name: 'e' });
    reader.write(null, { ctrl: true, name: 'u' });
    prompt();
  });

  if (isInteractive) {
    terminal.say('Type a query, such as (call ajax). Tab completes, and ^help lists the rest.');
  }
  prompt();
  let lineNumber = 0;
  try {
    for await (const line of reader) {
      // Errors give the number of the prompt, or of the line in the script.
      lineNumber = isInteractive ? known.count + 1 : lineNumber + 1;
      state.isBusy = true;
      const reply = await engine.run({ name: 'repl', text: '\n'.repeat(lineNumber - 1) + line });
      state.isBusy = false;
      known = reply.known;
      presenter.present(reply);
      if (reply.command === 'exit') {
        break;
      }
      prompt();
    }
    if (isInteractive && state.isClosed) {
      terminal.say('');
    }
    presenter.end();
  } finally {
    reader.close();
    engine.stop();
  }
  return { hasFailed: presenter.hasFailed && !isInteractive };
}
