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

/**
 * Each change takes `hashNow`, which is what the caller saw in the file. If the file holds anything
 * else by the last moment, it is left alone and the change throws.
 */
export class FileChanger {
  constructor(
    private readonly lock: Lock,
    private readonly entry: JournalEntry,
    /** Names the temporary files. */
    private readonly id: string,
  ) {}

  /** Keeps other runs away from the files while `work` changes them, and then syncs them. */
  holding<T>(files: readonly FileToChange[], work: () => T): T {
    const folders = new Set(files.map(({ realPath }) => path.dirname(realPath)));
    const foldersToLock = [...folders];
    // Two runs can reach a hard-linked file through different folders, so they also meet in one
    // that they share.
    if (files.some(({ realPath }) => hasOtherNames(realPath))) {
      foldersToLock.push(resolveLinks(os.tmpdir()));
    }
    return this.lock.holding(foldersToLock, () => {
      const result = work();
      folders.forEach(flushFolder);
      return result;
    });
  }

  write(toChange: FileToChange, hashNow: string | undefined, newBytes: Buffer): void {
    this.replace(toChange, hashNow, newBytes, () => newBytes);
  }

  restore(toChange: FileToChange, hashNow: string, originalBytes: Buffer): void {
    // What the write gave the file is what it holds now.
    this.replace(toChange, hashNow, originalBytes, () => fs.readFileSync(toChange.realPath));
  }

  remove({ realPath }: FileToChange, hashNow: string): void {
    this.check(realPath, hashNow);
    fs.rmSync(realPath);
  }

  private replace(
    { file, realPath }: FileToChange,
    hashNow: string | undefined,
    bytes: Buffer,
    bytesAfterWrite: () => Buffer,
  ): void {
    this.lock.confirm(path.dirname(realPath));
    replaceFile({
      file: realPath,
      bytes,
      id: this.id,
      check: () => this.check(realPath, hashNow),
      guardInPlace: (overwrite) => this.entry.whileOverwriting(file, bytesAfterWrite(), overwrite),
    });
  }

  /** An editor takes no lock, and flushing takes long enough for it to save in between. */
  private check(realPath: string, expectedHash: string | undefined): void {
    this.lock.confirm(path.dirname(realPath));
    if (hashOfFile(realPath) !== expectedHash) {
      throw new SyngError('another program has just changed it');
    }
  }
}
