// Loads nothing else, so that the command can start a worker first of all, and read its flags while that warms up.
import path from 'node:path';
import { Worker } from 'node:worker_threads';

/** Deeply nested code needs a deep stack, in the parsers and in the renderer. */
const STACK_MEGABYTES = 64;

let spare: Worker | undefined;

function start(): Worker {
  return new Worker(path.join(__dirname, 'worker.js'), {
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    execArgv: [],
  });
}

export function warmUp(): void {
  spare = start();
  spare.unref();
}

export function takeWorker(): Worker {
  const worker = spare ?? start();
  spare = undefined;
  worker.ref();
  return worker;
}
