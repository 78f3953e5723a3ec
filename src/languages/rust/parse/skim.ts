// Finds the items and statements that a search need not parse, by their brackets and semicolons.
import { LongListFinder, type Skim } from '../../../core/grammar/syntax/skimming';
import { holdsAny, type Range } from '../../../core/text/range';
import { endOfNext, nextMatch } from '../../../core/text/scanning';
import type { Comment } from '../../../core/tree/nodes';
import type { Focus } from '../../../core/tree/skim';
import { commentAt } from './builder';

/** What matters to the skim: comments, literals, brackets, `,`, `;`, and what starts tokens. */
const MARK =
  /\/\/.*|\/\*|\b[bc]?r#*"|"(?:[^"\\]+|\\[^])*"|'(?:\\[^][^']*|[^'\\]|[\ud800-\udbff][^])'|!\s*(?:\w+\s*)?[([{]|#\[|[()[\]{},;]/g;

const COMMENT_MARK = /\/\*|\*\//g;
const STARTS_ITEM =
  /(?:\s|\/\/.*\n)*(?:#|(?:pub|fn|impl|mod|struct|enum|trait|use|static|type|async fn|macro_rules)\b)/y;
/** Nothing but comments is left. After a block comment, there is no telling. */
const ENDS_LIST = /(?:\s|\/\/.*\n)*(?:\}|\/\*)/y;

/** The file, or what lies between a pair of brackets. */
interface Group {
  /** It may hold items or statements, and is in no macro's arguments. */
  readonly isDivisible: boolean;
  readonly isInMacro: boolean;

  /** Where the item or statement starts that is being read. */
  pieceStart: number;
}

/** Calls `visit` for each mark that is no comment and no literal, and gives the comments. */
function scan(text: string, visit: (mark: string, end: number) => void): Comment[] {
  const comments: Comment[] = [];
  let at = 0;
  for (let found = nextMatch(MARK, text, at); found; found = nextMatch(MARK, text, at)) {
    const { 0: mark, index: start } = found;
    at = start + mark.length;
    if (mark.length === 1 || startsTokens(mark)) {
      visit(mark, at);
    } else if (mark.startsWith('/')) {
      at = mark === '/*' ? endOfBlockComment(text, at) : at;
      comments.push(commentAt({ start, end: at }, text));
    } else if (mark.endsWith('"') && !mark.startsWith('"')) {
      at = endOfNext(`"${mark.replace(/[^#]/g, '')}`, text, at) ?? text.length;
    }
  }
  return comments;
}

/** The opening of a macro's arguments, or of an attribute. */
function startsTokens(mark: string): boolean {
  return mark.startsWith('!') || mark === '#[';
}

function isOpening(bracket: string): boolean {
  return bracket === '(' || bracket === '[' || bracket === '{';
}

function longListsIn(text: string, leastItems: number): number[] {
  const longLists = new LongListFinder(leastItems);
  scan(text, (mark, end) => {
    if (mark === ',') {
      longLists.addComma();
    } else if (isOpening(text.charAt(end - 1))) {
      longLists.enter(end - 1);
    } else if (mark !== ';') {
      longLists.leave(mark);
    }
  });
  return longLists.offsets;
}

/**
 * Each gap is whole items or statements, or all that is between two braces, and holds no place of
 * interest. Nothing, if the brackets do not match.
 */
export function skimRust(text: string, focus: Focus): Skim | undefined {
  const offsets = focus.offsets ?? longListsIn(text, focus.leastArguments ?? 0);
  const gaps: Range[] = [];
  const open: Group[] = [{ isDivisible: true, isInMacro: false, pieceStart: 0 }];

  const endPiece = (group: Group, end: number): void => {
    let start = group.pieceStart;
    group.pieceStart = end;
    if (holdsAny({ start, end }, offsets)) {
      return;
    }
    for (let last = gaps.at(-1); last && last.end >= start; last = gaps.at(-1)) {
      start = Math.min(start, last.start);
      gaps.pop();
    }
    gaps.push({ start, end });
  };

  const comments = scan(text, (mark, end) => {
    const group = open.at(-1);
    const last = text.charAt(end - 1);
    if (!group || last === ',') {
      return;
    }
    if (isOpening(last)) {
      const isInMacro = group.isInMacro || startsTokens(mark);
      open.push({ isDivisible: last === '{' && !isInMacro, isInMacro, pieceStart: end });
      return;
    }
    if (last !== ';') {
      open.pop();
    }
    if (last === '}' && group.isDivisible && !nextMatch(ENDS_LIST, text, group.pieceStart)) {
      endPiece(group, end - 1);
    }
    const list = open.at(-1);
    const endsPiece = last === ';' || (last === '}' && nextMatch(STARTS_ITEM, text, end));
    if (list?.isDivisible && endsPiece) {
      endPiece(list, end);
    }
  });
  return open.length === 1 ? { offsets, gaps, comments } : undefined;
}

/** Block comments nest. */
function endOfBlockComment(text: string, from: number): number {
  let at = from;
  for (let depth = 1; depth > 0;) {
    const found = nextMatch(COMMENT_MARK, text, at);
    if (!found) {
      return text.length;
    }
    depth += found[0] === '/*' ? 1 : -1;
    at = found.index + found[0].length;
  }
  return at;
}
