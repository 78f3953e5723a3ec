export const LAST_CODE_POINT = 0x10ffff;

/** With the `g` flag, the first match from `from` on. With the `y` flag, the match right there. */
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

/** The source of a pattern that matches just this text. */
export function literalPattern(text: string): string {
  return text.replace(/\W/g, '\\$&');
}

/** Finds the name in a text that has no tree, but not as part of a longer name. */
export function wordPattern(name: string): RegExp {
  const escaped = name.replace(/[^\w-]/g, '\\$&');
  return new RegExp(`(?<![\\w$])${escaped}(?![\\w$])`);
}
