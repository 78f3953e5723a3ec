// Takes back the last write that the journal holds.
import fs from 'node:fs';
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
  /** Also restores files outside the working directory or in `.git` that this user has no receipt for. */
  readonly allowOutside?: boolean | undefined;
}

/** Takes back the last write made from the working directory. Nothing, if there is none. */
export function undoLastWrite(options: UndoOptions = {}): UndoResult | undefined {
  if (!hasJournal()) {
    return undefined;
  }
  return withJournalLocked((lock) => {
    const entry = journalEntries().findLast(({ isUndone }) => !isUndone);
    const manifest = entry?.readManifest();
    if (entry && !manifest) {
      // A write that was cut off before its manifest changed no file, so undoing it is forgetting it.
      entry.remove();
      return { restored: [], problems: [] };
    }
    return entry && manifest && new Undo(lock, entry, manifest).run(options);
  });
}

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
    const targets = allowOutside ? all : this.withinReach(all);
    // New files go last, since the others may import them.
    targets.sort((a, b) => Number(!a.file.before) - Number(!b.file.before));
    this.changer.holding(targets, () => {
      for (const target of targets) {
        try {
          this.undoOne(target);
        } catch (error) {
          this.putOff(target, `it cannot be restored: ${causeOf(error)}`);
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

  private withinReach(targets: readonly FileToChange[]): FileToChange[] {
    const hasReceipt = readReceipt(this.entry.folder);
    const allowed: FileToChange[] = [];
    for (const target of targets) {
      const { file, realPath } = target;
      const place = placeBeyondReach(realPath);
      if (place === undefined || hasReceipt(file, realPath)) {
        allowed.push(target);
        continue;
      }
      const shownPath = relativePathOf(realPath);
      const subject = shownPath === file.path ? 'it is' : `it leads to ${shownPath}, which is`;
      this.putOff(
        target,
        `${subject} ${place}, and was left alone. If you trust this journal, run \`syngmod undo --allow-outside\``,
      );
    }
    return allowed;
  }

  private undoOne(target: FileToChange): void {
    const { file, realPath } = target;
    const temporary = temporaryFor(realPath, this.manifest.id);
    if (fs.existsSync(temporary)) {
      fs.rmSync(temporary);
    }
    const now = hashOfFile(realPath);
    if (now === file.before?.sha256) {
      return;
    }
    if (now === undefined) {
      this.problems.push({
        file: file.path,
        message: 'it was removed after the write, and was left alone',
      });
    } else if (!file.before && this.unrestored) {
      this.problems.push({
        file: file.path,
        message: `it was left alone, since ${this.unrestored} may need it`,
      });
    } else if (now === file.after.sha256 || this.entry.isCutShort(file, realPath)) {
      this.restore(target, now);
    } else {
      this.unrestored ??= file.path;
      this.problems.push({
        file: file.path,
        message: 'it was edited after the write, and was left alone',
      });
    }
  }

  private restore(target: FileToChange, hashNow: string): void {
    const { before, path } = target.file;
    if (before) {
      this.changer.replace(target, hashNow, this.entry.readOriginal(before), true);
    } else {
      this.changer.remove(target, hashNow);
    }
    this.restored.push(path);
  }

  private putOff({ file }: FileToChange, message: string): void {
    this.mayTryAgain = true;
    this.unrestored ??= file.path;
    this.problems.push({ file: file.path, message });
  }
}
