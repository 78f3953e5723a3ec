// Finds the statements that a search need not parse, by the indentation of their lines.
import { LongListFinder, type Skim } from '../../../core/grammar/syntax/skimming';
import { holdsAny, type Range } from '../../../core/text/range';
import { nextMatch } from '../../../core/text/scanning';
import type { Comment } from '../../../core/tree/nodes';
import type { Focus } from '../../../core/tree/skim';

const STRING = [
  String.raw`"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"""`,
  String.raw`'''[^'\\]*(?:(?:\\[^]|'(?!''))[^'\\]*)*'''`,
  String.raw`"[^"\\\n]*(?:\\\r?[^][^"\\\n]*)*"`,
  String.raw`'[^'\\\n]*(?:\\\r?[^][^'\\\n]*)*'`,
].join('|');

/** What matters to the skim: strings, comments, brackets, commas and line breaks. */
const MARK = new RegExp(String.raw`${STRING}|#[^\r\n]*|\\\r?\n|[()[\]{},\n"']`, 'g');
const INDENT = /[ \t]*/y;
const FORMAT_PREFIX = /(?<=\b(?:[ft]r?|r[ft]))/iy;
const LONE_CARRIAGE_RETURN = /\r(?!\n)/;

/** A line that goes on with the statement above it. All the cases of a `match` count as one. */
const CLAUSE = /(?:elif|else|except|finally|case)\b/y;

/** The code from one line start that is in no brackets to the next. */
interface LogicalLine extends Range {
  readonly indent: number;
}

class LineScanner {
  readonly lines: LogicalLine[] = [];
  readonly comments: Comment[] = [];
  private depth = 0;
  private lineStart = 0;

  constructor(
    private readonly text: string,
    private readonly longLists: LongListFinder,
  ) {}

  /** Gives whether the text could be made out. */
  scan(): boolean {
    const { text, longLists } = this;
    let at = 0;
    for (let found = nextMatch(MARK, text, at); found; found = nextMatch(MARK, text, at)) {
      const { 0: mark, index: start } = found;
      at = start + mark.length;
      if (mark === '\n') {
        this.endLine(start);
      } else if (mark === ',') {
        longLists.addComma();
      } else if (mark === '(' || mark === '[' || mark === '{') {
        this.depth += 1;
        longLists.enter(start);
      } else if (mark === ')' || mark === ']' || mark === '}') {
        this.depth -= 1;
        longLists.leave(mark);
      } else if (mark.startsWith('#')) {
        this.comments.push({ type: 'Line', start, end: at, value: mark.slice(1) });
      } else if (!mark.startsWith('\\') && !this.passString(mark, start)) {
        return false;
      }
    }
    this.endLine(text.length);
    return this.depth === 0;
  }

  /**
   * Gives whether it is whole. Since Python 3.12, an f-string's own quote may stand in its braces.
   */
  private passString(literal: string, start: number): boolean {
    if (!nextMatch(FORMAT_PREFIX, this.text, start)) {
      return literal.length > 1;
    }
    const commas = literal.split(',').length - 1;
    for (const { index } of literal.matchAll(/\(/g)) {
      this.longLists.consider(start + index, commas);
    }
    const fields = literal
      .replaceAll('{{', '')
      .replaceAll(/\{[^{}]*\}/g, '')
      .replaceAll(/\{[^{}]*\}/g, '');
    return literal.length > 1 && !fields.includes('{');
  }

  private endLine(lineEnd: number): void {
    if (this.depth > 0) {
      return;
    }
    const { text, lineStart } = this;
    const indent = nextMatch(INDENT, text, lineStart)?.[0].length ?? 0;
    const start = lineStart + indent;
    const comment = this.comments.at(-1);
    let end =
      comment && comment.start >= start && comment.end >= lineEnd - 1 ? comment.start : lineEnd;
    while (end > start && ' \t\r\f;'.includes(text.charAt(end - 1))) {
      end -= 1;
    }
    if (end > start) {
      this.lines.push({ start, end, indent });
    }
    this.lineStart = lineEnd + 1;
  }
}

/** Each gap is whole statements of one block, and holds no place of interest. */
export function skimPython(text: string, focus: Focus): Skim | undefined {
  const longLists = new LongListFinder(focus.offsets ? Infinity : (focus.leastArguments ?? 0));
  const scanner = new LineScanner(text, longLists);
  if (LONE_CARRIAGE_RETURN.test(text) || !scanner.scan()) {
    return undefined;
  }
  const offsets = focus.offsets ?? longLists.offsets;
  const gaps = gapsAmong(scanner.lines, offsets, text);
  return { offsets, gaps, comments: scanner.comments };
}

function gapsAmong(
  lines: readonly LogicalLine[],
  offsets: readonly number[],
  text: string,
): Range[] {
  const gaps: Range[] = [];
  const lineAt = (index: number): LogicalLine => lines[index] as LogicalLine;

  /** The first line after this one and its block. */
  const afterBlockOf = (head: number): number => {
    let next = head + 1;
    while (next < lines.length && lineAt(next).indent > lineAt(head).indent) {
      next += 1;
    }
    return next;
  };

  /** The first line of each of a statement's decorators and clauses, and then the line after it. */
  const headsOfStatement = (first: number, limit: number): number[] => {
    const heads = [first];
    for (let head = first; ;) {
      const isDecorator = text[lineAt(head).start] === '@';
      head = afterBlockOf(head);
      heads.push(head);
      if (head >= limit || !(isDecorator || nextMatch(CLAUSE, text, lineAt(head).start))) {
        return heads;
      }
    }
  };

  const skimBlock = (from: number, limit: number): void => {
    let followsGap = false;
    for (let first = from; first < limit;) {
      const heads = headsOfStatement(first, limit);
      const next = heads.at(-1) ?? limit;
      const statement = { start: lineAt(first).start, end: lineAt(next - 1).end };
      const isKept = holdsAny(statement, offsets);
      if (isKept) {
        heads.forEach((head, index) => skimBlock(head + 1, heads[index + 1] ?? 0));
      } else {
        const start = followsGap ? gaps.pop()?.start : undefined;
        gaps.push({ start: start ?? statement.start, end: statement.end });
      }
      followsGap = !isKept;
      first = next;
    }
  };

  skimBlock(0, lines.length);
  return gaps;
}
