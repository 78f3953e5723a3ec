// The job of calling a transform on files, as the main thread sees it.
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../core/text/error';
import type { FileChange } from '../../project/runner/changes';
import { DEFAULT_LIMITS, type Job, type JobListener } from '../../project/runner/job';
import { type PoolOptions, runJob } from '../../project/runner/pool';
import type { PrintedNote } from './contain';
import type { TransformOptions } from './types';

export interface TransformSpec {
  /** The transform's path, as it was typed. */
  readonly file: string;
  readonly options: TransformOptions;
  /** Only if the user named one. */
  readonly parser: string | undefined;
  /** Whether a page or a component is given whole, as by jscodeshift, or one script at a time. */
  readonly markup: 'whole' | 'scripts';
  readonly macros?: readonly string[];
  /** Paths as they were typed, by the spelling that they are shown in. */
  readonly typed?: ReadonlyMap<string, string>;
}

export interface TimedSpec extends TransformSpec {
  /** In seconds, for one file. */
  readonly timeout: number;
}

/** What came of one file. A skipped file has no outcome. */
export type TransformOutcome =
  | { readonly status: 'ok'; readonly change: FileChange }
  | { readonly status: 'nochange' }
  /** `place` names the transform. */
  | { readonly status: 'error'; readonly reason: string; readonly place: string };

export type TransformNote =
  | PrintedNote
  | { readonly kind: 'report'; readonly file: string; readonly message: string }
  | { readonly kind: 'stat'; readonly name: string; readonly quantity: number };

export function checkTransformFile(file: string): void {
  if (/^https?:\/\//i.test(file)) {
    throw new SyngError(
      `${file} is a URL, and code is never run from one. Download it, read it, and name the file.`,
    );
  }
  if (!fs.existsSync(file)) {
    throw new SyngError(`Transform file ${file} does not exist.`);
  }
}

/** Rejects if the transform cannot be loaded. */
export async function runTransformJob(
  spec: TransformSpec,
  files: readonly string[],
  options: PoolOptions,
  listener: JobListener<TransformOutcome, TransformNote>,
): Promise<void> {
  const timed = { ...spec, timeout: options.timeout ?? DEFAULT_LIMITS.timeout };
  const job: Job<TimedSpec, TransformOutcome> = {
    module: { path: path.join(__dirname, 'task.js') },
    spec: timed,
    isForeign: true,
  };
  try {
    await runJob(job, files, options, listener);
  } catch (error) {
    if (!(error instanceof SyngError)) {
      throw error;
    }
    throw new SyngError(`the transform ${spec.file} cannot be loaded: ${error.message}`);
  }
}

/** The totals of `api.stats`. */
export class Stats {
  private readonly totals = new Map<string, number>();

  add(name: string, quantity: number): void {
    this.totals.set(name, (this.totals.get(name) ?? 0) + quantity);
  }

  lines(): string[] {
    return [...this.totals.keys()].sort().map((name) => `${name}: ${this.totals.get(name) ?? 0}`);
  }

  toObject(): Record<string, number> {
    return Object.fromEntries(this.totals);
  }
}
