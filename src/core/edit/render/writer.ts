// Builds the new text from left to right, and keeps apart what must not merge.
import { hasLineBreak } from '../../text/lines';
import { afterSpaces } from '../../text/spaces';
import type { SlottedText } from '../plan/model';

/** What the writer has to know of a language's tokens. */
export interface TokenRules {
  /** Matches two characters that would be read as one token. */
  readonly wouldMerge: RegExp;
  /** Matches the start of a line that would go on with a statement that has no semicolon. */
  readonly continuesStatement: RegExp;
  /** Matches the first tokens of a text, if they have to stay on the line before a line comment. */
  readonly staysOnLine: RegExp;
  /** The length of the mark that opens a comment. */
  readonly commentMarkLength: number;
  /** What stands between code and a comment that follows it. */
  readonly spaceBeforeComment: string;
}

/** Where some text is copied from. */
export interface CopiedFrom {
  readonly slotted: SlottedText;
  readonly start: number;
  /** It is the file's own name for an import, written in place of the template's. */
  readonly isAlias?: boolean | undefined;
}

/** Text that was copied as it was, to the offset `at` in the output. */
export interface Segment extends CopiedFrom {
  readonly at: number;
  readonly length: number;
  /** It is the opening mark of a moved comment. The rest may be re-indented, or have holes. */
  readonly isMovedComment?: boolean;
}

/** Where the next code will start. A guard or a comment may still come first, so `at` may grow. */
export interface CodeStart {
  at: number;
}

interface WaitingComment {
  readonly text: string;
  readonly from: CopiedFrom;
}

export class Writer {
  readonly segments: Segment[] = [];
  length = 0;
  /** Where the last code ended. Comments that were moved here do not count. */
  codeEnd = 0;
  /** The white space that starts the current line. */
  indent = '';
  lineEnd = '\n';
  isStatementOpen = false;

  private readonly chunks: string[] = [];
  private last = '';
  private isLineBlank = true;
  private lineStart = 0;
  private openStarts: CodeStart[] = [];
  /** Comments that will end this line, once its punctuation is written. */
  private waitingComments: WaitingComment[] = [];
  /** If a comment broke a line in two, the indentation of its first half. */
  private brokenLineIndent: string | undefined;
  private isAtSeam = false;
  private mayNeedGuard = false;

  /** `unit` gives one level of the file's indentation. */
  constructor(
    private readonly tokens: TokenRules,
    readonly unit: () => string,
  ) {}

  get isAtLineStart(): boolean {
    return this.isLineBlank;
  }

  get lastCharacter(): string {
    return this.last;
  }

  finish(): string {
    this.writeWaitingComments();
    return this.chunks.join('');
  }

  nextCodeStart(): CodeStart {
    const codeStart = { at: this.length };
    this.openStarts.push(codeStart);
    return codeStart;
  }

  /** Says that what comes next was not next before, so two tokens could run together. */
  seam(): void {
    this.isAtSeam = true;
  }

  /** `isOpen` says that the statement has no `;`, so a line after it could continue it. */
  endStatement(isOpen: boolean): void {
    this.isStatementOpen = isOpen;
  }

  /** Writes the mark that ends a statement, if the last one is open. */
  closeStatement(mark: string): void {
    if (this.isStatementOpen) {
      this.write(mark);
      this.isStatementOpen = false;
    }
  }

  startStatement(): void {
    this.mayNeedGuard = this.isStatementOpen && this.last !== ';';
  }

  /** Writes code. */
  write(text: string, from?: CopiedFrom): void {
    if (text === '') {
      return;
    }
    if (this.waitingComments.length > 0) {
      this.writeRoundWaitingComments(text, from);
    } else {
      this.code(text, from);
    }
  }

  newLine(indent: string): void {
    this.writeWaitingComments();
    this.append(this.lineEnd + indent);
  }

  /** Writes a comment between two texts that are no code, such as the braces that markup needs. */
  commentBetween(opening: string, text: string, from: CopiedFrom, closing: string): void {
    this.append(opening);
    this.comment(text, from, false);
    this.append(closing);
  }

  /** Writes a comment before code. With `endsLine`, that code goes on the next line. */
  commentBefore(text: string, from: CopiedFrom, endsLine: boolean): void {
    if (this.waitingComments.length > 0) {
      this.continueLine('indented');
    }
    const { indent } = this;
    this.comment(text, from, this.last === '/');
    const lineHasCode = this.codeEnd > this.lineStart + indent.length;
    if (!endsLine) {
      this.append(' ');
    } else if (lineHasCode) {
      this.continueLine('indented');
    } else {
      this.newLine(indent);
    }
  }

