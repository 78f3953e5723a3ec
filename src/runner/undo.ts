import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../text/error';
import { temporaryFor, writeAtomically } from './atomic';
import { causeOf, type Problem } from './errors';
import {
  entryNames,
  hashOfFile,
  JOURNAL_FOLDER,
  JOURNAL_VERSION,
  ORIGINALS,
  readManifest,
  sha256,
  type JournalFile,
  type Manifest,
} from './journal';

export interface Undone {
  readonly restored: readonly string[];
  readonly problems: readonly Problem[];
}

/** Takes back the last write made from the working directory. Nothing, if there is none. */
export function undoLastWrite(): Undone | undefined {
  const name = entryNames().at(-1);
  if (name === undefined) return undefined;
  const folder = path.join(JOURNAL_FOLDER, name);
  // A write that was cut off before its manifest changed no file, so undoing it is forgetting it.
  return undo(folder, readManifest(folder) ?? { version: JOURNAL_VERSION, id: '', files: [] });
}

function undo(folder: string, { id, files }: Manifest): Undone {
  const restored: string[] = [];
  const problems: Problem[] = [];
  let mayTryAgain = false;
  let unrestored: string | undefined;
  // New files go last, since the others may import them.
  for (const entry of files.toSorted((a, b) => Number(!a.before) - Number(!b.before))) {
    const { path: file, before, after } = entry;
    try {
      fs.rmSync(temporaryFor(file, id), { force: true });
      const now = hashOfFile(file);
      if (now === before?.sha256) continue;
      if (!before && unrestored) {
        problems.push({ file, message: `it was left alone, since ${unrestored} may need it` });
      } else if (now === after.sha256) {
        restore(entry, folder, id);
        restored.push(file);
      } else {
        if (now) unrestored ??= file;
        problems.push({ file, message: `it was ${now ? 'edited' : 'removed'} after the write, and was left alone` });
      }
    } catch (error) {
      mayTryAgain = true;
      unrestored ??= file;
      problems.push({ file, message: `it cannot be restored: ${causeOf(error)}` });
    }
  }
  // Renamed first, so that a kill cannot leave half an entry. The originals of files that were left alone are kept.
  if (!mayTryAgain) fs.renameSync(folder, `${folder}.undone`);
  if (problems.length === 0) fs.rmSync(`${folder}.undone`, { recursive: true, force: true });
  return { restored, problems };
}

function restore({ path: file, before }: JournalFile, folder: string, id: string): void {
  if (!before) {
    fs.rmSync(file);
    return;
  }
  const bytes = Buffer.alloc(before.length);
  const descriptor = fs.openSync(path.join(folder, ORIGINALS), 'r');
  try {
    fs.readSync(descriptor, bytes, 0, before.length, before.offset);
  } finally {
    fs.closeSync(descriptor);
  }
  if (sha256(bytes) !== before.sha256) throw new SyngError(`its copy in ${folder} is damaged`);
  writeAtomically(file, bytes, id);
}
