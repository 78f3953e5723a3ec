import { firstIndex, type Range } from './range';
import { beforeSpaces } from './spaces';

/** Lines and columns count from 1, offsets from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

export class Lines {
  private readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    if (text.includes('\r')) {
      for (const found of text.matchAll(/\r\n?|\n/g)) {
        this.starts.push(found.index + found[0].length);
      }
    } else {
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        this.starts.push(at + 1);
      }
    }
  }

  get count(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    return firstIndex(this.starts, (start) => start > offset);
  }

  position(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, column: offset - this.startOf(line) + 1, offset };
  }

  /** The end of the text, for a line past the last. */
  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** The line without its line end. */
  rangeOf(line: number): Range {
    const start = this.startOf(line);
    let end = this.startOf(line + 1);
    if (end > start && this.text[end - 1] === '\n') {
      end -= 1;
    }
    if (end > start && this.text[end - 1] === '\r') {
      end -= 1;
    }
    return { start, end };
  }

  textOf(line: number): string {
    const { start, end } = this.rangeOf(line);
    return this.text.slice(start, end);
  }

  /** The line end in use at `offset`: that of its line or, on the last, of the one before. */
  lineEndAt(offset: number): string {
    const line = Math.min(this.lineAt(offset), this.count - 1);
    return line === 0 ? '\n' : this.text.slice(this.rangeOf(line).end, this.startOf(line + 1));
  }
}

export function hasLineBreak(text: string): boolean {
  return /[\n\r\u2028\u2029]/.test(text);
}

/** Where the line starts, if only white space comes before `offset` on it. */
export function lineStartBefore(offset: number, text: string): number | undefined {
  const at = beforeSpaces(text, offset);
  const isLineStart = at === 0 || text[at - 1] === '\n' || text[at - 1] === '\r';
  return isLineStart ? at : undefined;
}

export function hasBlankLine(space: string): boolean {
  return /[\r\n]\s*[\r\n]/.test(space.replaceAll('\r\n', '\n'));
}
