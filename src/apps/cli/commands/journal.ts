import fs from 'node:fs';
import { SyngError } from '../../../core/text/error';
import { plural } from '../../../project/report/messages';
import { oneLine, Terminal } from '../../../project/report/terminal';
import type { JournalEntry } from '../../../project/runner/journal/entry';
import {
  hasJournal,
  journalEntries,
  withJournalLocked,
} from '../../../project/runner/journal/journal';
import { causeOf } from '../../../project/workspace/system-errors';
import { readCount } from '../arguments';
import { type Command, EXIT } from '../command';

const FILES_SHOWN = 3;

export const command: Command = {
  name: 'journal',
  operands: '',
  summary: 'List the writes that undo can take back, or forget some. The newest is listed last.',
  flags: {
    forget: {
      value: 'NUMBER',
      repeats: true,
      describe: 'forget the write with this number; may repeat',
    },
    keep: { value: 'N', describe: 'forget all writes but the newest N' },
  },
  examples: [
    ['journal', 'List the writes from this folder'],
    ['journal --keep 5', 'Forget the older ones, which can then no longer be undone'],
  ],

  run(args, terminal) {
    args.end();
    args.exclusive('forget', 'keep');
    const keep = args.parsed('keep', 'a number of writes', readCount);
    const numbers = args.strings('forget');
    if (keep !== undefined || numbers.length > 0) {
      const count = forget((entries) =>
        keep === undefined ? numbered(entries, numbers) : allBut(entries, keep),
      );
      terminal.say(`Forgot ${plural(count, 'write')}.`);
      return EXIT.done;
    }
    list(terminal);
    return EXIT.done;
  },
};

function list(terminal: Terminal): void {
  const entries = journalEntries();
  for (const entry of entries) {
    terminal.out.write(`${entry.number}  ${timeOf(entry)}  ${oneLine(contentsOf(entry))}\n`);
  }
  if (entries.length === 0) {
    terminal.say('No write from this folder is in its journal.');
  }
}

/** Gives how many were forgotten. */
function forget(choose: (entries: readonly JournalEntry[]) => readonly JournalEntry[]): number {
  const removeChosen = (): number => {
    const chosen = choose(journalEntries());
    for (const entry of chosen) {
      entry.remove();
    }
    return chosen.length;
  };
  // With no journal there is nothing to lock, but `choose` still reports an unknown number.
  return hasJournal() ? withJournalLocked(removeChosen) : choose([]).length;
}

function allBut(entries: readonly JournalEntry[], newest: number): JournalEntry[] {
  return entries.slice(0, Math.max(0, entries.length - newest));
}

function numbered(entries: readonly JournalEntry[], numbers: readonly string[]): JournalEntry[] {
  const hasNumber = (entry: JournalEntry, text: string): boolean =>
    /^\d+$/.test(text) && BigInt(text) === entry.number;
  const unknown = numbers.find((text) => !entries.some((entry) => hasNumber(entry, text)));
  if (unknown !== undefined) {
    throw new SyngError(
      `the journal has no write with the number ${unknown}. \`syngmod journal\` lists them.`,
    );
  }
  return entries.filter((entry) => numbers.some((text) => hasNumber(entry, text)));
}

function timeOf({ folder }: JournalEntry): string {
  const { mtime } = fs.lstatSync(folder);
  return mtime.toISOString().replace(/\.\d+/, '');
}

/** A damaged entry is listed too, so that it can be forgotten. */
function contentsOf(entry: JournalEntry): string {
  let paths: string[];
  try {
    paths = entry.readManifest()?.files.map(({ path }) => path) ?? [];
  } catch (error) {
    return `cannot be read: ${causeOf(error)}`;
  }
  if (paths.length === 0) {
    return 'cut off before any file changed';
  }
  const shown = paths.length > FILES_SHOWN ? [...paths.slice(0, FILES_SHOWN), '…'] : paths;
  const state = entry.isUndone ? ', undone in part' : '';
  return `${plural(paths.length, 'file')}${state}: ${shown.join(', ')}`;
}
