// The journal's files. docs/cli.md gives the format; any change to it needs a new version and a migration.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../text/error';
import { causeOf, isMissing } from './errors';

export const JOURNAL_VERSION = 1;
export const JOURNAL_FOLDER = path.join('.syngmod', 'journal');
export const ORIGINALS = 'originals';
export const MANIFEST = 'manifest.json';

export interface JournalFile {
  /** From the folder that holds `.syngmod`, with links resolved. */
  readonly path: string;
  /** Where the old bytes are in `originals`, with their SHA-256; `null` for a file that the write made. */
  readonly before: { readonly offset: number; readonly length: number; readonly sha256: string } | null;
  readonly after: { readonly sha256: string };
}

export interface Manifest {
  readonly version: number;
  /** Names the temporary files of this write. */
  readonly id: string;
  readonly files: readonly JournalFile[];
}

export function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Nothing, if there is no such file. */
export function hashOfFile(file: string): string | undefined {
  try {
    return sha256(fs.readFileSync(file));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** The numbered folders, oldest first. `all` takes in those that were undone only in part. */
export function entryNames(all: boolean = false): string[] {
  const names = fs.existsSync(JOURNAL_FOLDER) ? fs.readdirSync(JOURNAL_FOLDER) : [];
  return names.filter((name) => (all ? /^\d+/ : /^\d+$/).test(name)).sort((a, b) => parseInt(a, 10) - parseInt(b, 10));
}

/** Nothing, for an entry that was cut off before any file was written. */
export function readManifest(folder: string): Manifest | undefined {
  const file = path.join(folder, MANIFEST);
  let manifest: Partial<Manifest> | null;
  try {
    manifest = JSON.parse(fs.readFileSync(file, 'utf8')) as Partial<Manifest> | null;
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw new SyngError(`${file} cannot be read: ${causeOf(error)}. Nothing was changed.`);
  }
  if (manifest?.version !== JOURNAL_VERSION) {
    throw new SyngError(
      `${file} has format version ${String(manifest?.version)}, and this syngmod reads ${JOURNAL_VERSION}. Upgrade syngmod.`,
    );
  }
  if (!Array.isArray(manifest.files) || !/^\w+$/.test(manifest.id ?? ''))
    throw new SyngError(`${file} is damaged. Nothing was changed.`);
  return manifest as Manifest;
}
