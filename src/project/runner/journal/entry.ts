// The journal's record of one write: a numbered folder.
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../../core/text/error';
import {
  createDurably,
  flushFolder,
  renamePatiently,
  withOpenFile,
  writeNewFile,
} from '../disk/durable';
import { sha256 } from '../disk/hashes';
import { type JournalFile, type Manifest, parseManifest, type StoredOriginal } from './manifest';
import { hasPlain } from './no-links';
import { dropReceipt } from './receipts';

const ORIGINALS = 'originals';
const MANIFEST = 'manifest.json';
const UNDONE = '.undone';

export const ENTRY_NAME = /^\d+(\.undone)?$/;

export class JournalEntry {
  readonly number: bigint;
  /** It was undone, and stays only for the originals of files that had to be left alone. */
  readonly isUndone: boolean;

  constructor(readonly folder: string) {
    this.number = BigInt(path.basename(folder, UNDONE));
    this.isUndone = folder.endsWith(UNDONE);
  }

  /** A write that was cut off before any file changed has none. */
  readManifest(): Manifest | undefined {
    const file = this.pathOf(MANIFEST);
    const isThere = hasPlain('folder', this.folder) && hasPlain('file', file);
    return isThere ? parseManifest(fs.readFileSync(file, 'utf8'), file) : undefined;
  }

  saveManifest(manifest: Manifest): void {
    const draft = this.pathOf(`${MANIFEST}.tmp`);
    writeNewFile(draft, `${JSON.stringify(manifest)}\n`);
    renamePatiently(draft, this.pathOf(MANIFEST));
    flushFolder(this.folder);
  }

  /** `collect` is given a function that stores one file's old bytes. */
  saveOriginals<T>(collect: (store: (bytes: Buffer) => StoredOriginal) => T): T {
    return createDurably(this.pathOf(ORIGINALS), (descriptor) => {
      let end = 0;
      return collect((bytes) => {
        const original = { offset: end, length: bytes.length, sha256: sha256(bytes) };
        fs.writeFileSync(descriptor, bytes);
        end += bytes.length;
        return original;
      });
    });
  }

  readOriginal(original: StoredOriginal): Buffer {
    const { offset, length } = original;
    const file = this.pathOf(ORIGINALS);
    if (hasPlain('file', file) && offset + length <= fs.statSync(file).size) {
      const bytes = Buffer.alloc(length);
      withOpenFile(file, 'r', (descriptor) => fs.readSync(descriptor, bytes, 0, length, offset));
      if (sha256(bytes) === original.sha256) {
        return bytes;
      }
    }
    throw new SyngError(`its copy in ${this.folder} is damaged`);
  }

  /**
   * Keeps a copy of the bytes that the write gives a file while `overwrite` runs, so that
   * `isCutShort` can tell what a kill left.
   */
  whileOverwriting(file: JournalFile, bytesAfter: Buffer, overwrite: () => void): void {
    const copy = this.copyFor(file);
    if (!this.readCopy(file)) {
      fs.rmSync(copy, { force: true });
      writeNewFile(copy, bytesAfter);
      flushFolder(this.folder);
    }
    overwrite();
    fs.rmSync(copy);
  }

  /**
   * Whether a write in place was begun and did not end. The file must hold only its old and new
   * bytes, which shows that nobody has edited it since.
   */
  isCutShort(file: JournalFile, realPath: string): boolean {
    const after = this.readCopy(file);
    if (!after || !file.before) {
      return false;
    }
    const before = this.readOriginal(file.before);
    const now = fs.readFileSync(realPath);
    if (now.equals(before)) {
      return false;
    }
    // After a crash, blocks that were never written read as zeros.
    return now.every((byte, at) => byte === before[at] || byte === after[at] || byte === 0);
  }

  keepAsUndone(): void {
    dropReceipt(this.folder);
    renamePatiently(this.folder, this.folder + UNDONE);
  }

  /** The manifest goes first, so that a kill cannot leave one without its originals. */
  remove(): void {
    dropReceipt(this.folder);
    if (fs.lstatSync(this.folder).isDirectory()) {
      fs.rmSync(this.pathOf(MANIFEST), { recursive: true, force: true });
    }
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private pathOf(name: string): string {
    return path.join(this.folder, name);
  }

  private copyFor(file: JournalFile): string {
    return this.pathOf(`in-place-${sha256(file.path)}`);
  }

  /** If the copy is missing or not whole, the file itself was not yet touched. */
  private readCopy(file: JournalFile): Buffer | undefined {
    const copy = this.copyFor(file);
    if (!hasPlain('file', copy)) {
      return undefined;
    }
    const bytes = fs.readFileSync(copy);
    return sha256(bytes) === file.after.sha256 ? bytes : undefined;
  }
}
