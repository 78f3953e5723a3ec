// The lines typed in earlier REPLs. As in Node's own, they are kept in the home folder.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const HISTORY_SIZE = 1000;

/** An empty variable turns the file off. */
const historyFile = (): string =>
  process.env['SYNGMOD_HISTORY'] ?? path.join(os.homedir(), '.syngmod_history');

/** Newest first. */
export function loadHistory(): string[] {
  try {
    const oldestFirst = fs.readFileSync(historyFile(), 'utf8').split('\n').filter(Boolean);
    return oldestFirst.slice(-HISTORY_SIZE).reverse();
  } catch {
    return [];
  }
}

export function saveHistory(newestFirst: readonly string[]): void {
  try {
    fs.writeFileSync(historyFile(), `${newestFirst.toReversed().join('\n')}\n`, { mode: 0o600 });
  } catch {
    // A home folder that cannot be written costs only the history.
  }
}
