// Visits files one after another, within the limits on time and memory, until Ctrl-C.
import { getHeapStatistics } from 'node:v8';
import vm from 'node:vm';
import { SyngError } from '../../core/text/error';
import { lazy } from '../../core/text/lazy';
import { ProjectFile } from '../../project/refactor/project';
import { type Problem, problemOf } from '../../project/workspace/problem';

export interface GatherLimits {
  /** In seconds, for one file. */
  readonly timeout: number;
  /** Shared with the main thread, which sets it to 1 at Ctrl-C. */
  readonly interrupt: Int32Array;
}

/** Past this much heap, a tree is dropped after use. */
const HEAP_BUDGET = 300 * 2 ** 20;

export function isHeapFull(): boolean {
  return getHeapStatistics().used_heap_size > HEAP_BUDGET;
}

/** Joins what `visit` gives for each file. One that fails is reported, and gives nothing. */
export function gather<T>(
  sources: readonly ProjectFile[],
  visit: (source: ProjectFile) => readonly T[],
  { timeout, interrupt }: GatherLimits,
  report: (problem: Problem) => void,
): T[] {
  const results: (readonly T[])[] = [];
  const nextSource = (): ProjectFile | undefined => sources[results.length];
  const visitOne = (source: ProjectFile): readonly T[] => {
    try {
      return visit(source);
    } catch (error) {
      report(problemOf(error, source.path, source.lines, source.encoding));
      return [];
    }
  };
  const visitRest = (): void => {
    for (let source = nextSource(); source; source = nextSource()) {
      if (Atomics.load(interrupt, 0) === 1) {
        throw new SyngError('interrupted.');
      }
      results.push(visitOne(source));
      if (isHeapFull()) {
        source.dropTree();
      }
    }
  };

  // One timer serves many files. The file that it stops at starts again, with all the time to
  // itself. So only a file that was the first of its turn has timed out.
  for (let first = nextSource(); first; first = nextSource()) {
    if (finishesWithin(timeout, visitRest)) {
      break;
    }
    const stopped = nextSource();
    stopped?.dropTree();
    if (stopped === first) {
      report({ file: first.path, message: `it timed out after ${timeout} s (--timeout)` });
      results.push([]);
    }
  }
  return results.flat();
}

/** Only a script's time limit can stop a runaway pattern and keep the thread and its results. */
const timed = lazy(() => ({ script: new vm.Script('work()'), sandbox: vm.createContext() }));

function finishesWithin(seconds: number, work: () => void): boolean {
  const { script, sandbox } = timed();
  const timeout = Math.min(Math.ceil(seconds * 1000), 2 ** 31);
  sandbox['work'] = work;
  try {
    script.runInContext(sandbox, { timeout });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') {
      return false;
    }
    throw error;
  } finally {
    sandbox['work'] = undefined;
  }
}
