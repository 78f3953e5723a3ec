// A journal may come with a cloned repository, so by itself it reaches only the files below its own
// folder. A write that goes further leaves a receipt in the user's home, which no copy of the
// repository has.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { resolveLinks } from '../../workspace/real-path';
import { writeNewFile } from '../disk/durable';
import { sha256 } from '../disk/hashes';
import type { JournalFile } from './manifest';

const OFF_LIMITS: ReadonlySet<string> = new Set(['.git', '.syngmod']);

/** Says where a file lies, such as `in .git`, if the journal alone may not change it. */
export function placeBeyondReach(realPath: string): string | undefined {
  const relative = path.relative(process.cwd(), realPath);
  const parts = relative.toLowerCase().split(path.sep);
  // On Windows, the way to another drive is an absolute path.
  const isOutside = relative === '' || parts[0] === '..' || path.isAbsolute(relative);
  if (isOutside) {
    return 'outside this folder';
  }
  const forbidden = parts.find((part) => OFF_LIMITS.has(part));
  return forbidden === undefined ? undefined : `in ${forbidden}`;
}

export function saveReceipt(entryFolder: string, files: readonly JournalFile[]): void {
  const lines: string[] = [];
  for (const file of files) {
    const realPath = path.resolve(file.path);
    if (placeBeyondReach(realPath) !== undefined) {
      lines.push(lineFor(file, realPath));
    }
  }
  if (lines.length === 0) {
    return;
  }
  try {
    const receipt = receiptFor(entryFolder);
    fs.mkdirSync(path.dirname(receipt), { recursive: true, mode: 0o700 });
    fs.rmSync(receipt, { force: true });
    writeNewFile(receipt, `${lines.join('\n')}\n`);
  } catch {
    // A build user may have no home. The write can still be undone, with `--allow-outside`.
  }
}

/** Gives a test of whether this user made that very change from this very folder. */
export function readReceipt(entryFolder: string): (file: JournalFile, realPath: string) => boolean {
  try {
    const lines = new Set(fs.readFileSync(receiptFor(entryFolder), 'utf8').split('\n'));
    return (file, realPath) => lines.has(lineFor(file, realPath));
  } catch {
    return () => false;
  }
}

export function dropReceipt(entryFolder: string): void {
  try {
    fs.unlinkSync(receiptFor(entryFolder));
  } catch {
    // Most writes have none.
  }
}

function lineFor({ before, after }: JournalFile, realPath: string): string {
  return JSON.stringify([realPath, before?.sha256, after.sha256]);
}

function receiptFor(entryFolder: string): string {
  const configured = process.env['XDG_STATE_HOME'] ?? '';
  const stateFolder = path.isAbsolute(configured)
    ? configured
    : path.join(os.homedir(), '.local', 'state');
  return path.join(stateFolder, 'syngmod', 'receipts', sha256(resolveLinks(entryFolder)));
}
