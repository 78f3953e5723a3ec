// The only way that a file is written: the originals go to the journal first, and then each file is replaced.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../text/error';
import { writeAtomically } from './atomic';
import { bytesAfter, bytesBefore, type FileChange } from './changes';
import { causeOf, type Problem } from './errors';
import {
  entryNames,
  hashOfFile,
  JOURNAL_FOLDER,
  JOURNAL_VERSION,
  MANIFEST,
  ORIGINALS,
  sha256,
  type JournalFile,
  type Manifest,
} from './journal';
import { realPathOf } from './real-path';

export interface Written {
  readonly written: readonly string[];
  readonly problems: readonly Problem[];
}

const isNew = ({ before }: FileChange): boolean => before === undefined;

/** Throws, with no file changed, if the journal cannot be written. */
export function writeChanges(all: readonly FileChange[]): Written {
  // New files go first, since the others may import them.
  const changes = all.filter(({ edits }) => edits.length > 0).sort((a, b) => Number(isNew(b)) - Number(isNew(a)));
  if (changes.length === 0) return { written: [], problems: [] };
  const { folder, manifest } = record(changes);
  const written: string[] = [];
  const problems: Problem[] = [];
  let missing: string | undefined;
  const kept = manifest.files.filter((entry, index) => {
    const change = changes[index] as FileChange;
    const message = missing ? `it was left alone, since it may need ${missing}` : replace(entry, change, manifest.id);
    if (message !== undefined && isNew(change)) missing ??= change.file;
    if (message === undefined) written.push(change.file);
    else problems.push({ file: change.file, message });
    return message === undefined;
  });
  if (kept.length === 0) fs.rmSync(folder, { recursive: true, force: true });
  else if (problems.length > 0) forgetUnwritten(folder, { ...manifest, files: kept });
  return { written, problems };
}

function replace({ path: file, before, after }: JournalFile, change: FileChange, id: string): string | undefined {
  try {
    const now = hashOfFile(file);
    // A transform may write its file itself, and return the same text.
    if (before && now === after.sha256) return undefined;
    if (now !== before?.sha256)
      return before ? 'it changed after it was read, and was left alone' : 'it exists already, and was left alone';
    writeAtomically(file, bytesAfter(change), id);
    return undefined;
  } catch (error) {
    return `it cannot be written: ${causeOf(error)}`;
  }
}

function record(changes: readonly FileChange[]): { folder: string; manifest: Manifest } {
  let folder: string | undefined;
  try {
    fs.mkdirSync(JOURNAL_FOLDER, { recursive: true });
    const gitignore = path.join(path.dirname(JOURNAL_FOLDER), '.gitignore');
    if (!fs.statSync(gitignore, { throwIfNoEntry: false })?.size) fs.writeFileSync(gitignore, '*\n');
    folder = newEntry();
    const files = durably(path.join(folder, ORIGINALS), (descriptor) => {
      let offset = 0;
      return changes.map((change): JournalFile => {
        const bytes = bytesBefore(change);
        if (bytes) fs.writeFileSync(descriptor, bytes);
        const before = bytes ? { offset, length: bytes.length, sha256: sha256(bytes) } : null;
        offset += bytes?.length ?? 0;
        return { path: realPathOf(change.file), before, after: { sha256: sha256(bytesAfter(change)) } };
      });
    });
    const manifest = { version: JOURNAL_VERSION, id: randomBytes(6).toString('hex'), files };
    saveManifest(folder, manifest);
    return { folder, manifest };
  } catch (error) {
    if (folder) fs.rmSync(folder, { recursive: true, force: true });
    throw new SyngError(
      `the undo journal in ${JOURNAL_FOLDER} cannot be written: ${causeOf(error)}. No file was changed.`,
    );
  }
}

/** Making a folder either succeeds or finds it taken, so two runs at once get one each. */
function newEntry(): string {
  for (let number = parseInt(entryNames(true).at(-1) ?? '0', 10) + 1; ; number++) {
    const folder = path.join(JOURNAL_FOLDER, String(number).padStart(6, '0'));
    try {
      fs.mkdirSync(folder, { mode: 0o700 });
      return folder;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

function durably<T>(file: string, write: (descriptor: number) => T): T {
  const descriptor = fs.openSync(file, 'w');
  try {
    const result = write(descriptor);
    fs.fsyncSync(descriptor);
    return result;
  } finally {
    fs.closeSync(descriptor);
  }
}

function saveManifest(folder: string, manifest: Manifest): void {
  const draft = path.join(folder, `${MANIFEST}.tmp`);
  durably(draft, (descriptor) => fs.writeFileSync(descriptor, `${JSON.stringify(manifest)}\n`));
  fs.renameSync(draft, path.join(folder, MANIFEST));
}

function forgetUnwritten(folder: string, manifest: Manifest): void {
  try {
    saveManifest(folder, manifest);
  } catch {
    // The disk may be full. The first manifest still undoes all that was written.
  }
}
