import fs from 'node:fs';
import { SyngError } from '../../../core/text/error';

/**
 * Whether a part of the journal is there. Throws if it is anything but a plain file or folder, as expected:
 * git clones links, and one could lead a write anywhere.
 */
export function hasPlain(kind: 'file' | 'folder', part: string): boolean {
  const stats = fs.lstatSync(part, { throwIfNoEntry: false });
  if (stats?.isSymbolicLink()) {
    throw new SyngError(`${part} is a link, which the journal never follows. Remove it.`);
  }
  if (stats && !(kind === 'file' ? stats.isFile() : stats.isDirectory())) {
    throw new SyngError(
      `${part} is not a ${kind}, and the journal needs one of that name. Remove it.`,
    );
  }
  return stats !== undefined;
}
