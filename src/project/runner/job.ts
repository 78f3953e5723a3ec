// A job is the work for all files, as plain data. Each worker makes a task of it, to run on a file.
import type { Need } from '../../core/query/match/screen';
import type { Document } from '../../core/tree/document';
import type { Encoding } from '../workspace/encoding';
import { DEFAULT_MAX_FILE_SIZE } from '../workspace/read';

/** The modules in `tasks`, which the worker's bundle holds. */
export type BuiltInTask = 'find' | 'rewrite' | 'check' | 'check-with-fixes';

/** A module that exports `createTask`: a built-in one, or any other by its path. */
export type TaskModule = BuiltInTask | { readonly path: string };

/** Work for every file. `spec` is plain data. */
export interface Job<Spec, Result> {
  readonly module: TaskModule;
  readonly spec: Spec;
  /** For a job that runs a user's code: its pending work and exit handlers get time to finish, and its heap more room. */
  readonly isForeign?: boolean;
  /** Never set: it only carries the type. */
  readonly result?: Result;
}

export interface TaskInput {
  readonly document: Document;
  readonly encoding: Encoding;
}

export interface Task<Result> {
  /** A file that lacks these words is passed over. */
  readonly need?: Need | undefined;
  /** Gives nothing for a file with nothing to report. What it throws costs that file only. */
  readonly run: (input: TaskInput) => Result | undefined | Promise<Result | undefined>;
}

/** Sends plain data to the listener's `note`. It arrives even if the file then costs the worker. */
export type SendNote<Note> = (note: Note) => void;

export type CreateTask<Spec, Result, Note = never> = (
  spec: Spec,
  note: SendNote<Note>,
) => Task<Result> | Promise<Task<Result>>;

export interface Limits {
  /** In bytes. */
  readonly maxFileSize: number;
  /** In seconds, for one file. */
  readonly timeout: number;
}

export const DEFAULT_LIMITS: Limits = { maxFileSize: DEFAULT_MAX_FILE_SIZE, timeout: 60 };
