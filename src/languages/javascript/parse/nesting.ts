import { isMainThread, resourceLimits } from 'node:worker_threads';

// Measured: oxc takes up to 2 KB of native stack for each level, and overflowing that stack kills the process.
const LEVELS_PER_MEGABYTE = 400;
const STACK_MEGABYTES = isMainThread ? 4 : (resourceLimits.stackSizeMb ?? 4);
const SAFE_DEPTH = STACK_MEGABYTES * LEVELS_PER_MEGABYTE;

const enum Kind {
  Space,
  Operator,
  Word,
  Open,
  Close,
  Separator,
  Quote,
  Slash,
  LineEnd,
}

const PATTERNS: readonly (readonly [RegExp, Kind])[] = [
  [/[\w$]/, Kind.Word],
  [/[([{]/, Kind.Open],
  [/[)\]}]/, Kind.Close],
  [/[,;]/, Kind.Separator],
  [/["']/, Kind.Quote],
  [/\//, Kind.Slash],
  [/\n/, Kind.LineEnd],
  [/\s/, Kind.Space],
];
const KINDS = Array.from(
  { length: 128 },
  (_, code) =>
    PATTERNS.find(([pattern]) => pattern.test(String.fromCharCode(code)))?.[1] ?? Kind.Operator,
);

/** After a line end, a statement that cannot go on with the one before. */
const NEW_STATEMENT = /(?:export|import|const|let|var|function|class|interface|type|return)[ \t]/y;
const ELSE = /\s*else\b/y;
const [LINE_FEED, COMMA, BACKSLASH] = [10, 44, 92];

/**
 * Whether a text could nest deeper than the fast parser can bear. It errs towards yes, which only costs time.
 * The depth at a place is at most the count of tokens in the list items and statements that are still open there.
 */
export function mayNestTooDeeply(text: string): boolean {
  if (text.length <= SAFE_DEPTH) {
    return false;
  }
  const outer: number[] = [];
  let base = 0;
  let depth = 0;
  let previous = Kind.Space;
  for (let at = 0; at < text.length && depth <= SAFE_DEPTH; at++) {
    const code = text.charCodeAt(at);
    const kind = KINDS[code] ?? Kind.Word;
    if (kind === Kind.Word) {
      if (previous !== Kind.Word) {
        depth += 1;
      }
    } else if (kind === Kind.Operator) {
      depth += 1;
    } else if (kind === Kind.Open) {
      outer.push(base);
      base = ++depth;
    } else if (kind === Kind.Close) {
      depth = base;
      base = outer.pop() ?? 0;
    } else if (kind === Kind.Separator) {
      if (code === COMMA || !startsWith(ELSE, text, at + 1)) {
        depth = base;
      }
    } else if (kind === Kind.LineEnd) {
      if (depth > base && startsWith(NEW_STATEMENT, text, at + 1)) {
        depth = base;
      }
    } else if (kind === Kind.Quote) {
      at = endOfString(text, at);
    } else if (kind === Kind.Slash) {
      const end = endOfComment(text, at);
      if (end === at) {
        depth += 1;
      }
      at = end;
    }
    previous = kind;
  }
  return depth > SAFE_DEPTH;
}

function startsWith(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** A quote with no partner on its line is an apostrophe in JSX or a regex, and hides nothing. */
function endOfString(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) {
      return at;
    }
    if (code === LINE_FEED) {
      break;
    }
    if (code === BACKSLASH) {
      at += 1;
    }
  }
  return start;
}

function endOfComment(text: string, start: number): number {
  const second = text[start + 1];
  if (second === '*') {
    return Math.max(start, text.indexOf('*/', start + 2) + 1);
  }
  return second === '/' ? Math.max(start, text.indexOf('\n', start) - 1) : start;
}
