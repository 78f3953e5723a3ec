import { relativePathOf } from '../../core/text/paths';

/** One of `count` shares of the files. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** A file's share follows from its path alone, so every machine agrees on it. */
export function inShard(file: string, { index, count }: Shard): boolean {
  // It is loaded here, since most runs have no use for it.
  const { createHash } = process.getBuiltinModule('node:crypto');
  const hash = createHash('sha256').update(relativePathOf(file)).digest().readUInt32BE();
  return hash % count === index - 1;
}
