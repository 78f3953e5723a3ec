// One run at a time changes the files of a folder.
//
// A run claims a folder by making an empty file there, named after its process, and then looks for other claims. If it
// sees a live one, it withdraws and tries again. Of two runs, at least one sees the other. The claim lies beside the files
// because that is the one place that all runs agree on, whatever their working directory, user or container.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../../core/text/error';
import { relativePathOf } from '../../../core/text/paths';
import { sleep } from '../sleep';
import { isRunning, thisProcess } from './processes';

const CLAIM_NAME =
  /^\.syngmod-(?<machine>[\da-f]+)-(?<pid>[1-9]\d*)-(?<started>\d+)-[\da-f]+\.lock$/;

/** A run that is at work touches its claims this often. */
const REFRESH_MS = 1000;
/** A claim whose process cannot be seen from here lapses when it has not been touched for this long. */
const LAPSE_MS = 8000;
/** A run gives up when the run that it waits for is alive, but has done nothing for this long. */
const PATIENCE_MS = 30_000;
const LONGEST_PAUSE_MS = 50;

interface Rival {
  readonly pid: number;
  /** Since it last touched its claim. */
  readonly idleMs: number;
}

export class Lock {
  private readonly name: string;
  private readonly held = new Set<string>();
  /** Why a folder could not be claimed. It costs only the files in that folder. */
  private readonly failures = new Map<string, unknown>();
  private refreshedAt = Date.now();

  constructor() {
    const { machine, pid, started } = thisProcess();
    this.name = `.syngmod-${machine}-${pid}-${started}-${randomBytes(4).toString('hex')}.lock`;
  }

  /** Holds the folders, given by their real paths, while `work` runs. Throws if another run does not let go of one. */
  holding<T>(folders: Iterable<string>, work: () => T): T {
    // All runs claim in the same order, so no two wait for each other.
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
    if (!fs.existsSync(this.claimIn(folder))) {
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
        fs.lutimesSync(this.claimIn(folder), now, now);
      } catch {
        // A claim that is gone is reported by `confirm`.
      }
    }
    this.refreshedAt = Date.now();
  }

  private claimIn(folder: string): string {
    return path.join(folder, this.name);
  }

  private acquire(folder: string): void {
    for (;;) {
      this.refresh();
      const rival = this.claim(folder);
      if (!rival) {
        return;
      }
      this.withdraw(folder);
      if (rival.idleMs > PATIENCE_MS) {
        throw new SyngError(
          `another run, process ${rival.pid}, is writing in ${relativePathOf(folder) || 'this folder'} and has not ` +
            `moved for ${PATIENCE_MS / 1000} s. No file was changed.`,
        );
      }
      // At random, so that two runs that saw each other do not meet again.
      sleep(Math.random() * LONGEST_PAUSE_MS);
    }
  }

  private claim(folder: string): Rival | undefined {
    try {
      fs.closeSync(fs.openSync(this.claimIn(folder), 'wx'));
      this.held.add(folder);
      const others = fs.readdirSync(folder).filter((name) => name !== this.name);
      return others.flatMap((name) => rivalAt(folder, name) ?? [])[0];
    } catch (error) {
      this.withdraw(folder);
      this.failures.set(folder, error);
      return undefined;
    }
  }

  private withdraw(folder: string): void {
    if (this.held.delete(folder)) {
      removeClaim(this.claimIn(folder));
    }
  }
}

/** Nothing, for a file that is no live claim. A claim that has lapsed is removed. */
function rivalAt(folder: string, name: string): Rival | undefined {
  const { machine, pid, started } = CLAIM_NAME.exec(name)?.groups ?? {};
  if (machine === undefined || pid === undefined || started === undefined) {
    return undefined;
  }
  const claim = path.join(folder, name);
  const stats = fs.lstatSync(claim, { throwIfNoEntry: false });
  if (!stats) {
    return undefined;
  }
  const idleMs = Math.abs(Date.now() - stats.mtimeMs);
  const isLive = isRunning({ machine, pid: Number(pid), started }) ?? idleMs < LAPSE_MS;
  if (!isLive) {
    removeClaim(claim);
    return undefined;
  }
  return { pid: Number(pid), idleMs };
}

function removeClaim(claim: string): void {
  try {
    fs.unlinkSync(claim);
  } catch {
    // It is gone already, or is another user's in a shared folder. Once its process has ended, it stops nobody.
  }
}
