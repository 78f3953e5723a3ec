// The journal of the working directory: one entry for each write that can still be undone.
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../../core/text/error';
import { resolveLinks } from '../../workspace/real-path';
import { causeOf, errorCodeOf } from '../../workspace/system-errors';
import { flushFolder } from '../disk/durable';
import { Lock } from '../disk/lock';
import { ENTRY_NAME, JournalEntry } from './entry';
import { hasPlain } from './no-links';

const OWN_FOLDER = '.syngmod';
const JOURNAL_FOLDER = path.join(OWN_FOLDER, 'journal');

/** The oldest comes first. */
export function journalEntries(): JournalEntry[] {
  const names = hasJournal() ? fs.readdirSync(JOURNAL_FOLDER) : [];
  return names
    .filter((name) => ENTRY_NAME.test(name))
    .map((name) => new JournalEntry(path.join(JOURNAL_FOLDER, name)))
    .sort((a, b) => Number(a.number - b.number));
}

export function hasJournal(): boolean {
  return hasPlain('folder', OWN_FOLDER) && hasPlain('folder', JOURNAL_FOLDER);
}

/** Every change to the journal, and so every change to a user's files, is made within this. */
export function withJournalLocked<T>(work: (lock: Lock) => T): T {
  const lock = new Lock();
  const folder = resolveLinks(JOURNAL_FOLDER);
  return lock.holding([folder], () => {
    writingJournal(() => lock.confirm(folder));
    return work(lock);
  });
}

/** Runs a step that comes before any of the user's files changes, and says so if it fails. */
export function writingJournal<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    const cause =
      error instanceof SyngError
        ? error.message
        : `the undo journal in ${JOURNAL_FOLDER} cannot be written: ${causeOf(error)}.`;
    throw new SyngError(`${cause} No file was changed.`);
  }
}

/** Makes whatever is missing of the journal's folders, and keeps them out of git. */
export function createJournal(): void {
  createFolder(OWN_FOLDER);
  const gitignore = path.join(OWN_FOLDER, '.gitignore');
  if (!hasPlain('file', gitignore) || fs.statSync(gitignore).size === 0) {
    fs.writeFileSync(gitignore, '*\n');
  }
  createFolder(JOURNAL_FOLDER);
}

export function createEntry(): JournalEntry {
  const lastNumber = journalEntries().at(-1)?.number ?? 0n;
  const name = String(lastNumber + 1n).padStart(6, '0');
  const folder = path.join(JOURNAL_FOLDER, name);
  fs.mkdirSync(folder, { mode: 0o700 });
  flushFolder(JOURNAL_FOLDER);
  return new JournalEntry(folder);
}

function createFolder(folder: string): void {
  if (hasPlain('folder', folder)) {
    return;
  }
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    // Another run may have made it just now.
    if (errorCodeOf(error) !== 'EEXIST') {
      throw error;
    }
  }
  flushFolder(path.dirname(folder));
}
