// Finds the items and statements that a search need not parse, by their brackets and semicolons.
import { holdsAny, type Range } from '../../../core/text/range';
import { endOfNext, nextMatch } from '../../../core/text/scanning';

/** What matters to the skim: comments, literals, brackets, `;` and a macro's `!`. */
const MARK =
  /\/\/.*|\/\*|\b[bc]?r#*"|"(?:[^"\\]+|\\[^])*"|'(?:\\[^][^']*|[^'\\]|[\ud800-\udbff][^])'|!\s*(?:\w+\s*)?[([{]|[()[\]{};]/g;

const COMMENT_MARK = /\/\*|\*\//g;
const STARTS_ITEM =
  /(?:\s|\/\/.*\n)*(?:#|(?:pub|fn|impl|mod|struct|enum|trait|use|static|type|async fn|macro_rules)\b)/y;
const ENDS_LIST = /(?:\s|\/\/.*\n|\/\*)*(?:\}|$|(?<=\/\*))/y;

/** The file, or what lies between a pair of brackets. */
interface Group {
  /** It may hold items or statements, and is in no macro's arguments. */
  readonly isDivisible: boolean;
  readonly isInMacro: boolean;
  /** Where the item or statement starts that is being read. */
  pieceStart: number;
}

/**
 * The ranges that can be left out, in order. Each is whole items or statements, and holds none of
 * the offsets. The last one of a list always stays, so that no other is taken for a block's tail.
 * Nothing, if the brackets do not match.
 */
export function gapsAwayFrom(offsets: readonly number[], text: string): Range[] | undefined {
  const gaps: Range[] = [];
  const open: Group[] = [];
  let group: Group = { isDivisible: true, isInMacro: false, pieceStart: 0 };

  const endPiece = (end: number): void => {
    if (!group.isDivisible || nextMatch(ENDS_LIST, text, end)) {
      return;
    }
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

  let at = 0;
  for (let found = nextMatch(MARK, text, at); found; found = nextMatch(MARK, text, at)) {
    const [mark] = found;
    at = found.index + mark.length;
    const last = text.charAt(at - 1);
    if (mark.startsWith('/')) {
      at = mark === '/*' ? endOfBlockComment(text, at) : at;
    } else if (last === '"' && !mark.startsWith('"')) {
      at = endOfNext(`"${mark.replace(/[^#]/g, '')}`, text, at) ?? text.length;
    } else if (last === ';') {
      endPiece(at);
    } else if (last === '(' || last === '[' || last === '{') {
      open.push(group);
      const isInMacro: boolean = group.isInMacro || mark.startsWith('!');
      group = { isDivisible: last === '{' && !isInMacro, isInMacro, pieceStart: at };
    } else if (last === ')' || last === ']' || last === '}') {
      const outer = open.pop();
      if (!outer) {
        return undefined;
      }
      group = outer;
      if (last === '}' && nextMatch(STARTS_ITEM, text, at)) {
        endPiece(at);
      }
    }
  }
  return open.length === 0 ? gaps : undefined;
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
