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
  /** A worker was lost, a change could not be written, or `failOnError` is set and a file had an error. */
  readonly hasFailed: boolean;
}

/** A value that names no encoding is no error, since the transform may have an option of this name. */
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

export async function runDropIn(request: DropInRequest, terminal: Terminal): Promise<DropInEnding> {
  const { transform, paths, options, parser, limits } = request;
  checkTransformFile(transform);
  const log = new StatusLog(terminal, options);
  const { files, missing, problems } = selectFiles(paths, options);
  const most = options.runInBand ? 1 : Math.max(1, Math.floor(options.cpus || Infinity));
  const workers = Math.min(most, files.length, availableParallelism());
  for (const path of missing) {
    log.missing(path);
  }
  log.start(files.length, workers);
  for (const { file, message } of problems) {
    log.status('error', file, `File error: ${message}`);
  }

  const changes: FileChange[] = [];
  let lost = 0;
  // As through jscodeshift's own channel, which drops what JSON cannot hold.
  const sent = JSON.parse(JSON.stringify(options)) as TransformOptions;
  const spec: TransformSpec = { file: transform, options: sent, parser, markup: 'whole' };
  await runTransformJob(
    spec,
    files,
    { ...limits, workers, encoding: encodingIn(options, log) },
    {
      result(verdict, file) {
        if (verdict.status === 'error') {
          log.status('error', file, `Transformation error (${verdict.reason}) in ${verdict.place}`);
          return;
        }
        if (verdict.status === 'ok') {
          log.change(verdict.change);
        }
        if (verdict.status === 'ok' && !options.dry) {
          changes.push(verdict.change);
        } else {
          log.status(verdict.status, file);
        }
      },
      quiet: (file) => log.status('skip', file),
      problem: ({ file, message }) => log.status('error', file, `File error: ${message}`),
      lost({ file, message }) {
        lost += 1;
        log.status('error', file, `Transformation error (${message}) in ${transform}`);
      },
      failedLate(message) {
        lost += 1;
        log.failedLate(transform, message);
      },
      note: (note) => log.note(note),
    },
  );

  const { written, problems: unwritten } = writeChanges(changes);
  for (const file of written) {
    log.status('ok', file);
  }
  for (const { file, message } of unwritten) {
    log.status('error', file, `File writer error: ${message}`);
  }
  const result = log.finish();
  const hasLostWork = lost > 0 || unwritten.length > 0;
  return { result, hasFailed: hasLostWork || (Boolean(options.failOnError) && result.error > 0) };
}
