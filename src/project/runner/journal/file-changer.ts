// The one path by which a user's file changes, for a write and for its undo alike.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { SyngError } from '../../../core/text/error';
import { resolveLinks } from '../../workspace/real-path';
import { flushFolder } from '../disk/durable';
import { hashOfFile } from '../disk/hashes';
import type { Lock } from '../disk/lock';
import { hasOtherNames, replaceFile } from '../disk/replace';
import type { JournalEntry } from './entry';
import type { JournalFile } from './manifest';

/** A file of a manifest, and where it is now. */
export interface FileToChange {
  readonly file: JournalFile;
  /** Absolute, with links resolved. */
  readonly realPath: string;
}

export class FileChanger {
  constructor(
    private readonly lock: Lock,
    private readonly entry: JournalEntry,
    /** Names the temporary files. */
    private readonly id: string,
  ) {}

  /** Keeps other runs away from these files while `work` changes them. The changes are on disk when it returns. */
  holding<T>(targets: readonly FileToChange[], work: () => T): T {
    const folders = new Set(targets.map(({ realPath }) => path.dirname(realPath)));
    // Two runs can reach a hard-linked file through different folders, so they also meet in one that they share.
    const meetingPlace = targets.some(({ realPath }) => hasOtherNames(realPath))
      ? [resolveLinks(os.tmpdir())]
      : [];
    return this.lock.holding([...folders, ...meetingPlace], () => {
      const result = work();
      folders.forEach(flushFolder);
      return result;
    });
  }

  /** `hashNow` is what the caller saw in the file. If it holds anything else by now, it is left alone. */
  replace(
    { file, realPath }: FileToChange,
    hashNow: string | undefined,
    bytes: Buffer,
    isUndo: boolean,
  ): void {
    this.lock.confirm(path.dirname(realPath));
    replaceFile({
      file: realPath,
      bytes,
      id: this.id,
      check: () => this.check(realPath, hashNow),
      guardInPlace: (overwrite) =>
        this.entry.whileOverwriting(file, isUndo ? fs.readFileSync(realPath) : bytes, overwrite),
    });
  }

  remove({ realPath }: FileToChange, hashNow: string): void {
    this.check(realPath, hashNow);
    fs.rmSync(realPath);
  }

  /** An editor takes no lock, and flushing takes long enough for it to save in between. */
  private check(realPath: string, expectedHash: string | undefined): void {
    this.lock.confirm(path.dirname(realPath));
    if (hashOfFile(realPath) !== expectedHash) {
      throw new SyngError('another program has just changed it');
    }
  }
}
