// Decodes a user's list or settings file, in whatever way an editor or a shell has saved it.
import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { decode } from './encoding';
import { causeOf } from './system-errors';

/** `name` is what errors call the file. */
export function readUserText(file: string, name: string = file): string {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    throw new SyngError(`${name} cannot be read: ${causeOf(error)}.`);
  }
  return decodeUserText(bytes, name);
}

export function decodeUserText(bytes: Buffer, name: string): string {
  const unreadable = (cause: string): SyngError =>
    new SyngError(`${name} cannot be read: ${cause}. Save it as UTF-8.`);
  let text: string;
  try {
    text = decode(bytes).text;
  } catch {
    throw unreadable('it starts as UTF-16, but ends in half a character');
  }
  if (hasWideCharacters(text)) {
    throw unreadable('it seems to hold UTF-32, or UTF-16 with no byte order mark');
  }
  return text;
}

/**
 * Read a byte at a time, wide text falls into single characters with NULs between them. Taken as a
 * NUL-separated list of paths, it would name `.` and `/`. A real list has no such path next to
 * another of one character.
 */
function hasWideCharacters(text: string): boolean {
  const items = text.split(/\0+/).filter((item) => item !== '');
  return items.some((item, index) => {
    const isPunctuation = /^[./\\\r\n]$/.test(item);
    const hasShortNeighbour = items[index - 1]?.length === 1 || items[index + 1]?.length === 1;
    return isPunctuation && hasShortNeighbour;
  });
}
