import type { Query } from '../../core/query/query';
import type { Found } from '../../core/query/searching/found';
import { templateSource } from '../../core/template/parts';
import { applyEdits } from '../../core/text/edits';
import { SyngError } from '../../core/text/error';
import { changeData, type ChangeData, type FileChange } from '../../project/runner/changes';
import { Formatter } from '../../project/runner/formatting';
import type { Job } from '../../project/runner/job';
import { type PoolOptions, runJob } from '../../project/runner/pool';
import { findJob } from '../../project/runner/tasks/find';
import { createTask, rewriteJob, type RewriteSpec } from '../../project/runner/tasks/rewrite';
import { writeChanges } from '../../project/runner/write';
import { languageOfPaths } from '../../project/workspace/choosing/path-language';
import { compileFor, languageOfQuery, type QueryInput } from '../../project/workspace/compile';
import { encodingOption } from '../../project/workspace/encodings/names';
import { chooseFiles, type FileChoice } from '../../project/workspace/files';
import type { Problem } from '../../project/workspace/problem';
import { type LibraryRewriteOptions, rewriteOptionsOf } from './rewrite';

export interface RunOptions
  extends
    Omit<LibraryRewriteOptions, 'filename'>,
    Pick<FileChoice, 'ignore' | 'gitignore'>,
    Omit<PoolOptions, 'content'> {
  /** As `-r`. With neither this nor a `:replace` in the query, the run only searches. */
  readonly template?: string | undefined;
  /** Writes the changes, with a journal for `syngmod undo`. */
  readonly write?: boolean | undefined;
}

export interface FileResult extends ChangeData {
  /** The whole new text, without a BOM. */
  readonly code: string;
}

export interface RunResult {
  /** Of a search, in path order, as `--format json` gives them. */
  readonly matches: readonly Found[];
  /** Of a rewrite: each file with an edit, a refusal or a warning. */
  readonly files: readonly FileResult[];
  readonly written: readonly string[];
  /** Files that could not be read, parsed or written. The others are still done. */
  readonly errors: readonly Problem[];
}

/** Searches or rewrites files, folders and globs on worker threads, as the command line does. */
export async function runOnFiles(
  paths: string | readonly string[],
  query: QueryInput,
  options: RunOptions = {},
): Promise<RunResult> {
  const given: unknown[] = [paths].flat();
  if (!given.every((path) => typeof path === 'string')) {
    throw new SyngError('the paths come first, as a string or an array of strings.');
  }
  const compiled = compileFor(query, options, languageOfPaths(given));
  const language = compiled.language.name;
  const spec = rewriteSpec(compiled, options);
  const poolOptions = { ...options, encoding: encodingOption(options.encoding) };
  const { files, problems } = chooseFiles({
    paths: given,
    languages: [language],
    ignore: options.ignore,
    gitignore: options.gitignore,
  });
  const errors = [...problems];
  const run = async <Result>(job: Job<unknown, Result>): Promise<Result[]> => {
    const results: Result[] = [];
    await runJob(job, files, poolOptions, {
      result: (each) => results.push(each),
      problem: (each) => errors.push(each),
    });
    return results;
  };
  if (!spec) {
    const found = await run(
      findJob({ language, form: compiled.form, withCaptures: true, withText: false }),
    );
    return { matches: found.flatMap(({ matches }) => matches), files: [], written: [], errors };
  }
  const formatter = new Formatter();
  const unformatted = await run(rewriteJob(spec));
  const changes = unformatted.map((change) => formatter.format(change));
  const { written, problems: unwritten } = writeChanges(options.write ? changes : []);
  return {
    matches: [],
    files: changes.map(fileResult),
    written,
    errors: [...errors, ...unwritten],
  };
}

/** Gives nothing for a run that only searches. */
function rewriteSpec(query: Query, options: RunOptions): RewriteSpec | undefined {
  const { form, replaceClauses } = query;
  const language = languageOfQuery(query);
  const { template, write } = options;
  const onlySearches = template === undefined && replaceClauses.length === 0 && !write;
  if (onlySearches) {
    return undefined;
  }
  if (template !== undefined && typeof template !== 'string') {
    throw new SyngError(
      'the template must be a string, since workers fill it. For a function, use rewrite().',
    );
  }
  const spec = {
    language: language.name,
    form,
    template: template === undefined ? undefined : templateSource('template', template),
    options: rewriteOptionsOf(language, options),
  };
  // A bad template is thrown from here, with its place, before any file is read.
  createTask(spec);
  return spec;
}

function fileResult(change: FileChange): FileResult {
  return { ...changeData(change), code: applyEdits(change.before ?? '', change.edits) };
}
