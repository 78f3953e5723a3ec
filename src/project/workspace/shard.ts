import { relativePathOf } from '../../core/text/paths';

/** Share `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** A file's share follows from its path alone, so it is the same on every machine and whatever other files there are. */
export function inShard(file: string, { index, count }: Shard): boolean {
  // Loaded here, since most runs have no use for it.
  const { createHash } = process.getBuiltinModule('node:crypto');
  return (
    createHash('sha256').update(relativePathOf(file)).digest().readUInt32BE() % count === index - 1
  );
}
