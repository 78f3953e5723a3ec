// A worker's work on one file: read it, screen it, decode it, run the task, and tell the pool.
import { mayMatch } from '../../core/query/match/screen';
import { decode, type EncodingHints, screenable } from '../workspace/encoding';
import { javascript, languageOf, openDocument } from '../workspace/languages';
import { problemOf } from '../workspace/problem';
import { readSource, tooLarge } from '../workspace/read';
import type { Task, TaskInput } from './job';
import type { PoolLink } from './pool-link';
import type { Assignment } from './protocol';

/**
 * Gives a promise only if the task does, so that thousands of quiet files cost no turns of the
 * event loop.
 */
export function runOnFile(
  task: Task<unknown>,
  index: number,
  assignment: Assignment,
  { send, markQuiet }: PoolLink,
): Promise<void> | undefined {
  const file = assignment.files[index] ?? '';
  const language = task.language ? languageOf(file, task.language) : javascript;
  const hints: EncodingHints = { file, language, named: assignment.encoding };
  let input: TaskInput | undefined;

  const succeed = (result: unknown): void => {
    if (result === undefined) {
      markQuiet(index);
    } else {
      send({ kind: 'result', index, result });
    }
  };
  const fail = (error: unknown): void => {
    const problem = problemOf(error, file, input?.document.lines, input?.encoding);
    send({ kind: 'problem', index, problem });
  };

  try {
    const bytes = bytesOf(file, assignment);
    if (task.need && !mayMatch(task.need, screenable(bytes, hints))) {
      markQuiet(index);
      return undefined;
    }
    const { text, encoding } = decode(bytes, hints);
    input = { document: openDocument(file, text, assignment.parser, language), encoding };
    const result = task.run(input);
    if (result instanceof Promise) {
      return result.then(succeed).catch(fail);
    }
    succeed(result);
  } catch (error) {
    fail(error);
  }
  return undefined;
}

function bytesOf(file: string, { content, maxFileSize }: Assignment): Buffer {
  if (!content) {
    return readSource(file, maxFileSize);
  }
  if (content.length > maxFileSize) {
    throw tooLarge(maxFileSize);
  }
  return Buffer.from(content);
}
