// Takes back the last write that the journal holds.
import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { relativePathOf } from '../../core/text/paths';
import type { Problem } from '../workspace/problem';
import { resolveLinks } from '../workspace/real-path';
import { causeOf } from '../workspace/system-errors';
import { hashOfFile } from './disk/hashes';
import type { Lock } from './disk/lock';
import { temporaryFor } from './disk/replace';
import type { JournalEntry } from './journal/entry';
import { FileChanger, type FileToChange } from './journal/file-changer';
import { hasJournal, journalEntries, withJournalLocked } from './journal/journal';
import type { Manifest } from './journal/manifest';
import { placeBeyondReach, readReceipt } from './journal/receipts';

export interface UndoResult {
  readonly restored: readonly string[];
  readonly problems: readonly Problem[];
}

export interface UndoOptions {
  /** Also restores files outside the working directory or in `.git`, even with no receipt. */
  readonly allowOutside?: boolean | undefined;
}

const NOTHING_TO_UNDO = 'there is nothing to undo: no write from this folder is in its journal.';

/** Takes back the last write made from the working directory. It is an error if there is none. */
export function undoLastWrite(options: UndoOptions = {}): UndoResult {
  if (!hasJournal()) {
    throw new SyngError(NOTHING_TO_UNDO);
  }
  return withJournalLocked((lock) => {
    const entry = journalEntries().findLast(({ isUndone }) => !isUndone);
    if (!entry) {
      throw new SyngError(NOTHING_TO_UNDO);
    }
    const manifest = entry.readManifest();
    if (!manifest) {
      // A write that was cut off before its manifest changed no file, so it is only forgotten.
      entry.remove();
      return { restored: [], problems: [] };
    }
    return new Undo(lock, entry, manifest).run(options);
  });
}

const wasMadeByWrite = ({ file }: FileToChange): boolean => file.before === null;

class Undo {
  private readonly changer: FileChanger;
  private readonly restored: string[] = [];
  private readonly problems: Problem[] = [];
  /** The entry stays as it is if another `undo` could do more. */
  private mayTryAgain = false;
  /** A file that keeps the write's changes, and so may import a file that the write made. */
  private unrestored: string | undefined;

  constructor(
    lock: Lock,
    private readonly entry: JournalEntry,
    private readonly manifest: Manifest,
  ) {
    this.changer = new FileChanger(lock, entry, manifest.id);
  }

  run({ allowOutside = false }: UndoOptions): UndoResult {
    const all = this.manifest.files.map((file): FileToChange => ({
      file,
      realPath: resolveLinks(file.path),
    }));
    const allowed = allowOutside ? all : this.withinReach(all);
    // New files go last, since the others may import them.
    allowed.sort((a, b) => Number(wasMadeByWrite(a)) - Number(wasMadeByWrite(b)));
    this.changer.holding(allowed, () => {
      for (const toChange of allowed) {
        try {
          this.undoOne(toChange);
        } catch (error) {
          this.putOff(toChange, `it cannot be restored: ${causeOf(error)}`);
        }
      }
    });
    if (this.problems.length === 0) {
      this.entry.remove();
    } else if (!this.mayTryAgain) {
      this.entry.keepAsUndone();
    }
    return { restored: this.restored, problems: this.problems };
  }

  private withinReach(all: readonly FileToChange[]): FileToChange[] {
    const hasReceipt = readReceipt(this.entry.folder);
    const allowed: FileToChange[] = [];
    for (const toChange of all) {
      const { file, realPath } = toChange;
      const place = placeBeyondReach(realPath);
      if (place === undefined || hasReceipt(file, realPath)) {
        allowed.push(toChange);
        continue;
      }
      const shownPath = relativePathOf(realPath);
      const subject = shownPath === file.path ? 'it is' : `it leads to ${shownPath}, which is`;
      const advice = 'If you trust this journal, run `syngmod undo --allow-outside`';
      this.putOff(toChange, `${subject} ${place}, and was left alone. ${advice}`);
    }
    return allowed;
  }

  private undoOne(toChange: FileToChange): void {
    const { file, realPath } = toChange;
    // A write that was killed may have left this behind.
    const temporary = temporaryFor(realPath, this.manifest.id);
    if (fs.existsSync(temporary)) {
      fs.rmSync(temporary);
    }

    const hashNow = hashOfFile(realPath);
    const isAsBefore = hashNow === file.before?.sha256;
    if (isAsBefore) {
      return;
    }
    if (hashNow === undefined) {
      this.report(toChange, 'it was removed after the write, and was left alone');
    } else if (wasMadeByWrite(toChange) && this.unrestored) {
      this.report(toChange, `it was left alone, since ${this.unrestored} may need it`);
    } else if (hashNow === file.after.sha256 || this.entry.isCutShort(file, realPath)) {
      this.restore(toChange, hashNow);
    } else {
      this.unrestored ??= file.path;
      this.report(toChange, 'it was edited after the write, and was left alone');
    }
  }

  private restore(toChange: FileToChange, hashNow: string): void {
    const { before, path } = toChange.file;
    if (before) {
      this.changer.restore(toChange, hashNow, this.entry.readOriginal(before));
    } else {
      this.changer.remove(toChange, hashNow);
    }
    this.restored.push(path);
  }

  /** Leaves a file for another `undo` to try. */
  private putOff(toChange: FileToChange, message: string): void {
    this.mayTryAgain = true;
    this.unrestored ??= toChange.file.path;
    this.report(toChange, message);
  }

  private report({ file }: FileToChange, message: string): void {
    this.problems.push({ file: file.path, message });
  }
}
