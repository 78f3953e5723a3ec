// Code of others, which is not rewritten: minified files, and jQuery's own source.
import type { Script } from 'syngmod';
import { cached } from './cached';
import { search } from './queries';

const LONG_LINE = 500;
/** A minifier leaves spaces only in strings and beside keywords. */
const MOST_SPACES = 0.08;

export const copiesOfJquery = cached((script: Script) =>
  search('jquery-itself!', script).map(({ node }) => node),
);

export function isInJquery({ start }: { start: number }, script: Script): boolean {
  return copiesOfJquery(script).some((copy) => copy.start <= start && start < copy.end);
}

/** A long line of data, with no function in it, does not count. */
function isDenseCode(line: string): boolean {
  if (line.length <= LONG_LINE) {
    return false;
  }
  const hasFewSpaces = line.split(' ').length < line.length * MOST_SPACES;
  return hasFewSpaces && /\bfunction\b|=>/.test(line);
}

/** A script is minified if its name says so, or if most of it is in long lines of dense code. */
export const isMinified = cached(({ path, text }: Script): boolean => {
  const denseLength = text.split('\n').filter(isDenseCode).join('').length;
  return /[.-]min\.[mc]?js$/i.test(path) || denseLength > text.length / 2;
});
