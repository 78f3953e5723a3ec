// Takes files one by one until none is left. A crash or a runaway here costs one file, and the pool starts another worker.
import { parentPort, workerData } from 'node:worker_threads';
import { mayMatch } from '../query/screen';
import { Document } from '../source/document';
import { parseSource } from '../source/parse';
import { messageOf } from '../text/error';
import { decode, screenable, type Encoding } from './encoding';
import { ENDING, IDLE, Status, type Assignment, type CreateTask, type Message, type Task } from './job';
import { problemOf } from './problem-of';
import { readSource, tooLarge } from './read';
import { optimiseLater } from './tuning';

const send = (message: Message): void => parentPort?.postMessage(message);

function load(module: string): CreateTask<unknown, unknown, unknown> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the job names its module at run time
  return (require(module) as { createTask: CreateTask<unknown, unknown, unknown> }).createTask;
}

async function work(assignment: Assignment): Promise<void> {
  const { job, files, next, current } = assignment;
  const note = (note: unknown): void => send({ kind: 'note', index: Atomics.load(current, 0), note });
  let task: Task<unknown>;
  try {
    task = await load(job.module)(job.spec, note);
  } catch (error) {
    send({ kind: 'fatal', message: messageOf(error) });
    return;
  }
  for (let index; (index = Atomics.add(next, 0, 1)) < files.length;) {
    Atomics.store(current, 0, index);
    const pending = runOne(task, index, assignment);
    if (pending) await pending;
  }
  Atomics.store(current, 0, job.isForeign ? ENDING : IDLE);
  if (job.isForeign) parentPort?.unref();
  else send({ kind: 'finished' });
}

/** Gives a promise only for a task that does, so that thousands of quiet files cost no turns of the event loop. */
function runOne(
  task: Task<unknown>,
  index: number,
  { files, content, parser, encoding: named, maxFileSize, statuses }: Assignment,
): Promise<void> | undefined {
  const file = files[index] ?? '';
  let document: Document | undefined;
  let encoding: Encoding | undefined;
  const succeed = (result: unknown): void => {
    if (result === undefined) Atomics.store(statuses, index, Status.Quiet);
    else send({ kind: 'result', index, result });
  };
  const fail = (error: unknown): void =>
    send({ kind: 'problem', index, problem: problemOf(error, file, document?.lines, encoding) });
  try {
    if (content && content.length > maxFileSize) throw tooLarge(maxFileSize);
    const bytes = content ? Buffer.from(content) : readSource(file, maxFileSize);
    let result: unknown;
    if (!task.need || mayMatch(task.need, screenable(bytes, { file, named }))) {
      const decoded = decode(bytes, { file, named });
      encoding = decoded.encoding;
      document = new Document(file, decoded.text, parser);
      result = task.run({ document, encoding });
    }
    if (result instanceof Promise) return result.then(succeed).catch(fail);
    succeed(result);
  } catch (error) {
    fail(error);
  }
  return undefined;
}

parentPort?.on('message', (assignment: Assignment) => void work(assignment));

if (typeof workerData === 'string') {
  load(workerData);
  // The first parse loads the parser.
  parseSource('a.tsx', '');
  optimiseLater(3_000_000);
}
