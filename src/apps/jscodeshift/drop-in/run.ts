// One run as jscodeshift makes it: the command and `syngmod/Runner` share it.
import { availableParallelism } from 'node:os';
import type { Terminal } from '../../../project/report/terminal';
import type { FileChange } from '../../../project/runner/changes';
import type { Limits } from '../../../project/runner/job';
import { writeChanges } from '../../../project/runner/write';
import { usableNameOf } from '../../../project/workspace/encodings/names';
import { checkTransformFile, runTransformJob, type TransformSpec } from '../job';
import type { TransformOptions } from '../types';
import { selectFiles } from './files';
import type { DropInOptions, DropInResult } from './run-options';
import { StatusLog } from './status';

export interface DropInRequest {
  readonly transform: string;
  readonly paths: readonly string[];
  readonly options: DropInOptions;
  /** Only if the user named one. */
  readonly parser: string | undefined;
  readonly limits: Partial<Limits>;
}

export interface DropInEnding {
  readonly result: DropInResult;
  /**
   * A worker was lost, a change could not be written, or a file had an error with `failOnError`.
   */
  readonly hasFailed: boolean;
}

/** A value that names no encoding is no error, since the transform may have an `encoding` too. */
function encodingIn({ encoding }: DropInOptions, log: StatusLog): string | undefined {
  if (typeof encoding !== 'string') {
    return undefined;
  }
  const name = usableNameOf(encoding);
  if (name === undefined) {
    log.unknownEncoding(encoding);
  }
  return name;
}

function workersFor({ runInBand, cpus }: DropInOptions, files: number): number {
  const asked = runInBand ? 1 : Math.max(1, Math.floor(cpus || Infinity));
  return Math.min(asked, files, availableParallelism());
}

export async function runDropIn(request: DropInRequest, terminal: Terminal): Promise<DropInEnding> {
  const { transform, paths, options } = request;
  checkTransformFile(transform);
  const log = new StatusLog(terminal, options);
  const { files, missing, problems } = selectFiles(paths, options);
  const workers = workersFor(options, files.length);
  for (const path of missing) {
    log.missing(path);
  }
  log.start(files.length, workers);
  for (const problem of problems) {
    log.fileError(problem);
  }

  const { changes, hasLostWorker } = await transformFiles(request, files, workers, log);

  const { written, problems: unwritten } = writeChanges(changes);
  for (const file of written) {
    log.status('ok', file);
  }
  for (const { file, message } of unwritten) {
    log.status('error', file, `File writer error: ${message}`);
  }
  const result = log.finish();
  const failsOnError = Boolean(options.failOnError) && result.error > 0;
  return { result, hasFailed: hasLostWorker || unwritten.length > 0 || failsOnError };
}

/** Logs each file's status, but for the changes to write, which are not yet known to succeed. */
async function transformFiles(
  { transform, options, parser, limits }: DropInRequest,
  files: readonly string[],
  workers: number,
  log: StatusLog,
): Promise<{ changes: FileChange[]; hasLostWorker: boolean }> {
  // jscodeshift's own channel to its workers drops what JSON cannot hold.
  const sent = JSON.parse(JSON.stringify(options)) as TransformOptions;
  const spec: TransformSpec = { file: transform, options: sent, parser, markup: 'whole' };
  const poolOptions = { ...limits, workers, encoding: encodingIn(options, log) };
  const changes: FileChange[] = [];
  let hasLostWorker = false;
  await runTransformJob(spec, files, poolOptions, {
    result(outcome, file) {
      if (outcome.status === 'error') {
        log.status('error', file, `Transformation error (${outcome.reason}) in ${outcome.place}`);
        return;
      }
      if (outcome.status === 'ok') {
        log.change(outcome.change);
      }
      if (outcome.status === 'ok' && !options.dry) {
        changes.push(outcome.change);
      } else {
        log.status(outcome.status, file);
      }
    },
    quiet: (file) => log.status('skip', file),
    problem: (problem) => log.fileError(problem),
    lost({ file, message }) {
      hasLostWorker = true;
      log.status('error', file, `Transformation error (${message}) in ${transform}`);
    },
    failedLate(message) {
      hasLostWorker = true;
      log.failedLate(transform, message);
    },
    note: (note) => log.note(note),
  });
  return { changes, hasLostWorker };
}
