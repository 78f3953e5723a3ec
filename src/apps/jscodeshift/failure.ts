// What a transform threw, in one line.
import path from 'node:path';
import { inspect } from 'node:util';
import { messageOf, SyngError } from '../../core/text/error';
import { isOwnFile } from './own-files';

/** A line of a stack trace, with groups for its file and its line. */
const STACK_FRAME = /^\s+at (?:async )?(?:.*? \()?(.+?):(\d+):\d+\)?$/gm;

export function reasonOf(error: unknown): string {
  if (error instanceof SyngError) {
    return error.message;
  }
  const isPlainObject = typeof error === 'object' && error !== null && !('message' in error);
  const text = isPlainObject ? inspect(error) : messageOf(error);
  return text.replace(/\nRequire stack:[^]*/, '').replace(/\s*\n\s*/g, ' ');
}

/**
 * The transform's name, with the innermost line that the error passed through, either in the
 * transform or in a file beside it.
 */
export function placeOf(error: unknown, name: string, realPath: string): string {
  const { stack } = Object(error) as Partial<Error>;
  const folder = path.join(path.dirname(realPath), path.sep);
  for (const [, file = '', line] of String(stack).matchAll(STACK_FRAME)) {
    if (file === realPath) {
      return `${name}:${line}`;
    }
    const isBeside = file.startsWith(folder) && !file.includes('node_modules', folder.length);
    if (isBeside && !isOwnFile(file)) {
      return `${name}, at ${path.relative('', file)}:${line}`;
    }
  }
  return name;
}

/** The reason, and then the place if more is known of that than the file. */
export function reasonWithPlace(error: unknown, file: string, realPath: string): string {
  const place = placeOf(error, file, realPath);
  const reason = reasonOf(error);
  return place === file ? reason : `${reason} (${place})`;
}
