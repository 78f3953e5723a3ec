// Writes a run's changes: the originals go to the journal first, and then each file is replaced.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Problem } from '../workspace/problem';
import { realPathOf } from '../workspace/real-path';
import { causeOf } from '../workspace/system-errors';
import { bytesAfter, bytesBefore, type FileChange } from './changes';
import { hashOfFile, sha256 } from './disk/hashes';
import type { Lock } from './disk/lock';
import type { JournalEntry } from './journal/entry';
import { FileChanger, type FileToChange } from './journal/file-changer';
import { createEntry, createJournal, withJournalLocked, writingJournal } from './journal/journal';
import { JOURNAL_VERSION, type JournalFile, type StoredOriginal } from './journal/manifest';
import { saveReceipt } from './journal/receipts';

export interface WriteResult {
  readonly written: readonly string[];
  readonly problems: readonly Problem[];
}

interface PlannedWrite extends FileToChange {
  readonly change: FileChange;
}

const isNew = ({ before }: FileChange): boolean => before === undefined;

/** Throws, with no file changed, if the journal cannot be written or the files stay locked. */
export function writeChanges(all: readonly FileChange[]): WriteResult {
  // New files go first, since the others may import them.
  const changes = all
    .filter(({ edits }) => edits.length > 0)
    .sort((a, b) => Number(isNew(b)) - Number(isNew(a)));
  if (changes.length === 0) {
    return { written: [], problems: [] };
  }
  writingJournal(createJournal);
  return withJournalLocked((lock) => {
    const entry = writingJournal(createEntry);
    return new Write(lock, entry).run(changes);
  });
}

class Write {
  private readonly id = randomBytes(6).toString('hex');
  private readonly changer: FileChanger;
  private readonly written: string[] = [];
  private readonly problems: Problem[] = [];
  /** The files that `undo` has work to do on. */
  private readonly touched: PlannedWrite[] = [];

  constructor(
    private readonly lock: Lock,
    private readonly entry: JournalEntry,
  ) {
    this.changer = new FileChanger(lock, entry, this.id);
  }

  run(changes: readonly FileChange[]): WriteResult {
    try {
      // The journal comes before the locks, so that `undo` also clears the locks of a killed run.
      const planned = writingJournal(() => this.record(changes));
      planned.filter(({ change }) => isNew(change)).forEach(makeFolderFor);
      this.changer.holding(planned, () => this.writeAll(planned));
    } finally {
      if (this.touched.length < changes.length) {
        this.forgetUntouched();
      }
    }
    return { written: this.written, problems: this.problems };
  }

  /** Puts the originals, the receipt and the manifest on disk, in that order. */
  private record(changes: readonly FileChange[]): PlannedWrite[] {
    const planned = this.entry.saveOriginals((store) =>
      changes.map((change) => this.plan(change, store)),
    );
    const files = planned.map(({ file }) => file);
    saveReceipt(this.entry.folder, files);
    this.saveManifest(files);
    return planned;
  }

  private plan(change: FileChange, store: (bytes: Buffer) => StoredOriginal): PlannedWrite {
    this.lock.refresh();
    const oldBytes = bytesBefore(change);
    const before = oldBytes ? store(oldBytes) : null;
    const file: JournalFile = {
      path: realPathOf(change.file),
      before,
      after: { sha256: sha256(bytesAfter(change)) },
    };
    return { file, realPath: path.resolve(file.path), change };
  }

  private saveManifest(files: readonly JournalFile[]): void {
    this.entry.saveManifest({ version: JOURNAL_VERSION, id: this.id, files });
  }

  private writeAll(planned: readonly PlannedWrite[]): void {
    // Once a new file could not be made, no other is written, since it may import that one.
    let unmade: string | undefined;
    for (const each of planned) {
      const { change } = each;
      const message = unmade
        ? `it was left alone, since it may need ${unmade}`
        : this.writeOne(each);
      if (message === undefined) {
        this.written.push(change.file);
        this.touched.push(each);
        continue;
      }
      this.problems.push({ file: change.file, message });
      if (isNew(change)) {
        unmade ??= change.file;
      }
    }
  }

  /** Gives the reason if the file was not written. */
  private writeOne(planned: PlannedWrite): string | undefined {
    const { file, realPath, change } = planned;
    try {
      const hashNow = hashOfFile(realPath);
      // The file may hold its new bytes already. A transform can write its file itself, and another
      // file of this write can be a hard link to it.
      if (file.before && hashNow === file.after.sha256) {
        return undefined;
      }
      if (hashNow !== file.before?.sha256) {
        const cause = file.before ? 'it changed after it was read' : 'it exists already';
        return `${cause}, and was left alone`;
      }
      this.changer.write(planned, hashNow, bytesAfter(change));
      return undefined;
    } catch (error) {
      if (!this.mayBeCutShort(planned)) {
        return `it cannot be written: ${causeOf(error)}`;
      }
      this.touched.push(planned);
      return `it may be written only in part: ${causeOf(error)}. \`syngmod undo\` restores it`;
    }
  }

  private mayBeCutShort({ file, realPath }: FileToChange): boolean {
    try {
      return this.entry.isCutShort(file, realPath);
    } catch {
      return true;
    }
  }

  private forgetUntouched(): void {
    try {
      if (this.touched.length === 0) {
        this.entry.remove();
      } else {
        this.saveManifest(this.touched.map(({ file }) => file));
      }
    } catch {
      // The disk may be full. The first manifest still undoes all that was written.
    }
  }
}

function makeFolderFor({ realPath }: FileToChange): void {
  try {
    fs.mkdirSync(path.dirname(realPath), { recursive: true });
  } catch {
    // The file is reported when its turn comes.
  }
}
