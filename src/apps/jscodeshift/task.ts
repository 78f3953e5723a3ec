// Calls a transform on each file, in a worker.
import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import type { CreateTask, TaskInput } from '../../project/runner/job';
import { encodingAdvice } from '../../project/workspace/problem';
import { TransformCall } from './call';
import { captureOutput, containKills, limitWaits } from './contain';
import { readExports, type TransformExports } from './exports';
import { placeOf, reasonOf, reasonWithPlace } from './failure';
import type { TimedSpec, TransformNote, TransformOutcome, TransformSpec } from './job';
import { loadModule } from './load/load';
import { keepTreesShortLived } from './short-lived';

export const createTask: CreateTask<TimedSpec, TransformOutcome, TransformNote> = async (
  spec,
  note,
) => {
  captureOutput(note);
  containKills();
  limitWaits(spec.timeout);
  const forgetTrees = keepTreesShortLived();
  const realPath = fs.realpathSync(spec.file);
  const exported = await loadTransform(spec, realPath);
  const run = async (input: TaskInput): Promise<TransformOutcome | undefined> => {
    try {
      return await new TransformCall(spec, exported, input, note).outcome();
    } catch (error) {
      const advice = error instanceof SyntaxError ? encodingAdvice(input.encoding) : '';
      const place = placeOf(error, spec.file, realPath);
      return { status: 'error', reason: reasonOf(error) + advice, place };
    } finally {
      forgetTrees();
    }
  };
  return { need: exported.query?.need, run };
};

async function loadTransform(spec: TransformSpec, realPath: string): Promise<TransformExports> {
  try {
    const compiles = spec.options['babel'] !== false;
    const { exports } = await loadModule(spec.file, compiles);
    return readExports(exports, spec);
  } catch (error) {
    throw new SyngError(reasonWithPlace(error, spec.file, realPath));
  }
}
