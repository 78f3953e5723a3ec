// The program that each worker runs. It takes files one by one until none is left. A crash or an
// endless loop here costs one file, and the pool starts another worker.
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../core/text/error';
import { openDocument } from '../workspace/languages';
import { readImportsAs } from '../workspace/modules/imported-text';
import type { BuiltInTask, CreateTask, Task, TaskModule } from './job';
import { type PoolLink, processLink, threadLink } from './pool-link';
import type { Assignment, StartMessage } from './protocol';
import { runOnFile } from './run-on-file';
import { optimiseLater } from './tuning';

/* eslint-disable @typescript-eslint/no-require-imports -- a worker loads only its own task */
const BUILT_IN_TASKS: Readonly<Record<BuiltInTask, () => unknown>> = {
  find: (): unknown => require('./tasks/find'),
  rewrite: (): unknown => require('./tasks/rewrite'),
  check: (): unknown => require('./tasks/check'),
  'check-with-fixes': (): unknown => require('./tasks/check-with-fixes'),
};

function load(module: TaskModule): CreateTask<unknown, unknown, unknown> {
  const loaded: unknown =
    typeof module === 'string' ? BUILT_IN_TASKS[module]() : require(module.path);
  return (loaded as { createTask: CreateTask<unknown, unknown, unknown> }).createTask;
}
/* eslint-enable @typescript-eslint/no-require-imports */

async function work(assignment: Assignment, link: PoolLink): Promise<void> {
  const { job, files, encoding } = assignment;
  readImportsAs(encoding);
  const sendNote = (note: unknown): void =>
    link.send({ kind: 'note', index: link.current(), note });
  let task: Task<unknown>;
  try {
    const createTask = load(job.module);
    task = await createTask(job.spec, sendNote);
  } catch (error) {
    link.send({ kind: 'fatal', message: messageOf(error) });
    return;
  }
  for (;;) {
    // Only promises are awaited, since an `await` for each file would slow a search down.
    const taken = link.take();
    const index = typeof taken === 'number' ? taken : await taken;
    if (index >= files.length) {
      break;
    }
    const pending = runOnFile(task, index, assignment, link);
    if (pending) {
      await pending;
    }
  }
  link.finish();
}

function begin(start: StartMessage): void {
  const { assignment } = start;
  if ('first' in start) {
    void work(assignment, processLink(assignment, start.first));
  } else if (parentPort) {
    void work(assignment, threadLink(parentPort, assignment, start.cells));
  }
}

if (parentPort) {
  parentPort.on('message', begin);
} else {
  process.on('message', begin);
}

// A spare thread is told its task in advance, and gets ready while it waits for its files.
if (typeof workerData === 'string') {
  load(workerData as BuiltInTask);
  // The first parse loads the parser.
  const [emptyScript] = openDocument('a.tsx', '').scripts();
  emptyScript?.file();
  optimiseLater(3_000_000);
}
