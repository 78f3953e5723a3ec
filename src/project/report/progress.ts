import type { Terminal } from './terminal';

const QUIET_MS = 500;
const WIDTH = 24;

/** Draws a bar once a run has proved long. */
export function progressBar(terminal: Terminal): (done: number, total: number) => void {
  const started = performance.now();
  return (done, total) => {
    terminal.out.flush();
    if (performance.now() - started < QUIET_MS) {
      return;
    }
    const filled = Math.round((WIDTH * done) / total);
    const { cyan, dim } = terminal.err.colors;
    terminal.status(
      `${cyan('█'.repeat(filled))}${dim('░'.repeat(WIDTH - filled))} ${done}/${total} files`,
    );
  };
}
