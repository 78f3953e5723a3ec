// Some comments are read by tools, and are about one particular part of the code. Such a comment
// means something else when it ends up beside other code.
import type { Comment } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';

/** What a comment is about. An item is a statement or a member. */
export type CommentBond = 'next line' | 'own line' | 'next item' | 'next call' | 'next brackets';

const FILE_HEADER =
  /@(flow|jsx\w*|file\w*|licen[sc]e|preserve|module|ts-(no)?check|format|jest-environment|vitest-environment)\b|copyright|SPDX|^\/ *<reference|eslint(-disable(?!-)|-env| )/i;
const ABOUT_NEXT_LINE =
  /^[\s*/]*(@ts-(ignore|expect-error)\b|[\w:-]+[-:]next-line\b|(biome|deno-lint)-ignore\s|\$Flow(FixMe|ExpectedError)|[cv]8 ignore next\b)/;
const ABOUT_OWN_LINE = /^\s*[\w:-]+[-:]disable-line\b/;
const ABOUT_NEXT_ITEM =
  /^\s*(prettier-ignore\s*$|istanbul ignore (next|if|else)\b|[#@]__NO_SIDE_EFFECTS__)/;
const PURE_ANNOTATION = /^[\s*]*[#@]__PURE__/;
const JSDOC_CAST = /^\*\s*@(type|satisfies)\b/;
/** These tags declare something themselves, whatever code follows them. */
const STANDS_ALONE = /@(typedef|callback|import|namespace|packageDocumentation|overview)\b/;
const BLANK_LINE = /^[ \t]*(\r\n?|\n)[ \t]*[\r\n]/;

/** A licence, or a pragma for the whole file. */
export function isFileHeader({ value }: Comment): boolean {
  return FILE_HEADER.test(value);
}

/** A comment that only people read has no bond, and nor has a file's header. */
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
  if (PURE_ANNOTATION.test(value)) {
    return 'next call';
  }
  if (JSDOC_CAST.test(value) && file.text[file.tokenAfter(end)] === '(') {
    return 'next brackets';
  }
  return documentsNextItem(comment, file) ? 'next item' : undefined;
}

/** Whether the comment is JSDoc, with no blank line between it and the code. */
function documentsNextItem(comment: Comment, file: SourceFile): boolean {
  const { value, end } = comment;
  const isJsDoc = /^\*[^*]/.test(value);
  if (!isJsDoc || isFileHeader(comment) || STANDS_ALONE.test(value)) {
    return false;
  }
  const spaceAfter = file.text.slice(end, file.tokenAfter(end));
  return !BLANK_LINE.test(spaceAfter);
}
