// Makes worker threads. This module loads next to nothing, so that the command can start a thread
// first of all, and read its flags while that warms up.
import fs from 'node:fs';
import path from 'node:path';
import { type ResourceLimits, Worker } from 'node:worker_threads';
import type { BuiltInTask, TaskModule } from './job';
import { tuneForRecast } from './tuning';

/** `worker.ts` with the built-in tasks and all that they load, as scripts/build.js joins them. */
const BUNDLED_WORKER = path.join(__dirname, '../../../worker.js');
const PLAIN_WORKER = path.join(__dirname, 'worker.js');

/** A task that is not built in loads this package's own files, and so its worker must too. */
export function workerFileFor(module: TaskModule): string {
  return typeof module === 'string' ? BUNDLED_WORKER : PLAIN_WORKER;
}

/** Deeply nested code needs a deep stack, in the parsers and in the renderer. */
export const STACK_MEGABYTES = 64;

/** recast makes garbage fast. With this much room for new objects, far fewer are ever copied. */
const ROOMY: ResourceLimits = { maxYoungGenerationSizeMb: 192 };

/** A thread reserves 6 GiB for oxc, and more for V8 and its stack. Little of that is ever used. */
const ADDRESS_SPACE_PER_THREAD = 8 * 2 ** 30;

let spare: Worker | undefined;

/**
 * Under `ulimit -v`, a thread that cannot reserve its address space aborts the whole process. Only
 * Linux enforces that limit.
 */
export function threadsThatFit(): number {
  let limits: string;
  try {
    limits = fs.readFileSync('/proc/self/limits', 'latin1');
  } catch {
    return Infinity;
  }
  const maxBytes = /^Max address space +(\d+)/m.exec(limits)?.[1];
  if (maxBytes === undefined) {
    return Infinity;
  }
  const besideMainThread = Math.floor(Number(maxBytes) / ADDRESS_SPACE_PER_THREAD) - 1;
  return Math.max(0, besideMainThread);
}

function start(module: TaskModule, limits: ResourceLimits = {}, loadsEarly?: BuiltInTask): Worker {
  return new Worker(workerFileFor(module), {
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, ...limits },
    execArgv: [],
    workerData: loadsEarly,
  });
}

/** Starts a spare worker, which loads the task while it waits. */
export function warmUp(task: BuiltInTask): void {
  // The flags have not been read yet, and `--workers` may forbid threads.
  if (threadsThatFit() === 0 || process.argv.some((word) => word.startsWith('--workers'))) {
    return;
  }
  spare = start(task, {}, task);
  spare.unref();
}

/** Gives the spare worker if it suits the task, and else a new one. */
export function takeWorker(module: TaskModule, isForeign: boolean = false): Worker {
  if (isForeign) {
    tuneForRecast();
    return start(module, ROOMY);
  }
  if (!spare || workerFileFor(module) !== BUNDLED_WORKER) {
    return start(module);
  }
  const worker = spare;
  spare = undefined;
  worker.ref();
  return worker;
}
