import { isMainThread, resourceLimits } from 'node:worker_threads';

// oxc was measured to take up to 2 KB of native stack for each level of nesting. Overflowing that
// stack kills the process, so a text that might do so goes to Babel.
const LEVELS_PER_MEGABYTE = 400;
const STACK_MEGABYTES = isMainThread ? 4 : (resourceLimits.stackSizeMb ?? 4);
const SAFE_DEPTH = STACK_MEGABYTES * LEVELS_PER_MEGABYTE;

const enum CharKind {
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

const CHAR_PATTERNS: readonly (readonly [RegExp, CharKind])[] = [
  [/[\w$]/, CharKind.Word],
  [/[([{]/, CharKind.Open],
  [/[)\]}]/, CharKind.Close],
  [/[,;]/, CharKind.Separator],
  [/["']/, CharKind.Quote],
  [/\//, CharKind.Slash],
  [/\n/, CharKind.LineEnd],
  [/\s/, CharKind.Space],
];
const ASCII_KINDS = Array.from({ length: 128 }, (_, code) => kindOf(String.fromCharCode(code)));

function kindOf(char: string): CharKind {
  const [, kind = CharKind.Operator] = CHAR_PATTERNS.find(([pattern]) => pattern.test(char)) ?? [];
  return kind;
}

/** A line that starts so cannot go on with the statement before it. */
const NEW_STATEMENT = /(?:export|import|const|let|var|function|class|interface|type|return)[ \t]/y;
const ELSE = /\s*else\b/y;
const LINE_FEED = 10;
const COMMA = 44;
const BACKSLASH = 92;

/**
 * Whether a text could nest deeper than oxc can bear. It errs towards yes, which only costs time.
 * The depth at a place is at most the count of tokens in the list items and statements that are
 * still open there, so that count stands in for it.
 */
export function mayNestTooDeeply(text: string): boolean {
  if (text.length <= SAFE_DEPTH) {
    return false;
  }
  // `base` is the depth just inside the innermost bracket, where each of its items starts again.
  const outerBases: number[] = [];
  let base = 0;
  let depth = 0;
  let previous = CharKind.Space;
  for (let at = 0; at < text.length && depth <= SAFE_DEPTH; at++) {
    const code = text.charCodeAt(at);
    const kind = ASCII_KINDS[code] ?? CharKind.Word;
    if (kind === CharKind.Word) {
      if (previous !== CharKind.Word) {
        depth += 1;
      }
    } else if (kind === CharKind.Operator) {
      depth += 1;
    } else if (kind === CharKind.Open) {
      outerBases.push(base);
      depth += 1;
      base = depth;
    } else if (kind === CharKind.Close) {
      depth = base;
      base = outerBases.pop() ?? 0;
    } else if (kind === CharKind.Separator) {
      // `if (a) b; else if (c) d; else …` nests once more with each `else`.
      if (code === COMMA || !startsWith(ELSE, text, at + 1)) {
        depth = base;
      }
    } else if (kind === CharKind.LineEnd) {
      if (depth > base && startsWith(NEW_STATEMENT, text, at + 1)) {
        depth = base;
      }
    } else if (kind === CharKind.Quote) {
      at = endOfString(text, at);
    } else if (kind === CharKind.Slash) {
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

/** The offset of the comment's last character, or `start` if no comment starts there. */
function endOfComment(text: string, start: number): number {
  const second = text[start + 1];
  if (second === '*') {
    return Math.max(start, text.indexOf('*/', start + 2) + 1);
  }
  return second === '/' ? Math.max(start, text.indexOf('\n', start) - 1) : start;
}
