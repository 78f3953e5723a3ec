// The REPL's files: parsed once, read again when they change, and kept within a budget of memory.
import fs from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import vm from 'node:vm';
import { SyngError } from '../../core/text/error';
import { lazy } from '../../core/text/lazy';
import { relativePathOf } from '../../core/text/paths';
import { NO_LINKS } from '../../languages/javascript/modules/links';
import type { ParserName } from '../../languages/javascript/syntax/dialect';
import { type Project, ProjectFile } from '../../project/refactor/project';
import { isTemplate } from '../../project/refactor/unparsed-templates';
import type { Limits } from '../../project/runner/job';
import { decode } from '../../project/workspace/encoding';
import { causeOf } from '../../project/workspace/system-errors';
import { chooseFiles, type FileChoice } from '../../project/workspace/files';
import { stampOf } from '../../project/workspace/modules/disk-graph';
import { ModuleGraph } from '../../project/workspace/modules/graph';
import { readImportsAs } from '../../project/workspace/modules/imported-text';
import { type Problem, problemOf } from '../../project/workspace/problem';
import { readSource } from '../../project/workspace/read';

export interface FileCacheOptions extends FileChoice, Limits {
  readonly parser?: ParserName | undefined;
  readonly encoding?: string | undefined;
  /** Shared with the main thread, which sets it to 1 at Ctrl-C. */
  readonly interrupt: Int32Array;
}

/** Past this much heap, a tree is dropped after use. */
const HEAP_BUDGET = 300 * 2 ** 20;
const isHeapFull = (): boolean => getHeapStatistics().used_heap_size > HEAP_BUDGET;

/** Only a script's time limit can stop a runaway pattern and leave the thread, with its results, alive. */
const timed = lazy(() => ({ script: new vm.Script('work()'), context: vm.createContext() }));

export class FileCache {
  private readonly cache = new Map<string, { stamp: string; source: ProjectFile }>();

  constructor(private readonly options: FileCacheOptions) {
    readImportsAs(options.encoding);
  }

  /** The files as they are now, for one input. */
  snapshot(report: (problem: Problem) => void): Project {
    const opened = new Map<string, ProjectFile | undefined>();
    const open = (file: string, tell?: typeof report): ProjectFile | undefined => {
      if (!opened.has(file)) {
        opened.set(file, this.read(file, tell));
      }
      return opened.get(file);
    };
    const sources = lazy(() => {
      const { files, problems } = chooseFiles(this.options);
      problems.forEach(report);
      return files.flatMap((file) => open(file, report) ?? []);
    });
    const others = lazy(() => {
      const chosen = new Set(sources().map(({ realPath }) => realPath));
      const { files } = chooseFiles({ paths: ['.'] });
      return files
        .flatMap((file) => open(file) ?? [])
        .filter(({ realPath }) => !chosen.has(realPath));
    });
    return {
      sources,
      others,
      templates: lazy(() =>
        chooseFiles({ paths: ['.'], takes: isTemplate }).files.flatMap((file) => open(file) ?? []),
      ),
      open: (file) => open(file),
      graph: new ModuleGraph((file) => open(file)?.links() ?? NO_LINKS),
      gather: (some, visit) => this.gather(some, visit, report),
    };
  }

  /** Parses what the budget has room for, so that later queries only have to match. */
  preload(sources: readonly ProjectFile[]): void {
    const parse = (source: ProjectFile): never[] => {
      if (!isHeapFull()) {
        for (const { file } of source.document().scripts()) {
          file();
        }
      }
      return [];
    };
    // A file's syntax errors are reported when a query needs it, as `find` does.
    this.gather(sources, parse, () => undefined);
  }

  private read(
    file: string,
    report: ((problem: Problem) => void) | undefined,
  ): ProjectFile | undefined {
    try {
      const [realPath, stamp] = [fs.realpathSync.native(file), stampOf(file)];
      const known = this.cache.get(realPath);
      if (known?.stamp === stamp) {
        return known.source;
      }
      const bytes = readSource(file, this.options.maxFileSize);
      const { text, encoding } = decode(bytes, { file, named: this.options.encoding });
      known?.source.dropTree();
      const source = new ProjectFile(
        relativePathOf(file),
        realPath,
        text,
        encoding,
        this.options.parser,
      );
      this.cache.set(realPath, { stamp, source });
      return source;
    } catch (error) {
      report?.({ file, message: causeOf(error) });
      return undefined;
    }
  }

  private gather<T>(
    sources: readonly ProjectFile[],
    visit: (source: ProjectFile) => readonly T[],
    report: (problem: Problem) => void,
  ): T[] {
    const { timeout, interrupt } = this.options;
    const results: (readonly T[])[] = [];
    const work = (): void => {
      for (let source; (source = sources[results.length]);) {
        if (Atomics.load(interrupt, 0) === 1) {
          throw new SyngError('interrupted.');
        }
        let result: readonly T[] = [];
        try {
          result = visit(source);
        } catch (error) {
          report(problemOf(error, source.path, source.lines, source.encoding));
        }
        results.push(result);
        if (isHeapFull()) {
          source.dropTree();
        }
      }
    };
    // One timer serves many files. The file that it stops at starts again, with the whole time to itself.
    for (let first; (first = sources[results.length]);) {
      if (finishes(work, timeout)) {
        break;
      }
      const stopped = sources[results.length];
      stopped?.dropTree();
      if (stopped !== first) {
        continue;
      }
      report({ file: first.path, message: `it timed out after ${timeout} s (--timeout)` });
      results.push([]);
    }
    return results.flat();
  }
}

function finishes(work: () => void, seconds: number): boolean {
  const { script, context } = timed();
  try {
    script.runInContext(Object.assign(context, { work }), {
      timeout: Math.min(Math.ceil(seconds * 1000), 2 ** 31),
    });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') {
      return false;
    }
    throw error;
  } finally {
    Object.assign(context, { work: undefined });
  }
}
