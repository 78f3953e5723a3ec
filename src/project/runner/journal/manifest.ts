// The list of what one write changed. docs/cli.md gives the format; any change to it needs a new version and a migration.
import { messageOf, SyngError } from '../../../core/text/error';

export const JOURNAL_VERSION = 1;

export interface StoredOriginal {
  /** Where the old bytes are in the file `originals`. */
  readonly offset: number;
  readonly length: number;
  readonly sha256: string;
}

export interface JournalFile {
  /** From the folder that holds `.syngmod`, with links resolved. */
  readonly path: string;
  /** `null` for a file that the write made. */
  readonly before: StoredOriginal | null;
  readonly after: { readonly sha256: string };
}

export interface Manifest {
  readonly version: number;
  /** Names the temporary files of this write. */
  readonly id: string;
  readonly files: readonly JournalFile[];
}

/** A manifest may have come with a cloned repository, so every field is checked. `name` is for errors. */
export function parseManifest(text: string, name: string): Manifest {
  const damaged = (cause: string): SyngError => new SyngError(`${name} is damaged: ${cause}.`);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw damaged(messageOf(error));
  }
  const { version, id, files } = fieldsOf(data);
  if (typeof version !== 'number') {
    throw damaged('it has no version');
  }
  if (version !== JOURNAL_VERSION) {
    throw new SyngError(
      `${name} has format version ${version}, and this syngmod reads ${JOURNAL_VERSION}. Upgrade syngmod.`,
    );
  }
  if (typeof id !== 'string' || !/^\w+$/.test(id)) {
    throw damaged('its id is not a word');
  }
  if (!Array.isArray(files) || !files.every(isJournalFile)) {
    throw damaged('its list of files is not as the format has it');
  }
  return { version, id, files };
}

function fieldsOf(value: unknown): Partial<Record<string, unknown>> {
  return typeof value === 'object' && value !== null ? value : {};
}

function isJournalFile(value: unknown): value is JournalFile {
  const { path, before, after } = fieldsOf(value);
  const isPath = typeof path === 'string' && path !== '' && !path.includes('\0');
  return isPath && hasHash(after) && (before === null || isOriginal(before));
}

function isOriginal(value: unknown): boolean {
  const { offset, length } = fieldsOf(value);
  return (
    hasHash(value) &&
    [offset, length].every((count) => Number.isSafeInteger(count) && Number(count) >= 0)
  );
}

function hasHash(value: unknown): boolean {
  return typeof fieldsOf(value)['sha256'] === 'string';
}
