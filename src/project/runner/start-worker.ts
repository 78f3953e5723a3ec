// Starts a worker for the pool. It is a thread or, where threads are not wanted or do not fit, a
// process. Either way it can be stopped in the middle of a file, and a crash costs that file only.
import { messageOf } from '../../core/text/error';
import {
  type Assignment,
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

export type StopWorker = () => void;

/**
 * Deeply nested code needs a deep stack. This is half of what Linux, macOS and Node on Windows give
 * a main thread.
 */
const PROCESS_STACK_KILOBYTES = 4000;

export function startThread(
  assignment: Assignment,
  cells: SharedCells,
  { message, gone }: WorkerEvents,
): StopWorker {
  const worker = takeWorker(assignment.job.module, assignment.job.isForeign);
  worker.on('message', message);
  worker.on('error', (error) => gone(messageOf(error), true));
  worker.on('exit', (code) => gone(`the worker exited with code ${code}`, code !== 0));
  worker.postMessage({ assignment, cells } satisfies StartMessage);
  return () => {
    worker.unref();
    void worker.terminate();
  };
}

/** A process shares no memory, so the cells are kept up to date here, from its messages. */
export function startProcess(
  assignment: Assignment,
  { next, current }: SharedCells,
  { message, gone }: WorkerEvents,
): StopWorker {
  const { fork } = process.getBuiltinModule('node:child_process');
  const child = fork(workerFileFor(assignment.job.module), {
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

      case 'crashed':
        gone(received.message, true);
        break;
      default:
        message(received);
    }
  };
  child.on('message', receive);
  child.on('error', (error) => gone(messageOf(error), true));
  child.on('close', (code, signal) => {
    const ending = signal ? `was ended by ${signal}` : `exited with code ${code ?? 0}`;
    gone(`the worker ${ending}`, code !== 0);
  });
  child.send({ assignment, first: next[0] ?? 0 } satisfies StartMessage);
  return () => {
    // Messages that are still on their way would change the cells that the next process uses.
    child.off('message', receive);
    child.kill('SIGKILL');
  };
}
