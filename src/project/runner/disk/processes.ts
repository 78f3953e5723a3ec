// Tells whether the process that made a lock still runs.
import fs from 'node:fs';
import os from 'node:os';
import { lazy } from '../../../core/text/lazy';
import { errorCodeOf } from '../../workspace/system-errors';
import { sha256 } from './hashes';

export interface ProcessId {
  /** Two processes with the same `machine` see the same process numbers. */
  readonly machine: string;
  readonly pid: number;
  /** This tells it from a later process with the same number. It may be `UNKNOWN_START`. */
  readonly started: string;
}

const UNKNOWN_START = '0';

export const thisProcess = lazy((): ProcessId => {
  // Containers may share a host name, but each has process numbers of its own.
  const namespace = fs.existsSync('/proc/self/ns/pid') ? fs.readlinkSync('/proc/self/ns/pid') : '';
  const machine = sha256(`${os.hostname()} ${namespace}`).slice(0, 8);
  return { machine, pid: process.pid, started: statusOf(process.pid)?.started ?? UNKNOWN_START };
});

/** There is no answer for a process on another machine or in another container. */
export function isRunning({ machine, pid, started }: ProcessId): boolean | undefined {
  if (machine !== thisProcess().machine) {
    return undefined;
  }
  const status = statusOf(pid);
  if (status) {
    return !status.isZombie && status.started === started;
  }
  try {
    // Signal 0 only asks whether there is such a process.
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return errorCodeOf(error) === 'EPERM';
  }
}

/** Only Linux tells. A killed process stays as a zombie until its parent reads its exit code. */
function statusOf(pid: number): { isZombie: boolean; started: string } | undefined {
  let line: string;
  try {
    line = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
  } catch {
    return undefined;
  }
  // The line is `pid (name) state …`, and the name may itself hold spaces and parentheses.
  const fieldsAfterName = line.slice(line.lastIndexOf(')') + 2).split(' ');
  const state = fieldsAfterName[0];
  const started = fieldsAfterName[19] ?? UNKNOWN_START;
  return { isZombie: state === 'Z', started };
}
