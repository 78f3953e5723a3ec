// Globs on paths with forward slashes. They are matched one segment at a time, because frameworks
// give folders names such as `[id]` and `(shop)`. Where a file or folder has a segment as its very
// name, the segment means that one alone.
import { picomatch } from './packages';

/** Whether there is a file or folder with this path. */
export type Exists = (path: string) => boolean;

export type PathTest = (path: string) => boolean;

/** Whether the names of a path, from `at` to the end, fit the rest of a glob. */
type Step = (names: readonly string[], at: number) => boolean;

const atEnd: Step = (names, at) => at === names.length;

/** Parentheses that are only text, as in `(shop)`, but not in `(a|b)` or `+(a)`. */
const PLAIN_PARENTHESES = /(?<![\\?*+@!])\(([^()|]*)(?<!\\)\)/g;

/** An escape, a class such as `[a{]`, or any one character. */
const TOKEN = /\\[^]|\[[^\]/]+\]|[^]/g;

export function globTest(glob: string, exists: Exists): PathTest {
  const first = stepsFor(glob, atEnd, exists);
  return (path) => first(path.split('/'), 0);
}

/** The same, but a glob with no `/` tests the last name of a path, in whatever folder. */
export function nameOrPathTest(glob: string, exists: Exists): PathTest {
  if (glob.includes('/')) {
    return globTest(glob, exists);
  }
  const step = stepsFor(glob, atEnd, exists);
  return (path) => {
    const names = path.split('/');
    return step(names, names.length - 1);
  };
}

export function isPattern(glob: string): boolean {
  return picomatch().scan(glob, { nonegate: true }).isGlob;
}

/** `app/{a,b/c}/*.js` has three. */
export function segmentsOf(glob: string): string[] {
  return splitOutsideBrackets(glob, '/');
}

function stepsFor(glob: string, last: Step, exists: Exists): Step {
  // An empty first segment is the root of an absolute path.
  const segments = segmentsOf(glob).filter(
    (segment, index) => segment !== '.' && (segment !== '' || index === 0),
  );
  return segments.reduceRight((next, segment, index) => {
    if (segment !== '**') {
      return oneSegment(segment, next, exists);
    }
    // `src/**` also means `src` itself, but `src/*/**` does not mean the file `src/a.js`.
    const needsOne = next === atEnd && segments[index - 1]?.endsWith('*') === true;
    return needsOne ? anyName(anyDepth(next)) : anyDepth(next);
  }, last);
}

function anyName(next: Step): Step {
  return (names, at) => at < names.length && names[at] !== '..' && next(names, at + 1);
}

function anyDepth(next: Step): Step {
  const deeper = anyName((names, at) => step(names, at));
  const step: Step = (names, at) => next(names, at) || deeper(names, at);
  return step;
}

function oneSegment(segment: string, next: Step, exists: Exists): Step {
  const asName: Step = (names, at) => names[at] === segment && next(names, at + 1);
  const mayBePattern = /[\\*?[{(]/.test(segment);
  if (!mayBePattern) {
    return asName;
  }
  const asPattern = patternStep(segment, next, exists);
  const namesAnEntry: Step = (names, at) => exists([...names.slice(0, at), segment].join('/'));
  return (names, at) => asName(names, at) || (asPattern(names, at) && !namesAnEntry(names, at));
}

function patternStep(segment: string, next: Step, exists: Exists): Step {
  const alternatives = expandFirstBraces(segment)?.map((each) =>
    each ? stepsFor(each, next, exists) : next,
  );
  if (alternatives) {
    return (names, at) => alternatives.some((step) => step(names, at));
  }
  const escaped = segment.replace(PLAIN_PARENTHESES, '\\($1\\)');
  const matches = picomatch()(escaped, { dot: true, nonegate: true });
  if (!segment.includes('/')) {
    return (names, at) => matches(names[at] ?? '') && next(names, at + 1);
  }
  // A group such as `(a/b|c)` can span several names.
  return (names, at) => {
    for (let end = at + 1; end <= names.length; end++) {
      if (matches(names.slice(at, end).join('/')) && next(names, end)) {
        return true;
      }
    }
    return false;
  };
}

/** `a.{js,ts}` gives `a.js` and `a.ts`. Nothing, if there is no such list outside parentheses. */
function expandFirstBraces(segment: string): string[] | undefined {
  let opening: number | undefined;
  for (const { token, index, depth } of tokensOf(segment)) {
    if (token === '{' && depth === 0) {
      opening = index;
    } else if (token === '}' && depth === 0 && opening !== undefined) {
      const before = segment.slice(0, opening);
      const after = segment.slice(index + 1);
      const items = splitOutsideBrackets(segment.slice(opening + 1, index), ',');
      if (items.length > 1) {
        return items.map((item) => before + item + after);
      }
    }
  }
  return undefined;
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { token, index, depth } of tokensOf(text)) {
    if (token === separator && depth === 0) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)];
}

/** `depth` counts the braces and parentheses round a token. One that is never closed is text. */
function* tokensOf(text: string): Generator<{ token: string; index: number; depth: number }> {
  const closers: string[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === closers.at(-1)) {
      closers.pop();
    }
    yield { token, index, depth: closers.length };
    const closer = token === '{' ? '}' : ')';
    if ((token === '{' || token === '(') && text.includes(closer, index)) {
      closers.push(closer);
    }
  }
}
