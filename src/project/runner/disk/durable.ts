// Steps that have reached the disk when they return, so that a crash cannot undo or reorder them.
import fs from 'node:fs';
import { errorCodeOf } from '../../workspace/system-errors';
import { sleep } from '../sleep';

/** On Windows, a rename fails for a moment while a virus scanner or indexer has the file open. */
const TRANSIENT_ERRORS: ReadonlySet<string | undefined> = new Set(['EPERM', 'EBUSY']);
const RETRY_DELAYS_MS: readonly number[] = [10, 20, 40, 80, 160, 320, 640];

export function withOpenFile<T>(
  file: string,
  flags: string,
  use: (descriptor: number) => T,
  mode?: number,
): T {
  const descriptor = fs.openSync(file, flags, mode);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Fails if anything has that name, so it never writes through a link. */
export function createDurably<T>(file: string, fill: (descriptor: number) => T, mode?: number): T {
  const fillAndFlush = (descriptor: number): T => {
    const result = fill(descriptor);
    fs.fsyncSync(descriptor);
    return result;
  };
  return withOpenFile(file, 'wx', fillAndFlush, mode);
}

export function writeNewFile(file: string, content: string | Uint8Array): void {
  createDurably(file, (descriptor) => fs.writeFileSync(descriptor, content));
}

/** Makes the folder's list of names survive a crash. */
export function flushFolder(folder: string): void {
  try {
    withOpenFile(folder, 'r', fs.fsyncSync);
  } catch {
    // Windows and some network file systems cannot flush a folder.
  }
}

/** `check` runs before each attempt, and throws to call the rename off. */
export function renamePatiently(from: string, to: string, check?: () => void): void {
  for (let attempt = 0; ; attempt++) {
    check?.();
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      const delay = RETRY_DELAYS_MS[attempt];
      if (delay === undefined || !TRANSIENT_ERRORS.has(errorCodeOf(error))) {
        throw error;
      }
      sleep(delay);
    }
  }
}
