import path from 'node:path';

export const withSlashes = (file: string): string =>
  path.sep === '/' ? file : file.replaceAll(path.sep, '/');

/** The path from the working directory, spelled alike on every system. */
export const relativePathOf = (file: string): string => withSlashes(path.relative('', file));

export function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}
