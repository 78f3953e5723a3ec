import { SyngError } from '../../core/text/error';
import { didYouMean } from '../../core/text/nearest';
import { ClosedPipe } from '../../project/report/terminal';
import { placedArguments } from './arguments';
import { type Command, errorText, EXIT, type RawCommand } from './command';
import { CommandTerminal } from './command-terminal';
import { helpFor } from './help';
import { parseArguments } from './parse-arguments';
import { version } from './version';

/* eslint-disable @typescript-eslint/no-require-imports -- a run loads only its own command */
const COMMAND_MODULES: Readonly<Record<string, () => unknown>> = {
  find: (): unknown => require('./commands/find'),
  rewrite: (): unknown => require('./commands/rewrite'),
  run: (): unknown => require('./commands/run'),
  check: (): unknown => require('./commands/check'),
  test: (): unknown => require('./commands/test'),
  undo: (): unknown => require('./commands/undo'),
  journal: (): unknown => require('./commands/journal'),
  jscodeshift: (): unknown => require('./commands/jscodeshift'),
  explain: (): unknown => require('./commands/explain'),
  repl: (): unknown => require('./commands/repl'),
};
/* eslint-enable @typescript-eslint/no-require-imports */

const COMMANDS = Object.keys(COMMAND_MODULES);

function load(name: string): Command | RawCommand {
  return (COMMAND_MODULES[name]?.() as { command: Command | RawCommand }).command;
}

function overviewRow({ name, operands, summary }: Command | RawCommand): string {
  const usage = `${name} ${operands}`;
  const firstSentence = summary.replace(/\. .*|\.$/, '');
  return `  ${usage.padEnd(38)}${firstSentence}`;
}

function overview(): string {
  const rows = COMMANDS.map(load).map(overviewRow);
  return [
    'syngmod: exact, fast codemods for JavaScript, TypeScript, Python and Rust.',
    `Commands:\n${rows.join('\n')}`,
    "Example:\n  syngmod rewrite '(call ajax $url)' -r 'fetch($url)' src",
    'Each command has a --help of its own.',
  ].join('\n\n');
}

async function dispatch(argv: readonly string[], terminal: CommandTerminal): Promise<number> {
  const [name, topic] = argv;
  const show = (text: string): number => {
    terminal.out.write(`${text}\n`);
    return EXIT.done;
  };
  if (name === undefined) {
    throw new SyngError(`a command is missing.\n\n${overview()}`);
  }
  if (name === '--version' || name === '-v') {
    return show(version());
  }
  if (name === '--help' || name === '-h' || name === 'help') {
    const isAboutCommand = topic !== undefined && COMMANDS.includes(topic);
    return isAboutCommand ? dispatch([topic, '--help'], terminal) : show(overview());
  }
  if (!COMMANDS.includes(name)) {
    const place = placedArguments(argv)[0]?.place;
    throw new SyngError(`unknown command ${name}.${didYouMean(name, COMMANDS)}`, place);
  }
  const command = load(name);
  if ('runRaw' in command) {
    return command.runRaw(argv.slice(1), terminal);
  }
  const args = parseArguments(command, argv);
  if (args.switch('help')) {
    return show(await helpFor(command, args));
  }
  const run = (): number | Promise<number> => command.run(args, terminal);
  return command.onlyPrints?.(args) ? terminal.endingWithReader(run) : run();
}

/** Gives the exit code. It prints every error, and never a stack trace. */
export async function main(argv: readonly string[]): Promise<number> {
  const terminal = new CommandTerminal();
  try {
    const code = await dispatch(argv, terminal);
    terminal.flush();
    return code;
  } catch (error) {
    if (error instanceof ClosedPipe) {
      return EXIT.done;
    }
    sayError(error, terminal);
    return EXIT.error;
  }
}

function sayError(error: unknown, terminal: CommandTerminal): void {
  try {
    terminal.say(errorText(error));
  } catch {
    // The output may be on a full disk. The exit code still tells.
  }
}
