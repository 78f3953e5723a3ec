// How a worker takes files and reports on them: as a thread through shared memory, and as a process through messages.
import type { MessagePort } from 'node:worker_threads';
import { messageOf } from '../../core/text/error';
import {
  type Assignment,
  ENDING,
  FileStatus,
  IDLE,
  type ProcessMessage,
  type SharedCells,
  type WorkerMessage,
} from './protocol';

export interface PoolLink {
  /** The index of the next file, which the pool then knows this worker to be on. It may lie past the last file. */
  readonly take: () => number | Promise<number>;
  /** The file in hand, or `IDLE` or `ENDING`. */
  readonly current: () => number;
  readonly markQuiet: (index: number) => void;
  readonly send: (message: WorkerMessage) => void;
  /** After the last file. A foreign job's pending work may then run out. */
  readonly finish: () => void;
}

export function threadLink(
  port: MessagePort,
  { job, files }: Assignment,
  { next, current, statuses }: SharedCells,
): PoolLink {
  return {
    take() {
      const index = Atomics.add(next, 0, 1);
      if (index < files.length) {
        Atomics.store(current, 0, index);
      }
      return index;
    },
    current: () => Atomics.load(current, 0),
    markQuiet: (index) => Atomics.store(statuses, index, FileStatus.Quiet),
    send: (message) => port.postMessage(message),
    finish() {
      Atomics.store(current, 0, job.isForeign ? ENDING : IDLE);
      if (job.isForeign) {
        port.unref();
      } else {
        port.postMessage({ kind: 'finished' } satisfies WorkerMessage);
      }
    },
  };
}

/** There is one such process at a time, so it simply goes through the files from `first` on. */
export function processLink({ job, files }: Assignment, first: number): PoolLink {
  const sendToParent = process.send?.bind(process);
  // A transform finds none on a thread either.
  delete process.send;
  const send = (message: ProcessMessage, then: () => void = () => undefined): void => {
    sendToParent?.(message, undefined, undefined, then);
  };
  process.on('disconnect', () => process.exit());
  process.on('uncaughtException', (error) => {
    // A transform may catch these itself.
    if (process.listenerCount('uncaughtException') === 1) {
      send({ kind: 'crashed', message: messageOf(error) }, () => process.exit(1));
    }
  });
  let next = first;
  let current = IDLE;
  return {
    take() {
      const index = next++;
      if (index >= files.length) {
        return index;
      }
      current = index;
      // The pool has to hear of the file before the work starts, which may never end.
      return new Promise((resolve) => send({ kind: 'moved', index }, () => resolve(index)));
    },
    current: () => current,
    markQuiet: (index) => send({ kind: 'quiet', index }),
    send,
    finish() {
      current = job.isForeign ? ENDING : IDLE;
      send({ kind: 'moved', index: current });
      if (job.isForeign) {
        process.channel?.unref();
      } else {
        send({ kind: 'finished' });
      }
    },
  };
}
