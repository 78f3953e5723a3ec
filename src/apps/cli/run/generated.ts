// The text that a migration generates, as changes to files.
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../../core/text/error';
import type { FileChange } from '../../../project/runner/changes';
import {
  decode,
  type Decoded,
  type Encoding,
  PLAIN_UTF8,
} from '../../../project/workspace/encoding';
import { causeOf, isMissing } from '../../../project/workspace/system-errors';
import type { GeneratedText } from '../../migration';
import { Session } from '../session';

/** A change to start from, for a file that has none so far. */
export function emptyChange(
  file: string,
  before: string | undefined,
  encoding: Encoding = PLAIN_UTF8,
): FileChange {
  return { file, before, encoding, edits: [], count: 0, refused: [], warnings: [] };
}

/** Gives nothing for a file that does not exist. */
export function readText(file: string, { options }: Session): Decoded | undefined {
  try {
    return decode(fs.readFileSync(file), { file, named: options.encoding });
  } catch (error) {
    if (isMissing(error)) {
      return undefined;
    }
    throw new SyngError(`${file} cannot be read: ${causeOf(error)}.`);
  }
}

/** Adds a change that makes a new file, or appends to an old one. That may have edits already. */
export function withGenerated(
  changes: readonly FileChange[],
  { path: file, text }: GeneratedText,
  session: Session,
): FileChange[] {
  const onDisk = readText(file, session);
  const earlier = changes.find((change) => path.resolve(change.file) === path.resolve(file));
  const change = earlier ?? emptyChange(file, onDisk?.text, onDisk?.encoding);
  const end = change.before?.length ?? 0;
  const added = onDisk?.text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  const edits = [...change.edits, { start: end, end, text: added }];
  const others = changes.filter((other) => other !== earlier);
  return [...others, { ...change, edits }];
}
