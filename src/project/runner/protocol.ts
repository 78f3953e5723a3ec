// What the main thread and its workers say to each other.
import type { Problem } from '../workspace/problem';
import type { Job } from './job';

export const enum FileStatus {
  Waiting,
  /** Done, with nothing to report. */
  Quiet,
}

/** It stands in a worker's `current` cell, in place of a file's index, while it has no file. */
export const IDLE = -1;
/** In the same cell, for a worker that has no more files and is left to end by itself. */
export const ENDING = -2;

/** All that a worker needs to know. Every worker of a job gets the same. */
export interface Assignment {
  readonly job: Job<unknown, unknown>;
  readonly files: readonly string[];
  /** Stands in for the only file, as with standard input. */
  readonly content: Uint8Array | undefined;
  readonly parser: string | undefined;
  /** The standard name of the encoding that the user named. */
  readonly encoding: string | undefined;
  readonly maxFileSize: number;
}

/** The shared memory in which the pool watches its workers. */
export interface SharedCells {
  /** The index of the next file to take. All workers share it. */
  readonly next: Int32Array;
  /** The `FileStatus` of each file. All workers share these too. */
  readonly statuses: Uint8Array;
  /** The index of the file that this one worker is on. */
  readonly current: Int32Array;
}

/**
 * The one message that a worker gets. A thread is given the cells, and a process the index of its
 * first file.
 */
export type StartMessage = { readonly assignment: Assignment } & (
  { readonly cells: SharedCells } | { readonly first: number }
);

export type WorkerMessage =
  | { readonly kind: 'result'; readonly index: number; readonly result: unknown }
  | { readonly kind: 'problem'; readonly index: number; readonly problem: Problem }
  | { readonly kind: 'quiet'; readonly index: number }
  /** `index` is that of the file in hand, or `IDLE` or `ENDING`. */
  | { readonly kind: 'note'; readonly index: number; readonly note: unknown }
  /** The task could not be made, so no file can be done. */
  | { readonly kind: 'fatal'; readonly message: string }
  | { readonly kind: 'finished' };

/** A process also has to say what a thread writes into the cells. */
export type ProcessMessage =
  | WorkerMessage
  | { readonly kind: 'moved'; readonly index: number }
  | { readonly kind: 'crashed'; readonly message: string };
