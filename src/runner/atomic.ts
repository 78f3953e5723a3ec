import fs from 'node:fs';
import path from 'node:path';

/** One name for each folder and write, so that what a kill leaves behind can be found. */
export function temporaryFor(file: string, id: string): string {
  return path.join(path.dirname(file), `.syngmod-${id}.tmp`);
}

/** Replaces or makes a file in one step: at every moment it is wholly old or wholly new. It keeps its mode and owner. */
export function writeAtomically(file: string, bytes: Uint8Array, id: string): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  // Renaming would replace even a read-only file.
  if (old) fs.accessSync(file, fs.constants.W_OK);
  else fs.mkdirSync(path.dirname(file), { recursive: true });
  const temporary = temporaryFor(file, id);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: old ? 0o600 : 0o666 });
    if (old && process.getuid?.() === 0) fs.chownSync(temporary, old.uid, old.gid);
    if (old) fs.chmodSync(temporary, old.mode & 0o7777);
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}
