// The globs of a command line, read against what is on disk.
import fs from 'node:fs';
import path from 'node:path';
import {
  globTest,
  isPattern,
  nameOrPathTest,
  segmentsOf,
  type Exists,
  type PathTest,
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
  let count = 0;
  for (const segment of segments) {
    const spellings = isPattern(segment) ? [segment] : [segment, segment.replace(/\\(.)/g, '$1')];
    const name = spellings.find((each) => existsOnDisk(base + each) || each === '');
    if (name === undefined || segment === '**') {
      break;
    }
    base += `${name}/`;
    count += 1;
  }
  return { base, rest: segments.slice(count).join('/') };
}

/** A test of whole paths: they start with `base`, and go on as the glob says. */
export function testBelow(base: string, glob: string): PathTest {
  const matches = globTest(glob, (below) => existsOnDisk(base + below));
  return (file) => file.startsWith(base) && matches(file.slice(base.length));
}

/** For `--ignore`. The test takes a path as it is shown, and the same with its links resolved. */
export function ignoreTest(given: string): (shown: string, real: string) => boolean {
  if (/^!(?!\()./.test(given)) {
    const isKept = ignoreTest(given.slice(1));
    return (shown, real) => !isKept(shown, real);
  }
  // On Windows, a backslash in a path that starts with a drive is no escape.
  const glob = (path.isAbsolute(given) ? withSlashes(given) : given).replace(/(?<=.)\/+$/, '');
  if (!path.isAbsolute(glob)) {
    const matches = nameOrPathTest(glob, existsOnDisk);
    return (shown) => matches(shown) || matches(relativePathOf(shown));
  }
  const { base, rest } = anchor(glob);
  const realBase = withSlashes(resolveLinks(base)).replace(/\/?$/, '/');
  const matches = testBelow(realBase, rest);
  const isBaseItself = rest === '' || rest === '**';
  return (_shown, real) => {
    const file = withSlashes(real);
    return `${file}/` === realBase
      ? isBaseItself
      : matches(file) || (rest === '' && file.startsWith(realBase));
  };
}
