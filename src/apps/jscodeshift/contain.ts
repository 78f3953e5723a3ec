// A transform is written for a process of its own, and runs on a thread that shares one.
import { syncBuiltinESMExports } from 'node:module';
import { constants } from 'node:os';

export interface PrintedNote {
  readonly kind: 'stdout' | 'stderr';
  readonly data: string | Uint8Array;
}

type Waiter = (command: string, ...rest: unknown[]) => unknown;

const LONGEST_WAIT = 2 ** 31 - 1;

/**
 * A thread's own streams are slow to arrive, are lost when it dies, and would land in the middle of
 * a patch.
 */
export function captureOutput(send: (output: PrintedNote) => void): void {
  for (const kind of ['stdout', 'stderr'] as const) {
    process[kind].write = (data: string | Uint8Array, ...rest: unknown[]): boolean => {
      send({ kind, data: typeof data === 'string' ? data : Uint8Array.from(data) });
      const done = rest.at(-1);
      if (typeof done === 'function') {
        process.nextTick(done);
      }
      return true;
    };
  }
}

/** A transform that kills its own process ends its thread, and so costs one file. */
export function containKills(): void {
  const kill = process.kill.bind(process);
  process.kill = (pid, signal = 'SIGTERM') => {
    if (pid !== process.pid || signal === 0) {
      return kill(pid, signal);
    }
    const number =
      typeof signal === 'number' ? signal : constants.signals[signal as NodeJS.Signals];
    return process.exit(128 + number);
  };
}

/**
 * A thread that waits for a child process cannot be stopped. So the child is killed, a little after
 * the file has timed out.
 */
export function limitWaits(seconds: number): void {
  const childProcess: unknown = process.getBuiltinModule('node:child_process');
  const waiters = childProcess as Record<string, Waiter>;
  const limit = {
    timeout: Math.ceil(Math.min((seconds + 1) * 1000, LONGEST_WAIT)),
    killSignal: 'SIGKILL',
  };
  for (const name of ['execSync', 'execFileSync', 'spawnSync']) {
    const wait = waiters[name] as Waiter;
    waiters[name] = (command, ...rest) => {
      // The list of arguments is optional, and comes before the options.
      const hasArguments = name !== 'execSync' && (!rest[0] || Array.isArray(rest[0]));
      const at = hasArguments ? 1 : 0;
      const options = rest[at] as { timeout?: number } | undefined;
      if (!options?.timeout) {
        rest[at] = { ...options, ...limit };
      }
      return wait(command, ...rest);
    };
  }
  syncBuiltinESMExports();
}
