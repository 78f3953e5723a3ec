// The result of an edit is valid in Python 3.11 if the input was.
import { oncePer } from '../../../core/text/lazy';
import type { ParseLike, Reparsed } from '../../../core/tree/reparse';
import type { SourceFile } from '../../../core/tree/source-file';
import { parsePython } from '../parse/parse';
import { compileFaultsOf, newerFormatStringsIn } from './validity';

const OLDEST_VERSION = 11;

function parseAsOldest(path: string, text: string): Reparsed {
  const { file, faults } = parsePython(path, text, OLDEST_VERSION);
  return { file, faults: [...faults, ...(file ? newerFormatStringsIn(file) : [])] };
}

const needsNewerVersion = oncePer(
  ({ path, text }: SourceFile) => parseAsOldest(path, text).faults.length > 0,
);

export const parsePythonLike: ParseLike = (text, like) => {
  const asOldest = parseAsOldest(like.path, text);
  const { file, faults } =
    asOldest.faults.length > 0 && needsNewerVersion(like) ? parsePython(like.path, text) : asOldest;
  return { file, faults: [...faults, ...(file ? compileFaultsOf(file) : [])] };
};
