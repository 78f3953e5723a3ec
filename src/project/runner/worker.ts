// Takes files one by one until none is left. A crash or a runaway here costs one file, and the pool starts another worker.
import { parentPort, workerData } from 'node:worker_threads';
import { mayMatch } from '../../core/query/match/screen';
import { messageOf } from '../../core/text/error';
import { Document } from '../../core/tree/document';
import { parseSource } from '../../languages/javascript/parse/parse';
import { decode, type Encoding, screenable } from '../workspace/encoding';
import { openDocument } from '../workspace/languages';
import { readImportsAs } from '../workspace/modules/imported-text';
import { problemOf } from '../workspace/problem';
import { readSource, tooLarge } from '../workspace/read';
import type { BuiltInTask, CreateTask, Task, TaskModule } from './job';
import { type PoolLink, processLink, threadLink } from './pool-link';
import type { Assignment, StartMessage } from './protocol';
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
  const note = (note: unknown): void => link.send({ kind: 'note', index: link.current(), note });
  let task: Task<unknown>;
  try {
    task = await load(job.module)(job.spec, note);
  } catch (error) {
    link.send({ kind: 'fatal', message: messageOf(error) });
    return;
  }
  for (;;) {
    const taken = link.take();
    const index = typeof taken === 'number' ? taken : await taken;
    if (index >= files.length) {
      break;
    }
    const pending = runOne(task, index, assignment, link);
    if (pending) {
      await pending;
    }
  }
  link.finish();
}

/** Gives a promise only for a task that does, so that thousands of quiet files cost no turns of the event loop. */
function runOne(
  task: Task<unknown>,
  index: number,
  { files, content, parser, encoding: named, maxFileSize }: Assignment,
  { send, markQuiet }: PoolLink,
): Promise<void> | undefined {
  const file = files[index] ?? '';
  let document: Document | undefined;
  let encoding: Encoding | undefined;
  const succeed = (result: unknown): void => {
    if (result === undefined) {
      markQuiet(index);
    } else {
      send({ kind: 'result', index, result });
    }
  };
  const fail = (error: unknown): void =>
    send({ kind: 'problem', index, problem: problemOf(error, file, document?.lines, encoding) });
  try {
    if (content && content.length > maxFileSize) {
      throw tooLarge(maxFileSize);
    }
    const bytes = content ? Buffer.from(content) : readSource(file, maxFileSize);
    let result: unknown;
    if (!task.need || mayMatch(task.need, screenable(bytes, { file, named }))) {
      const decoded = decode(bytes, { file, named });
      encoding = decoded.encoding;
      document = openDocument(file, decoded.text, parser);
      result = task.run({ document, encoding });
    }
    if (result instanceof Promise) {
      return result.then(succeed).catch(fail);
    }
    succeed(result);
  } catch (error) {
    fail(error);
  }
  return undefined;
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

if (typeof workerData === 'string') {
  load(workerData as BuiltInTask);
  // The first parse loads the parser.
  parseSource('a.tsx', '');
  optimiseLater(3_000_000);
}
