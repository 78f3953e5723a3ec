// A transform is written for a process of its own, and runs on a thread that shares one.
import { constants } from 'node:os';

export interface Output {
  readonly kind: 'stdout' | 'stderr';
  readonly data: string | Uint8Array;
}

/** A thread's own streams are slow to arrive, are lost when it dies, and would land in the middle of a patch. */
export function captureOutput(send: (output: Output) => void): void {
  for (const kind of ['stdout', 'stderr'] as const) {
    process[kind].write = (data: string | Uint8Array, ...rest: unknown[]): boolean => {
      send({ kind, data: typeof data === 'string' ? data : Uint8Array.from(data) });
      const done = rest.at(-1);
      if (typeof done === 'function') process.nextTick(done);
      return true;
    };
  }
}

/** A transform that kills its own process ends its thread, and so costs one file. */
export function containKills(): void {
  const kill = process.kill.bind(process);
  process.kill = (pid, signal = 'SIGTERM') => {
    if (pid !== process.pid || signal === 0) return kill(pid, signal);
    return process.exit(128 + (typeof signal === 'number' ? signal : constants.signals[signal as NodeJS.Signals]));
  };
}
