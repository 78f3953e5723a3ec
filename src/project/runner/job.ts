// A job is the work for all files, as plain data. Each worker makes a task of it, and runs that on
// one file after another.
import type { Language } from '../../core/language';
import type { Need } from '../../core/query/match/needs';
import type { Document } from '../../core/tree/document';
import type { Encoding } from '../workspace/encoding';
import type { Problem } from '../workspace/problem';
import { DEFAULT_MAX_FILE_SIZE } from '../workspace/read';

/** The modules in `tasks`, which the worker's bundle holds. */
export type BuiltInTask = 'find' | 'rewrite' | 'check' | 'check-with-fixes';

/** A module that exports `createTask`: a built-in one, or any other by its path. */
export type TaskModule = BuiltInTask | { readonly path: string };

export interface Job<Spec, Result> {
  readonly module: TaskModule;
  /** What `createTask` is given. It is plain data, since it is copied to each worker. */
  readonly spec: Spec;
  /**
   * The job runs a user's code. Its pending work and exit handlers get time to finish, and its heap
   * gets more room.
   */
  readonly isForeign?: boolean;
  /** It is never set, and only carries the type. */
  readonly result?: Result;
}

export interface TaskInput {
  readonly document: Document;
  readonly encoding: Encoding;
}

export interface Task<Result> {
  /** A file that lacks these words is passed over. */
  readonly need?: Need | undefined;
  /**
   * With this, each file is read in the language of its extension, and in this one if that does not
   * tell. Without it, every file is JavaScript.
   */
  readonly language?: Language | undefined;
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

/** It is told of each file in the order of the files, whichever worker finishes first. */
export interface JobListener<Result, Note = never> {
  readonly result: (result: Result, file: string) => void;
  readonly problem: (problem: Problem) => void;
  /** For a file whose worker died or ran out of time. Without it, `problem` is told. */
  readonly lost?: (problem: Problem) => void;
  /** For work of a foreign job that was still pending after a worker's last file, and failed. */
  readonly failedLate?: (message: string) => void;
  /** A file's notes come before its result. One that belongs to no file comes at once. */
  readonly note?: (note: Note) => void;
  /** For a file that gave nothing. */
  readonly quiet?: (file: string) => void;
  readonly progress?: (done: number, total: number) => void;
}