  /** Writes a comment after code. One that must end its line waits for the comma or semicolon. */
  commentAfter(text: string, from: CopiedFrom, endsLine: boolean): void {
    if (endsLine || this.waitingComments.length > 0) {
      this.waitingComments.push({ text, from });
      return;
    }
    const followsSpace = this.isLineBlank || /^[ \t]?$/.test(this.last);
    this.comment(text, from, !followsSpace);
  }

  /** With `// why` waiting, the text `, b` is written as `, // why` and then `b` on a new line. */
  private writeRoundWaitingComments(text: string, from: CopiedFrom | undefined): void {
    const punctuation = this.tokens.staysOnLine.exec(text)?.[0] ?? '';
    if (punctuation) {
      this.code(punctuation, from);
    }
    const rest = text.slice(punctuation.length);
    if (rest.trim() === '' && !hasLineBreak(rest)) {
      return;
    }
    const hasEndedStatement = this.last === ';';
    this.writeWaitingComments();

    const hasOwnLineBreak = /^[ \t]*[\r\n]/.test(rest);
    if (!hasOwnLineBreak) {
      const closesBracket = /^\s*[)\]}]/.test(rest);
      this.continueLine(hasEndedStatement || closesBracket ? 'level' : 'indented');
    }
    const kept = hasOwnLineBreak ? rest : rest.trimStart();
    const skipped = text.length - kept.length;
    this.code(kept, from && { ...from, start: from.start + skipped });
  }

  /** Goes on on a new line, because a comment has ended this one. */
  private continueLine(depth: 'indented' | 'level'): void {
    const base = this.brokenLineIndent ?? this.indent;
    if (depth === 'level') {
      this.newLine(base);
    } else {
      this.newLine(base + this.unit());
      this.brokenLineIndent = base;
    }
  }

  private writeWaitingComments(): void {
    const comments = this.waitingComments;
    this.waitingComments = [];
    for (const [index, { text, from }] of comments.entries()) {
      if (index > 0) {
        this.append(this.lineEnd + this.indent);
      }
      this.comment(text, from, !this.isLineBlank && this.last !== ' ');
    }
  }

  private comment(text: string, { slotted, start }: CopiedFrom, needsSpace: boolean): void {
    if (needsSpace) {
      this.append(this.tokens.spaceBeforeComment);
    }
    const length = this.tokens.commentMarkLength;
    this.segments.push({ slotted, start, at: this.length, length, isMovedComment: true });
    this.append(text);
  }

  private code(text: string, from: CopiedFrom | undefined): void {
    this.keepApartFrom(text);
    if (this.openStarts.length > 0) {
      for (const codeStart of this.openStarts) {
        codeStart.at = this.length;
      }
      this.openStarts = [];
    }
    if (from) {
      const { slotted, start, isAlias } = from;
      this.segments.push({ slotted, start, at: this.length, length: text.length, isAlias });
    }
    this.append(text);
    this.codeEnd = this.length;
  }

  private keepApartFrom(next: string): void {
    if (this.mayNeedGuard && this.tokens.continuesStatement.test(next)) {
      this.append(';');
    }
    if (this.isAtSeam && this.tokens.wouldMerge.test(this.last + next.charAt(0))) {
      this.append(' ');
    }
    this.mayNeedGuard = false;
    this.isAtSeam = false;
  }

  private append(text: string): void {
    if (text === '') {
      return;
    }
    const lastLineStart = startOfLastLine(text);
    if (lastLineStart > 0) {
      this.lineStart = this.length + lastLineStart;
      this.indent = '';
      this.isLineBlank = true;
      this.brokenLineIndent = undefined;
    }
    if (this.isLineBlank) {
      const indentEnd = afterSpaces(text, lastLineStart);
      this.indent += text.slice(lastLineStart, indentEnd);
      this.isLineBlank = indentEnd === text.length;
    }
    this.chunks.push(text);
    this.length += text.length;
    this.last = text.charAt(text.length - 1);
  }
}

function startOfLastLine(text: string): number {
  let start = text.length;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') {
    start -= 1;
  }
  return start;
}
