// Some comments are read by tools, and are about one piece of code. They mean something else beside other code.
import type { Comment } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';

/** What a comment is about: a line, the statement or member that follows it, or exactly the next call or brackets. */
export type CommentBond = 'next line' | 'own line' | 'next item' | 'next call' | 'next brackets';

const HEADER =
  /@(flow|jsx\w*|file\w*|licen[sc]e|preserve|module|ts-(no)?check|format|jest-environment|vitest-environment)\b|copyright|SPDX|^\/ *<reference|eslint(-disable(?!-)|-env| )/i;
const ABOUT_NEXT_LINE =
  /^[\s*/]*(@ts-(ignore|expect-error)\b|[\w:-]+[-:]next-line\b|(biome|deno-lint)-ignore\s|\$Flow(FixMe|ExpectedError)|[cv]8 ignore next\b)/;
const ABOUT_OWN_LINE = /^\s*[\w:-]+[-:]disable-line\b/;
const ABOUT_NEXT_ITEM =
  /^\s*(prettier-ignore\s*$|istanbul ignore (next|if|else)\b|[#@]__NO_SIDE_EFFECTS__)/;
const PURE = /^[\s*]*[#@]__PURE__/;
const CAST = /^\*\s*@(type|satisfies)\b/;
/** These declare something themselves, whatever code follows them. */
const STANDS_ALONE = /@(typedef|callback|import|namespace|packageDocumentation|overview)\b/;
const BLANK_LINE = /^[ \t]*(\r\n?|\n)[ \t]*[\r\n]/;

/** A licence, or a pragma for the whole file. */
export function isFileHeader({ value }: Comment): boolean {
  return HEADER.test(value);
}

/** Nothing, for a comment that only people read, and for a file's header. */
export function bondOf(comment: Comment, file: SourceFile): CommentBond | undefined {
  const { type, value, end } = comment;
  if (ABOUT_NEXT_LINE.test(value)) {
    return 'next line';
  }
  if (ABOUT_OWN_LINE.test(value)) {
    return 'own line';
  }
  if (ABOUT_NEXT_ITEM.test(value)) {
    return 'next item';
  }
  if (type === 'Line') {
    return undefined;
  }
  if (PURE.test(value)) {
    return 'next call';
  }
  if (CAST.test(value) && file.text[file.tokenAfter(end)] === '(') {
    return 'next brackets';
  }
  const isJsDoc = /^\*[^*]/.test(value) && !isFileHeader(comment) && !STANDS_ALONE.test(value);
  return isJsDoc && !BLANK_LINE.test(file.text.slice(end, file.tokenAfter(end)))
    ? 'next item'
    : undefined;
}
