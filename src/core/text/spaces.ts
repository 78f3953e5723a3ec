// Steps over spaces and tabs, and never over a line break.

function isSpace(character: string | undefined): boolean {
  return character === ' ' || character === '\t';
}

/** The first offset from `offset` on that is no space or tab. */
export function afterSpaces(text: string, offset: number): number {
  let end = offset;
  while (isSpace(text[end])) {
    end += 1;
  }
  return end;
}

/** Where the spaces and tabs that end at `offset` start. */
export function beforeSpaces(text: string, offset: number): number {
  let start = offset;
  while (isSpace(text[start - 1])) {
    start -= 1;
  }
  return start;
}

/** Whether a line or the text ends at `offset`. */
export function isLineEnd(text: string, offset: number): boolean {
  return offset >= text.length || text[offset] === '\n' || text[offset] === '\r';
}

/** Whether only spaces and tabs lie between `offset` and the end of its line. */
export function isLastOnLine(text: string, offset: number): boolean {
  return isLineEnd(text, afterSpaces(text, offset));
}
