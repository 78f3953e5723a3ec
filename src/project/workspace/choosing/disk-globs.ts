// The globs of a command line, read against what is on disk.
import fs from 'node:fs';
import path from 'node:path';
import {
  type Exists,
  globTest,
  isPattern,
  nameOrPathTest,
  type PathTest,
  segmentsOf,
} from '../../../core/text/globs';
import { relativePathOf, withSlashes } from '../../../core/text/paths';
import { resolveLinks } from '../real-path';

export const existsOnDisk: Exists = fs.existsSync;

export interface AnchoredGlob {
  /** The longest start of the glob that is a path on disk. It is empty, or ends with a slash. */
  readonly base: string;
  /** What is left. It is empty if the whole glob is such a path. */
  readonly rest: string;
}

/** `app/(shop)/*.tsx` has the base `app/(shop)/`. */
export function anchor(glob: string): AnchoredGlob {
  const segments = segmentsOf(glob);
  let base = '';
  let segmentsInBase = 0;
  for (const segment of segments) {
    const name = nameOnDisk(base, segment);
    if (name === undefined) {
      break;
    }
    base += `${name}/`;
    segmentsInBase += 1;
  }
  return { base, rest: segments.slice(segmentsInBase).join('/') };
}

/** The entry of `folder` that a segment names, as it is written or with its escapes taken out. */
function nameOnDisk(folder: string, segment: string): string | undefined {
  if (segment === '**') {
    return undefined;
  }
  const spellings = isPattern(segment) ? [segment] : [segment, segment.replace(/\\(.)/g, '$1')];
  // The first segment of `/a/b` is empty.
  return spellings.find((name) => name === '' || existsOnDisk(folder + name));
}

/** A test of whole paths: they start with `base`, and go on as the glob says. */
export function testBelow(base: string, glob: string): PathTest {
  const matches = globTest(glob, (below) => existsOnDisk(base + below));
  return (file) => file.startsWith(base) && matches(file.slice(base.length));
}

/** It takes a path as it is shown, and the same path with its links resolved. */
export type IgnoreTest = (shown: string, real: string) => boolean;

/** `!a.js` is negated, but `!(a|b).js` is a pattern of its own. */
const NEGATED = /^!(?!\()./;
const TRAILING_SLASHES = /(?<=.)\/+$/;

/** The test for one glob of `--ignore`. */
export function ignoreTest(given: string): IgnoreTest {
  if (NEGATED.test(given)) {
    const isKept = ignoreTest(given.slice(1));
    return (shown, real) => !isKept(shown, real);
  }
  // On Windows, a backslash in a path that starts with a drive is no escape.
  const slashed = path.isAbsolute(given) ? withSlashes(given) : given;
  const glob = slashed.replace(TRAILING_SLASHES, '');
  return path.isAbsolute(glob) ? absoluteIgnoreTest(glob) : relativeIgnoreTest(glob);
}

function relativeIgnoreTest(glob: string): IgnoreTest {
  const matches = nameOrPathTest(glob, existsOnDisk);
  return (shown) => matches(shown) || matches(relativePathOf(shown));
}

function absoluteIgnoreTest(glob: string): IgnoreTest {
  const { base, rest } = anchor(glob);
  const realBase = withSlashes(resolveLinks(base)).replace(/\/?$/, '/');
  const matches = testBelow(realBase, rest);
  const isPlainPath = rest === '';
  return (_shown, real) => {
    const file = withSlashes(real);
    const isBaseItself = `${file}/` === realBase;
    if (isBaseItself) {
      return isPlainPath || rest === '**';
    }
    return matches(file) || (isPlainPath && file.startsWith(realBase));
  };
}
