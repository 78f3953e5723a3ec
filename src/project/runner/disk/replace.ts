// Gives one file new bytes, and keeps all else about it: its mode, owner, group and hard links.
import fs from 'node:fs';
import path from 'node:path';
import { errorCodeOf } from '../../workspace/system-errors';
import { createDurably, renamePatiently, withOpenFile } from './durable';

export interface NewContent {
  /** A real, absolute path. */
  readonly file: string;
  readonly bytes: Uint8Array;
  /** Names the temporary file. */
  readonly id: string;
  /** Runs at the last moment before the file changes, and throws to call the change off. */
  readonly check: () => void;
  /** Runs a write in place, so that the file can be restored if that is cut short. */
  readonly guardInPlace: (overwrite: () => void) => void;
}

/** The user may not give a file away, or the owner is unknown in this container. */
const CHOWN_REFUSALS: ReadonlySet<string | undefined> = new Set([
  'EPERM',
  'EACCES',
  'EINVAL',
  'ENOTSUP',
  'ENOSYS',
]);

/** One name for each folder and write, so that what a kill leaves behind can be found. */
export function temporaryFor(file: string, id: string): string {
  return path.join(path.dirname(file), `.syngmod-${id}.tmp`);
}

/** Whether the file has hard links, which only a write in place keeps. */
export function hasOtherNames(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).nlink > 1 && mayWriteInPlace(file);
}

/** A rename is used where it loses nothing, since the file is then never half written. */
export function replaceFile(content: NewContent): void {
  const { file, bytes, check, guardInPlace } = content;
  const old = fs.statSync(file, { throwIfNoEntry: false });
  // Renaming would replace even a read-only file.
  if (old) {
    fs.accessSync(file, fs.constants.W_OK);
  }
  const wasRenamed = !hasOtherNames(file) && replaceByRename(content, old);
  if (wasRenamed) {
    return;
  }
  guardInPlace(() => {
    check();
    overwrite(file, bytes);
  });
}

/** pnpm links the files in `node_modules` to a store that all of a user's projects share. */
function mayWriteInPlace(file: string): boolean {
  return !file.toLowerCase().split(path.sep).includes('node_modules');
}

/** Gives false, with nothing changed, if only a write in place can keep the owner and group. */
function replaceByRename(
  { file, bytes, id, check }: NewContent,
  old: fs.Stats | undefined,
): boolean {
  const temporary = temporaryFor(file, id);
  const fill = (descriptor: number): boolean => {
    const keepsOwner = !old || copyOwner(old, descriptor);
    if (!keepsOwner && mayWriteInPlace(file)) {
      return false;
    }
    fs.writeFileSync(descriptor, bytes);
    if (old) {
      fs.fchmodSync(descriptor, old.mode & 0o7777);
    }
    return true;
  };
  // The old file may be private, so nobody else may read the new one before it has that mode.
  const initialMode = old ? 0o600 : 0o666;
  try {
    const isFilled = createDurably(temporary, fill, initialMode);
    if (isFilled) {
      renamePatiently(temporary, file, check);
      return true;
    }
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
  fs.rmSync(temporary);
  return false;
}

/** Gives whether the open file now has the owner and the group of the old one. */
function copyOwner(old: fs.Stats, descriptor: number): boolean {
  const fresh = fs.fstatSync(descriptor);
  const unchanged = -1;
  try {
    // The group goes first, since a user may set that even where the owner cannot be kept.
    if (fresh.gid !== old.gid) {
      fs.fchownSync(descriptor, unchanged, old.gid);
    }
    if (fresh.uid !== old.uid) {
      fs.fchownSync(descriptor, old.uid, unchanged);
    }
    return true;
  } catch (error) {
    if (CHOWN_REFUSALS.has(errorCodeOf(error))) {
      return false;
    }
    throw error;
  }
}

/** The file is not emptied first, so that a full disk still has room to put the old bytes back. */
function overwrite(file: string, bytes: Uint8Array): void {
  const put = (content: Uint8Array): void =>
    withOpenFile(file, 'r+', (descriptor) => {
      fs.writeFileSync(descriptor, content);
      fs.ftruncateSync(descriptor, content.length);
      fs.fsyncSync(descriptor);
    });
  const old = fs.readFileSync(file);
  try {
    put(bytes);
  } catch (error) {
    put(old);
    throw error;
  }
}
