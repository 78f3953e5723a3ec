// The flags that choose files, and say how to read them.
import { DEFAULT_LIMITS, type Limits } from '../../project/runner/job';
import type { PoolOptions } from '../../project/runner/pool';
import { pathsIn } from '../../project/workspace/choosing/path-list';
import { ENCODING_EXPECTED, usableNameOf } from '../../project/workspace/encodings/names';
import type { Shard } from '../../project/workspace/shard';
import { decodeUserText, readUserText } from '../../project/workspace/user-text';
import { type Arguments, readCount } from './arguments';
import type { Flags } from './command';
import { readStandardInput } from './standard-input';

export const FILE_FLAGS: Flags = {
  ignore: { value: 'GLOB', repeats: true, describe: 'leave these out of a walk; may repeat' },
  gitignore: { describe: "Follow git's ignore rules (the default); --no-gitignore turns them off" },
  'files-from': {
    value: 'FILE',
    describe: 'take the paths in this file, one a line; - for standard input',
  },
  'stdin-filename': {
    value: 'NAME',
    describe: 'the name, and so the language, of the source that the path - reads',
  },
  encoding: {
    value: 'NAME',
    describe: 'the encoding of files that have no BOM, such as shift_jis',
  },
  shard: { value: 'I/N', describe: 'take share I of N, the same on every machine' },
  'max-file-size': {
    value: 'SIZE',
    describe: 'the largest file to read, as 500k or 64M; 32M by default',
  },
  timeout: { value: 'SECONDS', describe: 'the most time for one file; 60 by default' },
  workers: {
    value: 'N',
    describe: 'the most worker threads; one for each core by default, and none with 0 or 1',
  },
  parser: { value: 'NAME', choices: ['oxc', 'babel'], describe: 'The parser to try first' },
};

/** For a command that takes only some of them. */
export function fileFlagsWhere(isTaken: (name: string) => boolean): Flags {
  return Object.fromEntries(Object.entries(FILE_FLAGS).filter(([name]) => isTaken(name)));
}

const BYTES_PER_UNIT: Partial<Record<string, number>> = { k: 1024, m: 1024 ** 2, g: 1024 ** 3 };

/** Reads `500`, `500k`, `1.5 MiB` and the like. */
function readSize(text: string): number | undefined {
  const [, digits, unit = ''] = /^(\d+(?:\.\d+)?)\s*(?:([kmg])i?)?b?$/i.exec(text) ?? [];
  const bytesPerUnit = BYTES_PER_UNIT[unit.toLowerCase()] ?? 1;
  const size = Math.floor(Number(digits) * bytesPerUnit);
  return size > 0 ? size : undefined;
}

function readSeconds(text: string): number | undefined {
  const seconds = Number(text);
  return seconds > 0 ? seconds : undefined;
}

function readShard(text: string): Shard | undefined {
  if (!/^\d+\/\d+$/.test(text)) {
    return undefined;
  }
  const [index = 0, count = 0] = text.split('/').map(Number);
  return index >= 1 && index <= count ? { index, count } : undefined;
}

export function shardOption(args: Arguments): Shard | undefined {
  return args.parsed('shard', 'a share, such as 2/8', readShard);
}

export function poolOptions(args: Arguments): PoolOptions & Limits {
  const workers = args.parsed('workers', 'a whole number', readCount);
  const encoding = args.parsed('encoding', ENCODING_EXPECTED, usableNameOf);
  const maxFileSize = args.parsed('max-file-size', 'a size, such as 500k or 64M', readSize);
  const timeout = args.parsed('timeout', 'a number of seconds', readSeconds);
  return {
    workers: workers === 1 ? 0 : workers,
    parser: args.string('parser') === 'babel' ? 'babel' : 'oxc',
    encoding,
    maxFileSize: maxFileSize ?? DEFAULT_LIMITS.maxFileSize,
    timeout: timeout ?? DEFAULT_LIMITS.timeout,
  };
}

/** `list` is a file, or `-` for standard input. */
export function listedPaths(list: string): string[] {
  if (list === '-') {
    return pathsIn(decodeUserText(readStandardInput(), 'the list on standard input'));
  }
  return pathsIn(readUserText(list));
}
