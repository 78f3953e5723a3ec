// The two passes of a migration, as jobs for the pool. The workers run them from task.ts.
import path from 'node:path';
import type { ReplacementStyle } from '../../core/edit/plan/model';
import type { Range } from '../../core/text/range';
import type { FileChange, Remark } from '../../project/runner/changes';
import type { Job } from '../../project/runner/job';
import type { MigrationSource } from './load';
import type { MigrationOptions } from './migration';

export interface PassSpec extends MigrationSource {
  /**
   * Pages that only a walk found. Where one turns out to be a server template, it is surveyed and
   * not converted.
   */
  readonly walkedPages: readonly string[];
}

export interface SurveySpec extends PassSpec {
  readonly options: MigrationOptions;
  /** The files are the migration's surroundings, outside the given paths. */
  readonly isOutside: boolean;
}

export interface ConvertSpec extends PassSpec {
  readonly plan: unknown;
  readonly keepImports: boolean | undefined;
  readonly strict: boolean | undefined;
  readonly style: ReplacementStyle | undefined;
}

export interface FileSurvey {
  readonly facts: readonly unknown[];
  readonly hasWork: boolean;
  readonly obstacles: readonly Remark[];
  readonly left: readonly Remark[];
}

export interface FileConversion {
  readonly change: FileChange;
  readonly converted: readonly Range[];
  readonly left: readonly Remark[];
  readonly needs: readonly unknown[];
}

const TASK = { path: path.join(__dirname, 'task.js') };

export function surveyJob(spec: SurveySpec): Job<SurveySpec, FileSurvey> {
  return { module: TASK, spec, isForeign: spec.file !== undefined };
}

export function convertJob(spec: ConvertSpec): Job<ConvertSpec, FileConversion> {
  return { module: TASK, spec, isForeign: spec.file !== undefined };
}
