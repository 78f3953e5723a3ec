import type { Problem } from '../workspace/problem';
import type { Stream } from './terminal';

/** Shows the results of a run, file by file, in one format. */
export interface Report<T> {
  add(result: T): void;
  end(problems: readonly Problem[]): void;
}

/** A report with some lines for each file, and nothing at its end. */
export function linesReport<T>(out: Stream, linesOf: (result: T) => readonly string[]): Report<T> {
  return {
    add(result) {
      const lines = linesOf(result).map((line) => `${line}\n`);
      out.write(lines.join(''));
    },
    end: () => undefined,
  };
}
