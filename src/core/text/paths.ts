import path from 'node:path';

export function withSlashes(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

/** The path from the working directory, spelled alike on every system. */
export function relativePathOf(file: string): string {
  return withSlashes(path.relative('', file));
}

/** In lower case and without the dot. It is empty if there is none. */
export function extensionOf(file: string): string {
  return /\.([^./\\]+)$/.exec(file)?.[1]?.toLowerCase() ?? '';
}
