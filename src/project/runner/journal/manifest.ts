// The list of what one write changed. docs/cli.md gives the format. Any change to it needs a new
// version and a migration.
import { messageOf, SyngError } from '../../../core/text/error';
import { fieldsOf } from '../../workspace/json-fields';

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

/** A manifest may have come with a cloned repository, so every field is checked. */
export function parseManifest(text: string, file: string): Manifest {
  const damaged = (cause: string): SyngError => new SyngError(`${file} is damaged: ${cause}.`);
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
      `${file} has format version ${version}, and this syngmod reads ${JOURNAL_VERSION}. ` +
        'Upgrade syngmod.',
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

function isJournalFile(value: unknown): value is JournalFile {
  const { path, before, after } = fieldsOf(value);
  const isPath = typeof path === 'string' && path !== '' && !path.includes('\0');
  const isBefore = before === null || isOriginal(before);
  return isPath && isBefore && hasHash(after);
}

function isOriginal(value: unknown): boolean {
  const { offset, length } = fieldsOf(value);
  return hasHash(value) && isCount(offset) && isCount(length);
}

function isCount(value: unknown): boolean {
  return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0;
}

function hasHash(value: unknown): boolean {
  return typeof fieldsOf(value)['sha256'] === 'string';
}
