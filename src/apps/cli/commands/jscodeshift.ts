import { SyngError } from '../../../core/text/error';
import { printable, type Terminal } from '../../../project/report/terminal';
import { dropIn, type TransformOptions } from '../../jscodeshift';
import { placesOf } from '../arguments';
import { Arguments, EXIT, type RawCommand } from '../command';
import { listedPaths, poolOptions } from '../session';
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
function limitsIn(
  options: TransformOptions,
  argv: readonly string[],
): ReturnType<typeof poolOptions> {
  const places = placesOf(['jscodeshift', ...argv]).slice(1);
  const values = ['timeout', 'max-file-size'].flatMap((name) => {
    const [value, place] = [
      options[name],
      places[argv.findIndex((word) => word.startsWith(`--${name}`))],
    ];
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    return value !== undefined && place ? [[name, [{ text, place }]] as const] : [];
  });
  return poolOptions(new Arguments([], new Map(values)));
}

async function run(argv: readonly string[], terminal: Terminal): Promise<number> {
  const asked = argv.find((word) => /^(-h|--help|--version)$/.test(word));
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
  return (await dropIn().runDropIn(request, terminal)).hasFailed ? FAILED : EXIT.done;
}

export const command: RawCommand = {
  name: 'jscodeshift',
  operands: 'ARGS…',
  summary: SUMMARY,

  runRaw: (argv, terminal) =>
    run(argv, terminal).catch((error: unknown) => {
      if (!(error instanceof SyngError)) {
        throw error;
      }
      terminal.say(
        printable(error.file === undefined ? `syngmod: ${error.message}` : error.message),
      );
      return FAILED;
    }),
};
