// A command's `--help`.
import type { Argv } from 'yargs';
import type { Arguments } from './arguments';
import { type Command, type Flag, flagsOf } from './command';
import { yargs } from './packages';

/** For yargs, whose type definitions predate this method. */
interface ConfigurableUsage {
  usageConfiguration(settings: object): void;
}

function describeFlag({ describe, value, choices }: Flag): string {
  if (choices) {
    return `${describe}: ${choices.join(', ')}`;
  }
  return value ? `${value}: ${describe}` : describe;
}

function usageOf(command: Command): Promise<string> {
  const parser = yargs()().scriptName('syngmod').locale('en').help(false).version(false);
  for (const [name, flag] of Object.entries(flagsOf(command))) {
    const { alias } = flag;
    parser.option(name, { describe: describeFlag(flag), ...(alias && { alias }) });
  }
  parser.usage(`syngmod ${command.name} ${command.operands}\n\n${command.summary}`).wrap(100);
  (parser as Argv & ConfigurableUsage).usageConfiguration({ 'hide-types': true });
  return parser.getHelp();
}

export async function helpFor(command: Command, args: Arguments): Promise<string> {
  // Examples are not given to yargs, which would break their lines and replace their `$0`.
  const examples = command.examples.map(([line, purpose]) => `  # ${purpose}\n  syngmod ${line}`);
  const sections = [await usageOf(command), `Examples:\n${examples.join('\n\n')}`];
  if (command.epilogue) {
    sections.push(command.epilogue(args));
  }
  return sections.join('\n\n');
}
