// What every command that goes through files shares: choosing them, running a job, and reporting
// what went wrong.
import type { Language } from '../../core/language';
import { SyngError } from '../../core/text/error';
import { sayAt } from '../../project/report/messages';
import { progressBar } from '../../project/report/progress';
import type { Terminal } from '../../project/report/terminal';
import type { Job } from '../../project/runner/job';
import { type PoolOptions, runJob } from '../../project/runner/pool';
import type { SearchNote } from '../../project/runner/tasks/notes';
import { chooseFiles } from '../../project/workspace/files';
import type { Problem } from '../../project/workspace/problem';
import { inShard, type Shard } from '../../project/workspace/shard';
import type { Arguments } from './arguments';
import { listedPaths, poolOptions, shardOption } from './file-flags';
import { otherLanguageHint } from './language-flag';
import type { OtherReadings } from './other-readings';
import { readStandardInput } from './standard-input';
import { Unsearched } from './unsearched';

interface SessionDetails {
  /** An edit is the default. */
  readonly purpose?: 'edit' | 'search';
  /** Those of the query or the rules. A transform has none, and is for JavaScript. */
  readonly languages?: readonly Language[];
}

interface RunDetails<Note> {
  /** All of the session's own, if it is left out. */
  readonly files?: readonly string[];
  readonly note?: (note: Note) => void;
}

/**
 * Make it after the query has been checked and taken from the arguments, since it takes all the
 * positionals that are left for paths.
 */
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
    { purpose = 'edit', languages }: SessionDetails = {},
  ) {
    const paths = args.rest();
    const list = args.string('files-from');
    const options = poolOptions(args);
    const shard = shardOption(args);
    this.shard = shard;
    if (paths.includes('-')) {
      if (paths.length > 1 || list !== undefined) {
        throw new SyngError('the path - reads standard input, and takes no other paths beside it.');
      }
      this.files = [args.string('stdin-filename') ?? '<stdin>'];
      this.allFiles = this.files;
      this.options = { ...options, content: readStandardInput() };
      return;
    }
    const namesNoPath = paths.length === 0 && list === undefined;
    const { files, leftOut, problems, languagesSeen } = chooseFiles({
      languages: languages?.map(({ name }) => name),
      paths: namesNoPath ? ['.'] : paths,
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
    const hint = languages && files.length === 0 && otherLanguageHint(languages, languagesSeen);
    if (hint) {
      terminal.say(hint);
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
  async run<Spec, Result, Note>(
    job: Job<Spec, Result>,
    result: (result: Result, file: string) => void,
    { files = this.files, note }: RunDetails<Note> = {},
  ): Promise<void> {
    await runJob(job, files, this.options, {
      result,
      ...(note && { note }),
      problem: (problem) => this.report(problem),
      progress: progressBar(this.terminal),
    });
    this.terminal.status('');
  }

  /** Runs the job of a query or of rules, and reports what it could not search. */
  async search<Spec, Result>(
    job: Job<Spec, Result>,
    result: (result: Result, file: string) => void,
    readings?: OtherReadings,
  ): Promise<void> {
    const unsearched = new Unsearched();
    const note = (each: SearchNote): void => {
      unsearched.add(each);
      readings?.add(each);
    };
    await this.run(job, result, { note });
    unsearched.report(this.terminal);
  }
}
