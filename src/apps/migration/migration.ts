// A change to many files at once, where what happens to one depends on the others.
import type { Edit } from '../../core/text/edits';
import type { Range } from '../../core/text/range';
import type { MigrationScript } from './script';
import type { MigrationFinding } from './script-types';

export interface MigrationOption {
  /** What its value is called in help. */
  readonly value: string;
  readonly describe: string;
  readonly choices?: readonly string[];
  readonly repeats?: boolean;
}

/** Every value that `--option` gave for each key. */
export type MigrationOptions = Readonly<Partial<Record<string, readonly string[]>>>;

export interface Survey<Facts> {
  readonly facts: Facts;
  /** Whether `convert` has anything to do or to say here. */
  readonly hasWork: boolean;
  /** With any of these, in any file, nothing is converted. */
  readonly obstacles: readonly MigrationFinding[];
  /** Places to list as left, which `convert` will not be shown. */
  readonly left?: readonly MigrationFinding[];
}

/**
 * Files that bear on the work but are not converted, such as server templates and `package.json`.
 */
export interface MigrationSurroundings<Facts> {
  /**
   * Which files to look at, in all of the working directory. The scripts in them go to the
   * migration's `survey`.
   */
  takes(path: string): boolean;
  /**
   * Sees the whole text of such a file. A finding inside a script that parses is dropped, since the
   * migration's `survey` has seen it.
   */
  survey(
    file: { path: string; text: string },
    options: MigrationOptions,
  ): Survey<Facts> | undefined;
}

/** Lines for the summary of a run: before the places that were left, and before the last count. */
export interface SummaryNotes {
  readonly opening: readonly string[];
  readonly closing: readonly string[];
}

export interface MigrationRun {
  readonly isWritten: boolean;
  /** The command as it was given, ready for a shell. */
  readonly command: string;
}

export interface PlanSetting {
  readonly options: MigrationOptions;
  /** The source comes from standard input, so no other file can be made. */
  readonly isAlone: boolean;
  /** The text of a file, if there is one. */
  readonly read: (path: string) => string | undefined;
}

export interface Conversion<Needs> {
  readonly edits: readonly Edit[];
  readonly converted: readonly Range[];
  readonly left: readonly MigrationFinding[];
  readonly warnings: readonly MigrationFinding[];
  /** What the edits ask of `generate`. */
  readonly needs: Needs;
}

/** Text for a new file, or for the end of one that exists. */
export interface GeneratedText {
  readonly path: string;
  readonly text: string;
}

/** `survey` and `convert` run on worker threads, so `Facts`, `Plan` and `Needs` are plain data. */
export interface Migration<Facts = unknown, Plan = unknown, Needs = unknown> {
  readonly summary: string;
  readonly options: Readonly<Record<string, MigrationOption>>;
  /** What to do about the obstacles. */
  readonly obstacleAdvice: string;
  /** Said once, after a run that converted something. */
  readonly closingNote?: string;
  readonly surroundings?: MigrationSurroundings<Facts>;
  /**
   * Whether the run may go on though a file could not be surveyed. By default it stops, since the
   * file may hold an obstacle.
   */
  ignoresObstacles?(options: MigrationOptions): boolean;
  /** Sees every script of every shard, before anything is converted. */
  survey(script: MigrationScript, options: MigrationOptions): Survey<Facts> | undefined;
  /** Throws a `SyngError` if the work cannot be done as asked. */
  plan(facts: readonly Facts[], setting: PlanSetting): Plan;
  convert(script: MigrationScript, plan: Plan): Conversion<Needs>;
  generate(needs: readonly Needs[], plan: Plan): GeneratedText[];
  notes?(needs: readonly Needs[], plan: Plan, run: MigrationRun): SummaryNotes;
}
