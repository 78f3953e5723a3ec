// Builds the new text from left to right, and keeps apart what must not merge.
import { hasLineBreak } from '../text/lines';
import type { Origin } from './pieces';
import { CONTINUES_STATEMENT } from './statements';

/** Text that was copied as it was: `length` characters from `start` in its origin, to `at` in the output. */
export interface Segment {
  readonly origin: Origin;
  readonly start: number;
  readonly at: number;
  readonly length: number;
}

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
  private lineComments: string[] = [];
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
  write(text: string, from?: Pick<Segment, 'origin' | 'start'>): void {
    if (text === '') return;
    if (this.lineComments.length > 0) {
      const head = STAYS_ON_LINE.exec(text)?.[0] ?? '';
      const rest = text.slice(head.length);
      if (head) this.code(head, from);
      if (rest.trim() === '' && !hasLineBreak(rest)) return;
      const endsStatement = this.last === ';';
      this.flushComments();
      const breaks = /^[ \t]*[\r\n]/.test(rest);
      if (!breaks) this.continueLine(endsStatement || /^\s*[)\]}]/.test(rest));
      const kept = breaks ? rest : rest.trimStart();
      this.code(kept, from && { origin: from.origin, start: from.start + text.length - kept.length });
    } else {
      this.code(text, from);
    }
  }

  newLine(indent: string): void {
    this.flushComments();
    this.append(this.lineEnd + indent);
  }

  /** Text that is no code and needs no space, such as a comment among JSX children. */
  aside(text: string): void {
    this.append(text);
  }

  /** A comment before code. With `breaks`, that code goes on the next line. */
  commentBefore(text: string, breaks: boolean): void {
    if (this.lineComments.length > 0) this.continueLine(false);
    const { indent } = this;
    this.append(this.last === '/' ? ` ${text}` : text);
    if (!breaks) this.append(' ');
    else if (this.codeEnd <= this.lineStart + indent.length) this.newLine(indent);
    else this.continueLine(false);
  }

  /** A comment after code. One that must end its line waits for the comma or semicolon. */
  commentAfter(text: string, endsLine: boolean): void {
    if (endsLine || this.lineComments.length > 0) this.lineComments.push(text);
    else this.append(/^[ \t]?$/.test(this.last) || this.isLineBlank ? text : ` ${text}`);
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
    for (const [index, text] of comments.entries()) {
      if (index > 0) this.append(this.lineEnd + this.indent);
      this.append(this.isLineBlank || this.last === ' ' ? text : ` ${text}`);
    }
  }

  private code(text: string, from: Pick<Segment, 'origin' | 'start'> | undefined): void {
    if (this.guardsStatement && CONTINUES_STATEMENT.test(text)) this.append(';');
    if (this.isAtSeam && WOULD_MERGE.test(this.last + text.charAt(0))) this.append(' ');
    this.isAtSeam = this.guardsStatement = false;
    if (this.marks.length > 0) {
      for (const mark of this.marks) mark.at = this.length;
      this.marks = [];
    }
    if (from) this.segments.push({ origin: from.origin, start: from.start, at: this.length, length: text.length });
    this.append(text);
    this.codeEnd = this.length;
  }

  private append(text: string): void {
    if (text === '') return;
    this.parts.push(text);
    this.length += text.length;
    this.last = text.charAt(text.length - 1);
    let lineStart = text.length;
    while (lineStart > 0 && text[lineStart - 1] !== '\n' && text[lineStart - 1] !== '\r') lineStart -= 1;
    if (lineStart > 0) [this.indent, this.isLineBlank, this.continues] = ['', true, undefined];
    if (lineStart > 0) this.lineStart = this.length - text.length + lineStart;
    if (!this.isLineBlank) return;
    let end = lineStart;
    while (text[end] === ' ' || text[end] === '\t') end += 1;
    this.indent += text.slice(lineStart, end);
    this.isLineBlank = end === text.length;
  }
}
