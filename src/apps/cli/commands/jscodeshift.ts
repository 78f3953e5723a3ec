import { SyngError } from '../../../core/text/error';
import type { Terminal } from '../../../project/report/terminal';
import type { PoolOptions } from '../../../project/runner/pool';
import { dropIn, type TransformOptions } from '../../jscodeshift';
import { type Argument, Arguments, placedArguments } from '../arguments';
import { errorText, EXIT, type RawCommand } from '../command';
import { listedPaths, poolOptions } from '../file-flags';
import { version } from '../version';

/** jscodeshift has one exit code for every failure. */
const FAILED = 1;

const SUMMARY =
  "Run a transform with jscodeshift's own command line. It writes, unless --dry is given.";

const help = (): string => `syngmod jscodeshift [-t TRANSFORM] [flags] PATH…

${SUMMARY}

Options:
${dropIn().flagHelp()}

A switch has a --no- form. Every flag, known or not, reaches the transform's options.

Examples:
  # Change the files; \`syngmod undo\` takes it back
  syngmod jscodeshift -t transform.js src

  # Print a patch, and write nothing
  syngmod jscodeshift -t transform.js src --dry --diff --silent
`;

function versions(): string {
  const { versionOf } = dropIn();
  const parts = {
    babel: '@babel/core',
    babylon: '@babel/parser',
    flow: 'flow-parser',
    recast: 'recast',
  };
  const rows = Object.entries(parts).map(([label, name]) => ` - ${label}: ${versionOf(name)}\n`);
  return `jscodeshift: ${versionOf('jscodeshift')}\n${rows.join('')} - syngmod: ${version()}\n`;
}

/** The limits are checked as every other command checks them. */
function limitsIn(options: TransformOptions, argv: readonly string[]): PoolOptions {
  const written = placedArguments(['jscodeshift', ...argv]);
  const values = new Map<string, Argument[]>();
  for (const name of ['timeout', 'max-file-size']) {
    const value = options[name];
    const flag = written.find(({ text }) => text.startsWith(`--${name}`));
    if (value !== undefined && flag) {
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      values.set(name, [{ text, place: flag.place }]);
    }
  }
  return poolOptions(new Arguments([], values));
}

async function run(argv: readonly string[], terminal: Terminal): Promise<number> {
  const asked = argv.find((word) => ['-h', '--help', '--version'].includes(word));
  if (asked) {
    terminal.out.write(asked === '--version' ? versions() : help());
    return EXIT.done;
  }
  const { options, paths, namesParser } = dropIn().readCommandLine(argv);
  if (paths.length === 0 && !options['stdin']) {
    throw new SyngError(
      'You have to provide at least one file/directory to transform. See --help.',
    );
  }
  const request = {
    transform: String(options['transform']),
    paths: options['stdin'] ? listedPaths('-') : paths,
    options,
    parser: namesParser ? String(options['parser']) : undefined,
    limits: limitsIn(options, argv),
  };
  const { hasFailed } = await dropIn().runDropIn(request, terminal);
  return hasFailed ? FAILED : EXIT.done;
}

export const command: RawCommand = {
  name: 'jscodeshift',
  operands: 'ARGS…',
  summary: SUMMARY,

  async runRaw(argv, terminal) {
    try {
      return await run(argv, terminal);
    } catch (error) {
      if (!(error instanceof SyngError)) {
        throw error;
      }
      terminal.say(errorText(error));
      return FAILED;
    }
  },
};
