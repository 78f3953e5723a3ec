// Starts a worker for the pool. It is a thread or, where threads are not wanted or do not fit, a process.
// Either way it can be stopped in the middle of a file, and a crash costs that file only.
import { messageOf } from '../../core/text/error';
import {
  type Assignment,
  FileStatus,
  type ProcessMessage,
  type SharedCells,
  type StartMessage,
  type WorkerMessage,
} from './protocol';
import { takeWorker, workerFileFor } from './spawn';

export interface WorkerEvents {
  readonly message: (message: WorkerMessage) => void;
  /** It has ended, for whatever reason. This may be told more than once. */
  readonly gone: (cause: string, isCrash: boolean) => void;
}

/** Gives a function that stops the worker. */
export type Hire = (assignment: Assignment, cells: SharedCells, events: WorkerEvents) => () => void;

/** Deeply nested code needs a deep stack. This is half of what Linux, macOS and Node on Windows give a main thread. */
const PROCESS_STACK_KILOBYTES = 4000;

export const hireThread: Hire = (assignment, cells, { message, gone }) => {
  const worker = takeWorker(assignment.job.module, assignment.job.isForeign);
  worker
    .on('message', message)
    .on('error', (error) => gone(messageOf(error), true))
    .on('exit', (code) => gone(`the worker exited with code ${code}`, code !== 0))
    .postMessage({ assignment, cells } satisfies StartMessage);
  return () => {
    worker.unref();
    void worker.terminate();
  };
};

/** A process shares no memory, so the cells are kept up to date here, from its messages. */
export const hireProcess: Hire = (assignment, { next, current, statuses }, { message, gone }) => {
  const workerFile = workerFileFor(assignment.job.module);
  const child = process.getBuiltinModule('node:child_process').fork(workerFile, {
    execArgv: [`--stack-size=${PROCESS_STACK_KILOBYTES}`, '--disable-warning=ExperimentalWarning'],
    serialization: 'advanced',
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  const receive = (received: ProcessMessage): void => {
    switch (received.kind) {
      case 'moved':
        current[0] = received.index;
        next[0] = Math.max(next[0] ?? 0, received.index + 1);
        break;
      case 'quiet':
        statuses[received.index] = FileStatus.Quiet;
        break;
      case 'crashed':
        gone(received.message, true);
        break;
      default:
        message(received);
    }
  };
  child
    .on('message', receive)
    .on('error', (error) => gone(messageOf(error), true))
    .on('close', (code, signal) => {
      gone(
        signal ? `the worker was ended by ${signal}` : `the worker exited with code ${code ?? 0}`,
        code !== 0,
      );
    })
    .send({ assignment, first: next[0] ?? 0 } satisfies StartMessage);
  return () => {
    // What it still had to say would move the cells under its successor.
    child.off('message', receive);
    child.kill('SIGKILL');
  };
};
