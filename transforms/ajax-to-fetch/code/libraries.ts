// Code of others, which is not rewritten: minified files, and jQuery's own source.
import type { Script } from 'syngmod';
import { cached } from './cached';
import { query } from './queries';

const LONG_LINE = 500;
/** A minifier leaves spaces only in strings and beside keywords. */
const MOST_SPACES = 0.08;

export const copiesOfJquery = cached((script: Script) =>
  script.find(query('jquery-itself!')).map(({ node }) => node),
);

export function isInJquery({ start }: { start: number }, script: Script): boolean {
  return copiesOfJquery(script).some((copy) => copy.start <= start && start < copy.end);
}

/** By its name, or if most of it is in long lines of dense code. A long line of data does not count. */
export const isMinified = cached(({ path, text }: Script): boolean => {
  const isDenseCode = (line: string): boolean =>
    line.length > LONG_LINE &&
    line.split(' ').length < line.length * MOST_SPACES &&
    /\bfunction\b|=>/.test(line);
  const denseLength = text.split('\n').filter(isDenseCode).join('').length;
  return /[.-]min\.[mc]?js$/i.test(path) || denseLength > text.length / 2;
});
