import type { Terminal } from './terminal';

/** A run that ends within this time shows no bar. */
const QUIET_MS = 500;
const WIDTH = 24;

/** Draws a bar once a run has proved long. */
export function progressBar(terminal: Terminal): (done: number, total: number) => void {
  const started = performance.now();
  return (done, total) => {
    // The results so far are shown, even if they do not fill the buffer of a pipe.
    terminal.out.flush();
    if (performance.now() - started < QUIET_MS) {
      return;
    }
    const filled = Math.round((WIDTH * done) / total);
    const { cyan, dim } = terminal.err.colors;
    const bar = cyan('█'.repeat(filled)) + dim('░'.repeat(WIDTH - filled));
    terminal.status(`${bar} ${done}/${total} files`);
  };
}
