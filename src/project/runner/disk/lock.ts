// One run at a time changes the files of a folder.
//
// A run locks a folder by making an empty lock file there, named after its process, and then looks
// for other lock files. If it sees a live one, it withdraws and tries again. Of two runs, at least
// one sees the other. The lock file lies beside the user's files, because that is the one place
// that all runs agree on, whatever their working directory, user or container.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../../core/text/error';
import { relativePathOf } from '../../../core/text/paths';
import { sleep } from '../sleep';
import { isRunning, thisProcess } from './processes';

const LOCK_FILE_NAME =
  /^\.syngmod-(?<machine>[\da-f]+)-(?<pid>[1-9]\d*)-(?<started>\d+)-[\da-f]+\.lock$/;

/** A run that is at work touches its lock files this often. */
const REFRESH_MS = 1000;
/** A lock file whose process cannot be seen from here lapses if it is untouched for this long. */
const LAPSE_MS = 8000;
/** A run gives up when the run that it waits for is alive, but has done nothing for this long. */
const PATIENCE_MS = 30_000;
const LONGEST_PAUSE_MS = 50;

/** Another run that holds a folder. */
interface Rival {
  readonly pid: number;
  /** The time since it last touched its lock file. */
  readonly idleMs: number;
}

export class Lock {
  private readonly name: string;
  private readonly held = new Set<string>();
  /** Why a folder could not be locked. It costs only the files in that folder. */
  private readonly failures = new Map<string, unknown>();
  private refreshedAt = Date.now();

  constructor() {
    const { machine, pid, started } = thisProcess();
    this.name = `.syngmod-${machine}-${pid}-${started}-${randomBytes(4).toString('hex')}.lock`;
  }

  /**
   * Holds the folders, given by their real paths, while `work` runs. Throws if another run does not
   * let go of one.
   */
  holding<T>(folders: Iterable<string>, work: () => T): T {
    // All runs lock in the same order, so no two wait for each other.
    const wanted = [...new Set(folders)].filter((folder) => !this.held.has(folder)).sort();
    try {
      for (const folder of wanted) {
        this.acquire(folder);
      }
      return work();
    } finally {
      for (const folder of wanted) {
        this.withdraw(folder);
      }
    }
  }

  /** Call it before each change in a folder. It throws unless the folder is still held. */
  confirm(folder: string): void {
    this.refresh();
    if (!this.held.has(folder)) {
      throw this.failures.get(folder);
    }
    if (!fs.existsSync(this.lockFileIn(folder))) {
      throw new SyngError('another run has taken over its folder');
    }
  }

  /** Shows other runs that this one is at work. Call it often during long work. */
  refresh(): void {
    const now = new Date();
    if (now.getTime() - this.refreshedAt < REFRESH_MS) {
      return;
    }
    for (const folder of this.held) {
      try {
        fs.lutimesSync(this.lockFileIn(folder), now, now);
      } catch {
        // A lock file that is gone is reported by `confirm`.
      }
    }
    this.refreshedAt = Date.now();
  }

  private lockFileIn(folder: string): string {
    return path.join(folder, this.name);
  }

  private acquire(folder: string): void {
    for (;;) {
      this.refresh();
      const rival = this.tryToLock(folder);
      if (!rival) {
        return;
      }
      this.withdraw(folder);
      if (rival.idleMs > PATIENCE_MS) {
        const shownFolder = relativePathOf(folder) || 'this folder';
        throw new SyngError(
          `another run, process ${rival.pid}, is writing in ${shownFolder} and has not ` +
            `moved for ${PATIENCE_MS / 1000} s. No file was changed.`,
        );
      }
      // The pause is random, so that two runs that saw each other do not meet again.
      sleep(Math.random() * LONGEST_PAUSE_MS);
    }
  }

  /** Gives a rival, if there is one. A folder that cannot be written to goes into `failures`. */
  private tryToLock(folder: string): Rival | undefined {
    try {
      fs.closeSync(fs.openSync(this.lockFileIn(folder), 'wx'));
      this.held.add(folder);
      const others = fs.readdirSync(folder).filter((name) => name !== this.name);
      // Every name is looked at, so that all lapsed lock files are removed.
      const rivals = others.flatMap((name) => rivalAt(folder, name) ?? []);
      return rivals[0];
    } catch (error) {
      this.withdraw(folder);
      this.failures.set(folder, error);
      return undefined;
    }
  }

  private withdraw(folder: string): void {
    if (this.held.delete(folder)) {
      removeLockFile(this.lockFileIn(folder));
    }
  }
}

/** Gives nothing for a file that is no live lock file. One that has lapsed is removed. */
function rivalAt(folder: string, name: string): Rival | undefined {
  const { machine, pid, started } = LOCK_FILE_NAME.exec(name)?.groups ?? {};
  if (machine === undefined || pid === undefined || started === undefined) {
    return undefined;
  }
  const lockFile = path.join(folder, name);
  const stats = fs.lstatSync(lockFile, { throwIfNoEntry: false });
  if (!stats) {
    return undefined;
  }
  const idleMs = Math.abs(Date.now() - stats.mtimeMs);
  const wasTouchedLately = idleMs < LAPSE_MS;
  const isLive = isRunning({ machine, pid: Number(pid), started }) ?? wasTouchedLately;
  if (!isLive) {
    removeLockFile(lockFile);
    return undefined;
  }
  return { pid: Number(pid), idleMs };
}

function removeLockFile(lockFile: string): void {
  try {
    fs.unlinkSync(lockFile);
  } catch {
    // It is gone already, or is another user's in a shared folder. Once its process has ended, it
    // stops nobody.
  }
}
