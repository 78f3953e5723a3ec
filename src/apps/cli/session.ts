// What every command that goes through files shares: choosing them, running a job, and reporting what went wrong.
import { SyngError } from '../../core/text/error';
import { sayAt } from '../../project/report/messages';
import { progressBar } from '../../project/report/progress';
import type { Terminal } from '../../project/report/terminal';
import { DEFAULT_LIMITS, type Job } from '../../project/runner/job';
import { type PoolOptions, runJob } from '../../project/runner/pool';
import { pathsIn } from '../../project/workspace/choosing/path-list';
import { ENCODING_EXPECTED, usableNameOf } from '../../project/workspace/encodings/names';
import { chooseFiles } from '../../project/workspace/files';
import type { Problem } from '../../project/workspace/problem';
import { inShard, type Shard } from '../../project/workspace/shard';
import { decodeUserText, readUserText } from '../../project/workspace/user-text';
import { type Arguments, type Flags, readCount } from './command';
import { readStandardInput } from './standard-input';

export const FILE_FLAGS: Flags = {
  ignore: { value: 'GLOB', repeats: true, describe: 'leave these out of a walk; may repeat' },
  gitignore: { describe: "Follow git's ignore rules (the default); --no-gitignore turns them off" },
  'files-from': {
    value: 'FILE',
    describe: 'take the paths in this file, one a line; - for standard input',
  },
  'stdin-filename': {
    value: 'NAME',
    describe: 'the name, and so the language, of the source that the path - reads',
  },
  encoding: {
    value: 'NAME',
    describe: 'the encoding of files that have no BOM, such as shift_jis',
  },
  shard: { value: 'I/N', describe: 'take share I of N, the same on every machine' },
  'max-file-size': {
    value: 'SIZE',
    describe: 'the largest file to read, as 500k or 64M; 32M by default',
  },
  timeout: { value: 'SECONDS', describe: 'the most time for one file; 60 by default' },
  workers: {
    value: 'N',
    describe: 'the most worker threads; one for each core by default, and none with 0 or 1',
  },
  parser: { value: 'NAME', choices: ['oxc', 'babel'], describe: 'The parser to try first' },
};

function readSize(text: string): number | undefined {
  const [, digits, unit = ''] = /^(\d+(?:\.\d+)?)\s*(?:([kmg])i?)?b?$/i.exec(text) ?? [];
  const size = Math.floor(
    Number(digits) * 1024 ** (unit ? 'kmg'.indexOf(unit.toLowerCase()) + 1 : 0),
  );
  return size > 0 ? size : undefined;
}

function readShard(text: string): Shard | undefined {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  return index >= 1 && index <= count ? { index, count } : undefined;
}

export function poolOptions(args: Arguments): PoolOptions {
  const workers = args.parsed('workers', 'a whole number', readCount);
  return {
    workers: workers === 1 ? 0 : workers,
    parser: args.string('parser') === 'babel' ? 'babel' : 'oxc',
    encoding: args.parsed('encoding', ENCODING_EXPECTED, usableNameOf),
    maxFileSize:
      args.parsed('max-file-size', 'a size, such as 500k or 64M', readSize) ??
      DEFAULT_LIMITS.maxFileSize,
    timeout:
      args.parsed('timeout', 'a number of seconds', (text) =>
        Number(text) > 0 ? Number(text) : undefined,
      ) ?? DEFAULT_LIMITS.timeout,
  };
}

/** `list` is a file, or `-` for standard input. */
export function listedPaths(list: string): string[] {
  return pathsIn(
    list === '-'
      ? decodeUserText(readStandardInput(), 'the list on standard input')
      : readUserText(list),
  );
}

/** Make it after the query has been checked and taken from the arguments: all positionals that are left are paths. */
export class Session {
  readonly problems: Problem[] = [];
  /** The files of this shard. */
  readonly files: readonly string[];
  /** The files of every shard. */
  readonly allFiles: readonly string[];
  readonly shard: Shard | undefined;
  /** `content` is set when the source comes from standard input. */
  readonly options: PoolOptions;

  constructor(
    args: Arguments,
    readonly terminal: Terminal,
    purpose: 'edit' | 'search' = 'edit',
  ) {
    const [paths, list, options] = [args.rest(), args.string('files-from'), poolOptions(args)];
    const shard = (this.shard = args.parsed('shard', 'a share, such as 2/8', readShard));
    if (paths.includes('-')) {
      if (paths.length > 1 || list !== undefined) {
        throw new SyngError('the path - reads standard input, and takes no other paths beside it.');
      }
      this.files = this.allFiles = [args.string('stdin-filename') ?? '<stdin>'];
      this.options = { ...options, content: readStandardInput() };
      return;
    }
    const { files, leftOut, problems } = chooseFiles({
      paths: paths.length === 0 && list === undefined ? ['.'] : paths,
      listed: list === undefined ? [] : listedPaths(list),
      ignore: args.strings('ignore'),
      gitignore: args.switch('gitignore'),
      namesLeftOut: purpose === 'edit',
    });
    const isOwn = (file: string): boolean => !shard || inShard(file, shard);
    for (const problem of problems) {
      this.report(problem);
    }
    for (const warning of leftOut.filter(({ file }) => isOwn(file))) {
      sayAt(terminal, 'warning', warning);
    }
    this.allFiles = files;
    this.files = files.filter(isOwn);
    this.options = options;
  }

  report(problem: Problem): void {
    this.problems.push(problem);
    sayAt(this.terminal, 'error', problem);
  }

  /** Results arrive in path order. */
  async run<Spec, Result>(
    job: Job<Spec, Result>,
    result: (result: Result, file: string) => void,
    files: readonly string[] = this.files,
  ): Promise<void> {
    await runJob(job, files, this.options, {
      result,
      problem: (problem) => this.report(problem),
      progress: progressBar(this.terminal),
    });
    this.terminal.status('');
  }
}
