// Loads next to nothing, so that the command can start a worker first of all, and read its flags while that warms up.
import path from 'node:path';
import { Worker, type ResourceLimits } from 'node:worker_threads';
import { tuneForRecast } from './tuning';

/** `worker.ts` with all that it loads, as scripts/pack.js joins them. */
const WORKER = path.join(__dirname, '../../packed.js');

/** Deeply nested code needs a deep stack, in the parsers and in the renderer. */
export const STACK_MEGABYTES = 64;

/** recast makes garbage fast, and with this much room for new objects far fewer of them are ever copied. */
const ROOMY: ResourceLimits = { maxYoungGenerationSizeMb: 192 };

let spare: Worker | undefined;

function start(limits: ResourceLimits = {}, task?: string): Worker {
  return new Worker(WORKER, {
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, ...limits },
    execArgv: [],
    workerData: task && path.join(__dirname, 'tasks', task),
  });
}

/** `task` is a module in `tasks`, which the worker loads while it waits. */
export function warmUp(task: string): void {
  spare = start({}, task);
  spare.unref();
}

export function takeWorker(isRoomy: boolean = false): Worker {
  if (isRoomy) {
    tuneForRecast();
    void spare?.terminate();
    spare = start(ROOMY);
  }
  const worker = spare ?? start();
  spare = undefined;
  worker.ref();
  return worker;
}
