// Builds the new text from left to right, and keeps apart what must not merge.
import { CONTINUES_STATEMENT } from '../../../languages/javascript/punctuation/statement-ends';
import { hasLineBreak } from '../../text/lines';
import type { SlottedText } from '../plan/slots';

/** Text that was copied as it was: `length` characters from `start` in its origin, to `at` in the output. */
export interface Segment {
  readonly origin: SlottedText;
  readonly start: number;
  readonly at: number;
  readonly length: number;
  /** It is the file's own name for an import, written in place of the template's. */
  readonly isAlias?: boolean | undefined;
  /** It is the start of a comment that was moved here. */
  readonly isMovedComment?: boolean;
}

/** Where some text is copied from. */
type Source = Pick<Segment, 'origin' | 'start' | 'isAlias'>;

/** A comment may be re-indented or have holes, so only its opening mark is known to be copied as it was. */
const COMMENT_MARK_LENGTH = 2;

/** Where the next code will start. It is known only once that code is written, after any guard or comment. */
export interface Mark {
  at: number;
}

/** Tokens that go before a waiting line comment: punctuation, and those that no line break may precede. */
const STAYS_ON_LINE = /^(?:[ \t]*(?:[,;]|\+\+|--|=>|!(?!=)|as\b|satisfies\b))+/;
const WOULD_MERGE = /^(?:[\p{ID_Continue}$]{2}|[\p{ID_Continue}$]\\|\+\+|--|\/[/*]|<!|<<|!=|>=)$/u;

export class Writer {
  readonly segments: Segment[] = [];
  length = 0;
  /** Where the last code ended; comments that were moved here do not count. */
  codeEnd = 0;
  /** The white space that starts the current line. */
  indent = '';
  lineEnd = '\n';
  isStatementOpen = false;
  private readonly parts: string[] = [];
  private last = '';
  private isLineBlank = true;
  private lineStart = 0;
  private marks: Mark[] = [];
  private lineComments: (readonly [text: string, from: Source])[] = [];
  /** The indentation of the line that this one goes on with, if a comment broke that. */
  private continues: string | undefined;
  private isAtSeam = false;
  private guardsStatement = false;

  constructor(readonly unit: () => string) {}

  get isAtLineStart(): boolean {
    return this.isLineBlank;
  }

  get lastCharacter(): string {
    return this.last;
  }

  finish(): string {
    this.flushComments();
    return this.parts.join('');
  }

  mark(): Mark {
    const mark = { at: this.length };
    this.marks.push(mark);
    return mark;
  }

  /** What comes next was not next in its origin, so two tokens could run together. */
  seam(): void {
    this.isAtSeam = true;
  }

  /** `isOpen`: the statement has no `;`, so a line after it could continue it. */
  endStatement(isOpen: boolean): void {
    this.isStatementOpen = isOpen;
  }

  startStatement(): void {
    this.guardsStatement = this.isStatementOpen && this.last !== ';';
  }

  /** Writes code. `from` says where it is copied from. */
  write(text: string, from?: Source): void {
    if (text === '') {
      return;
    }
    if (this.lineComments.length > 0) {
      const head = STAYS_ON_LINE.exec(text)?.[0] ?? '';
      const rest = text.slice(head.length);
      if (head) {
        this.code(head, from);
      }
      if (rest.trim() === '' && !hasLineBreak(rest)) {
        return;
      }
      const endsStatement = this.last === ';';
      this.flushComments();
      const breaks = /^[ \t]*[\r\n]/.test(rest);
      if (!breaks) {
        this.continueLine(endsStatement || /^\s*[)\]}]/.test(rest));
      }
      const kept = breaks ? rest : rest.trimStart();
      this.code(kept, from && { ...from, start: from.start + text.length - kept.length });
    } else {
      this.code(text, from);
    }
  }

  newLine(indent: string): void {
    this.flushComments();
    this.append(this.lineEnd + indent);
  }

  /** A comment among JSX children. `ending` goes between it and its closing brace. */
  commentInBraces(text: string, from: Source, ending: string): void {
    this.append('{');
    this.comment(text, from, false);
    this.append(`${ending}}`);
  }

  /** A comment before code. With `breaks`, that code goes on the next line. */
  commentBefore(text: string, from: Source, breaks: boolean): void {
    if (this.lineComments.length > 0) {
      this.continueLine(false);
    }
    const { indent } = this;
    this.comment(text, from, this.last === '/');
    if (!breaks) {
      this.append(' ');
    } else if (this.codeEnd <= this.lineStart + indent.length) {
      this.newLine(indent);
    } else {
      this.continueLine(false);
    }
  }

  /** A comment after code. One that must end its line waits for the comma or semicolon. */
  commentAfter(text: string, from: Source, endsLine: boolean): void {
    if (endsLine || this.lineComments.length > 0) {
      this.lineComments.push([text, from]);
    } else {
      this.comment(text, from, !/^[ \t]?$/.test(this.last) && !this.isLineBlank);
    }
  }

  /** Goes on one level in, on a new line, because a comment ended this one. A closing bracket comes back out. */
  private continueLine(closes: boolean): void {
    const base = this.continues ?? this.indent;
    this.newLine(closes ? base : base + this.unit());
    this.continues = closes ? undefined : base;
  }

  private flushComments(): void {
    const comments = this.lineComments;
    this.lineComments = [];
    for (const [index, [text, from]] of comments.entries()) {
      if (index > 0) {
        this.append(this.lineEnd + this.indent);
      }
      this.comment(text, from, !this.isLineBlank && this.last !== ' ');
    }
  }

  private comment(text: string, { origin, start }: Source, needsSpace: boolean): void {
    if (needsSpace) {
      this.append(' ');
    }
    this.segments.push({
      origin,
      start,
      at: this.length,
      length: COMMENT_MARK_LENGTH,
      isMovedComment: true,
    });
    this.append(text);
  }

  private code(text: string, from: Source | undefined): void {
    if (this.guardsStatement && CONTINUES_STATEMENT.test(text)) {
      this.append(';');
    }
    if (this.isAtSeam && WOULD_MERGE.test(this.last + text.charAt(0))) {
      this.append(' ');
    }
    this.isAtSeam = this.guardsStatement = false;
    if (this.marks.length > 0) {
      for (const mark of this.marks) {
        mark.at = this.length;
      }
      this.marks = [];
    }
    if (from) {
      const { origin, start, isAlias } = from;
      this.segments.push({ origin, start, at: this.length, length: text.length, isAlias });
    }
    this.append(text);
    this.codeEnd = this.length;
  }

  private append(text: string): void {
    if (text === '') {
      return;
    }
    this.parts.push(text);
    this.length += text.length;
    this.last = text.charAt(text.length - 1);
    let lineStart = text.length;
    while (lineStart > 0 && text[lineStart - 1] !== '\n' && text[lineStart - 1] !== '\r') {
      lineStart -= 1;
    }
    if (lineStart > 0) {
      [this.indent, this.isLineBlank, this.continues] = ['', true, undefined];
    }
    if (lineStart > 0) {
      this.lineStart = this.length - text.length + lineStart;
    }
    if (!this.isLineBlank) {
      return;
    }
    let end = lineStart;
    while (text[end] === ' ' || text[end] === '\t') {
      end += 1;
    }
    this.indent += text.slice(lineStart, end);
    this.isLineBlank = end === text.length;
  }
}
