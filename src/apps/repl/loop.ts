// Reads lines, from a person or from a script, until the input ends.
import type { Terminal } from '../../project/report/terminal';
import { languageNamed } from '../../project/workspace/languages';
import { type EngineOptions, startEngine } from './engine';
import { Presenter } from './presenter';
import { Prompt } from './prompt';

/** Gives whether a script met an error. A person has seen theirs already. */
export async function runRepl(
  options: EngineOptions,
  terminal: Terminal,
): Promise<{ hasFailed: boolean }> {
  const engine = await startEngine(options);
  const presenter = new Presenter(terminal);
  const prompt = new Prompt(terminal, engine, languageNamed(options.language));
  const { isInteractive, reader } = prompt;
  if (isInteractive) {
    terminal.say('Type a query, such as (call ajax). Tab completes, and ^help lists the rest.');
  }
  prompt.show();
  let lineNumber = 0;
  try {
    for await (const line of reader) {
      // Errors give the number of the prompt, or of the line in the script.
      lineNumber = isInteractive ? prompt.number : lineNumber + 1;
      prompt.isBusy = true;
      const reply = await engine.run({ name: 'repl', text: '\n'.repeat(lineNumber - 1) + line });
      prompt.isBusy = false;
      prompt.known = reply.known;
      presenter.present(reply);
      if (reply.command === 'exit') {
        break;
      }
      prompt.show();
    }
    // Ctrl-D leaves the cursor on the line of the prompt.
    if (isInteractive && prompt.isClosed) {
      terminal.say('');
    }
    presenter.end();
  } finally {
    reader.close();
    engine.stop();
  }
  return { hasFailed: presenter.hasFailed && !isInteractive };
}
