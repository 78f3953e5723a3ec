// What a check reports. Each difference has one of three outcomes.
import type { Range } from '../../text/range';
import type { SourceFile } from '../../tree/source-file';
import type { Author, Splice } from './revision';

export interface Finding {
  /** Repair what has one right answer, refuse what is surely broken, and warn of the rest. */
  readonly outcome: 'repair' | 'refuse' | 'warn';
  /** Whose changes to leave out. With nobody to blame, all are. */
  readonly author: Author | undefined;
  /** The code that it is about, in the old file. */
  readonly subject: Range;
  /** Set if the subject is in a later version of the file, as a later rule's target is. */
  readonly file?: SourceFile;
  /** For a repair, what would be wrong without it. */
  readonly message: string;
  /** For a repair, its edits of the new file. */
  readonly splices: readonly Splice[];
}

export function refusal(author: Author | undefined, subject: Range, message: string): Finding {
  return { outcome: 'refuse', author, subject, message, splices: [] };
}

export function warning(author: Author | undefined, subject: Range, message: string): Finding {
  return { outcome: 'warn', author, subject, message, splices: [] };
}

export function repair(
  author: Author | undefined,
  subject: Range,
  message: string,
  splices: readonly Splice[],
): Finding {
  return { outcome: 'repair', author, subject, message, splices };
}

export function insertion(at: number, ...parts: Splice['parts']): Splice {
  return { start: at, end: at, parts };
}

export function replacement({ start, end }: Range, ...parts: Splice['parts']): Splice {
  return { start, end, parts };
}
