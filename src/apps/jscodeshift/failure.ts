// What a transform threw, in one line.
import path from 'node:path';
import { inspect } from 'node:util';
import { messageOf, SyngError } from '../../core/text/error';

const OWN_FOLDER = path.join(__dirname, '../..', path.sep);

export function reasonOf(error: unknown): string {
  if (error instanceof SyngError) {
    return error.message;
  }
  const isBare = typeof error === 'object' && error !== null && !('message' in error);
  return (isBare ? inspect(error) : messageOf(error))
    .replace(/\nRequire stack:[^]*/, '')
    .replace(/\s*\n\s*/g, ' ');
}

/** The transform's name, with the innermost line of it, or of a file beside it, that the error passed through. */
export function placeOf(error: unknown, name: string, realPath: string): string {
  const { stack } = Object(error) as Partial<Error>;
  const folder = path.join(path.dirname(realPath), path.sep);
  for (const [, file = '', line] of String(stack).matchAll(
    /^\s+at (?:async )?(?:.*? \()?(.+?):(\d+):\d+\)?$/gm,
  )) {
    if (file === realPath) {
      return `${name}:${line}`;
    }
    if (
      file.startsWith(folder) &&
      !file.startsWith(OWN_FOLDER) &&
      !file.includes('node_modules', folder.length)
    ) {
      return `${name}, at ${path.relative('', file)}:${line}`;
    }
  }
  return name;
}
