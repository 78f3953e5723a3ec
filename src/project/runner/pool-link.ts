// How a worker takes files from the pool and reports on them. A thread does so through shared
// memory, and a process through messages.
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
  /** Gives the index of the next file, and tells the pool. It may lie past the last file. */
  readonly take: () => number | Promise<number>;
  /** The index of the file in hand, or `IDLE` or `ENDING`. */
  readonly current: () => number;
  readonly markQuiet: (index: number) => void;
  readonly send: (message: WorkerMessage) => void;
  /** Call it after the last file. A foreign job then ends when its pending work does. */
  readonly finish: () => void;
}

export function threadLink(
  port: MessagePort,
  { job, files }: Assignment,
  { next, current, statuses }: SharedCells,
): PoolLink {
  let lastFileWithNote: number | undefined;
  return {
    take() {
      const index = Atomics.add(next, 0, 1);
      if (index < files.length) {
        Atomics.store(current, 0, index);
      }
      return index;
    },
    current: () => Atomics.load(current, 0),
    markQuiet(index) {
      // The pool would see shared memory first, and might end the run before the note has come.
      if (index === lastFileWithNote) {
        port.postMessage({ kind: 'quiet', index } satisfies WorkerMessage);
      } else {
        Atomics.store(statuses, index, FileStatus.Quiet);
      }
    },
    send(message) {
      if (message.kind === 'note') {
        lastFileWithNote = message.index;
      }
      port.postMessage(message);
    },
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
  // A transform must not talk to the pool. On a thread, it finds no `process.send` either.
  delete process.send;
  const send = (message: ProcessMessage, onSent: () => void = () => undefined): void => {
    sendToParent?.(message, undefined, undefined, onSent);
  };
  process.on('disconnect', () => process.exit());
  process.on('uncaughtException', (error) => {
    const isCaughtByTransform = process.listenerCount('uncaughtException') > 1;
    if (!isCaughtByTransform) {
      send({ kind: 'crashed', message: messageOf(error) }, () => process.exit(1));
    }
  });
  let next = first;
  let current = IDLE;
  return {
    take() {
      const index = next;
      next += 1;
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
