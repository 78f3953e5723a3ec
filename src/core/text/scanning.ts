/** The first match from `from` on, of a pattern with the `g` flag, or the match there, of one with `y`. */
export function nextMatch(
  pattern: RegExp,
  text: string,
  from: number,
): RegExpExecArray | undefined {
  pattern.lastIndex = from;
  return pattern.exec(text) ?? undefined;
}

/** The offset just after the first `mark` from `from` on. */
export function endOfNext(mark: string, text: string, from: number): number | undefined {
  const index = text.indexOf(mark, from);
  return index < 0 ? undefined : index + mark.length;
}
