// What the main thread and its workers say to each other.
import type { ParserName } from '../../languages/javascript/syntax/dialect';
import type { Problem } from '../workspace/problem';
import type { Job } from './job';

export const enum FileStatus {
  Waiting,
  /** Done, with nothing to report. */
  Quiet,
}

/** In a worker's `current` cell, in place of a file's index. */
export const IDLE = -1;
/** The same, for a worker that has no more files and is left to end by itself. */
export const ENDING = -2;

export interface Assignment {
  readonly job: Job<unknown, unknown>;
  readonly files: readonly string[];
  /** Stands in for the only file, as with standard input. */
  readonly content: Uint8Array | undefined;
  readonly parser: ParserName | undefined;
  /** The standard name of the encoding that the user named. */
  readonly encoding: string | undefined;
  readonly maxFileSize: number;
}

/** The shared memory in which the pool watches its workers. */
export interface SharedCells {
  /** Shared by all workers: the index of the next file to take, and the status of each. */
  readonly next: Int32Array;
  readonly statuses: Uint8Array;
  /** This worker's own: the index of the file that it is on. */
  readonly current: Int32Array;
}

/** The one message that a worker gets. A thread is given the cells, and a process the index of its first file. */
export type StartMessage = { readonly assignment: Assignment } & (
  { readonly cells: SharedCells } | { readonly first: number }
);

export type WorkerMessage =
  | { readonly kind: 'result'; readonly index: number; readonly result: unknown }
  | { readonly kind: 'problem'; readonly index: number; readonly problem: Problem }
  /** `index` is that of the file in hand, or `IDLE` or `ENDING`. */
  | { readonly kind: 'note'; readonly index: number; readonly note: unknown }
  /** The task could not be made, so no file can be done. */
  | { readonly kind: 'fatal'; readonly message: string }
  | { readonly kind: 'finished' };

/** A process also has to say what a thread writes into the cells. */
export type ProcessMessage =
  | WorkerMessage
  | { readonly kind: 'moved'; readonly index: number }
  | { readonly kind: 'quiet'; readonly index: number }
  | { readonly kind: 'crashed'; readonly message: string };
