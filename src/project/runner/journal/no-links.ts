import fs from 'node:fs';
import { SyngError } from '../../../core/text/error';

/**
 * Whether a part of the journal is there. Throws if it is not the plain file or folder that is
 * expected, since git clones links, and one could lead a write anywhere.
 */
export function hasPlain(kind: 'file' | 'folder', part: string): boolean {
  const stats = fs.lstatSync(part, { throwIfNoEntry: false });
  if (!stats) {
    return false;
  }
  if (stats.isSymbolicLink()) {
    throw new SyngError(`${part} is a link, which the journal never follows. Remove it.`);
  }
  const isOfKind = kind === 'file' ? stats.isFile() : stats.isDirectory();
  if (!isOfKind) {
    throw new SyngError(
      `${part} is not a ${kind}, and the journal needs one of that name. Remove it.`,
    );
  }
  return true;
}
