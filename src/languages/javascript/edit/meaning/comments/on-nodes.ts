// What becomes of a comment that is about the next node: JSDoc, `prettier-ignore`, `#__PURE__` or a
// JSDoc cast.
import { insertion } from '../../../../../core/edit/verify/finding';
import type { Splice } from '../../../../../core/edit/verify/revision';
import { childAt, type Comment, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { existingImports } from '../../../imports/existing';
import { separatorOf } from '../../../punctuation/separators';
import { declaredNames } from '../../../syntax/declared-names';
import { isPlainStatement, isStatement } from '../../../syntax/kinds';
import { nameAlone } from '../../../syntax/names';
import {
  type CommentPair,
  type Fate,
  goesWith,
  isLeftOut,
  parted,
  STAYS,
  wasInsideMatch,
} from './fates';
import { deletionOfComment, extentOf, moveBefore } from './moves';
import type { Comparison } from '../comparison';

export function itemFate({ old, copy }: CommentPair, comparison: Comparison): Fate {
  const { before, after, pairing } = comparison;
  const oldStart = before.tokenAfter(extentOf(old, before).end);
  const nextToken = (): number => after.tokenAfter(extentOf(copy, after).end);
  const isStillNext = !pairing.dropperOf(oldStart) && pairing.oldOffsetOf(nextToken()) === oldStart;
  if (isStillNext && !pairing.authorOf(nextToken())?.target?.mayRebind) {
    return STAYS;
  }
  const [item] = comparison.touchedBefore().startingAt(oldStart);
  const isJsDoc = old.value.startsWith('*');
  if (!item || (isJsDoc && !isDocumented(item, old, before))) {
    return STAYS;
  }
  const isDeleted = pairing.isDeleted(item.start) && pairing.isDeleted(item.end - 1);
  if (isDeleted || isLeftOut(item, old, comparison)) {
    return goesWith(item.start, comparison);
  }

  const successor = successorOf(item, comparison);
  if (!successor) {
    // With nothing to follow, it stays before the replacement. That is wrong if it was about only a
    // part of the match.
    return wasInsideMatch(old, comparison) ? parted(pairing.dropperOf(oldStart)) : STAYS;
  }
  const start = nextToken();
  const isOnExpression = !isListItem(item, before) && successor.start <= start;
  if (successor.start === start || isOnExpression) {
    return STAYS;
  }
  const author = comparison.blame(successor, { start, end: start });
  return parted(author, moveBefore(successor.start, copy, after));
}

/** The item of the new file that an old one has become. */
function successorOf(item: Node, comparison: Comparison): Node | undefined {
  const anchors = anchorsOf(item, comparison);
  const candidates = anchors.flatMap((anchor) => itemAround(anchor, comparison.after) ?? []);
  return candidates.find((each) => declaredNames(each).length > 0) ?? candidates[0];
}

/** The places in the new file that an old item can be known by. */
function anchorsOf(item: Node, comparison: Comparison): number[] {
  // A declaration that is written anew still has its name.
  const name = declaredNames(item)[0] ?? childAt(item, 'key');
  if (name) {
    return comparison.pairing.copiesOf(nameAlone(name, comparison.before).start);
  }
  const code = item.type === 'ExpressionStatement' ? item.expression : item;
  return comparison.copiesOf(code).map(({ start }) => start);
}

/**
 * Whether JSDoc above the item is about it. Above a plain call, it is a heading. First in the file
 * and above an import, it is about the file.
 */
function isDocumented(item: Node, comment: Node, file: SourceFile): boolean {
  const isFirstInFile = comment === file.comments[0] && file.tokenEndBefore(comment.start) === 0;
  if (isFirstInFile && existingImports(file).some(({ statement }) => statement === item)) {
    return false;
  }
  if (item.type === 'ExpressionStatement') {
    const { type } = item.expression;
    return type === 'AssignmentExpression' || type === 'MemberExpression';
  }
  return isListItem(item, file) && !isPlainStatement(item);
}

function isListItem(node: Node, file: SourceFile): boolean {
  const seat = file.seatOf(node);
  return seat?.index !== undefined && separatorOf(seat.parent, seat.key) !== undefined;
}

/** What hangs under one of these keys is only a part of an item. */
const KEYS_OF_PARTS: ReadonlySet<string | undefined> = new Set([
  'arguments',
  'declaration',
  'declarations',
  'decorators',
]);

/** The statement, member or property that holds an offset, with the `export` before it. */
function itemAround(offset: number, file: SourceFile): Node | undefined {
  const isItem = (node: Node): boolean => {
    const parentType = file.parent(node)?.type;
    const isInPattern = parentType === 'ObjectPattern' || parentType === 'ArrayPattern';
    if (isInPattern || KEYS_OF_PARTS.has(file.seatOf(node)?.key)) {
      return false;
    }
    return isStatement(node) || isListItem(node, file);
  };
  const innermost = file.nodeAt(offset);
  return isItem(innermost) ? innermost : file.ancestor(innermost, isItem);
}

/** The longest call or `new` among nodes that start at one place, which is the one marked pure. */
function firstCallAmong(nodes: readonly Node[]): Node | undefined {
  return nodes.find(({ type }) => type === 'CallExpression' || type === 'NewExpression');
}

export function callFate({ old, copy }: CommentPair, comparison: Comparison): Fate {
  const { before, after } = comparison;
  const oldStart = before.tokenAfter(old.end);
  const oldCall = firstCallAmong(comparison.touchedBefore().startingAt(oldStart));
  if (!oldCall) {
    return STAYS;
  }
  const nextCall = firstCallAmong(comparison.touchedAfter().startingAt(after.tokenAfter(copy.end)));
  const [call] = comparison.copiesOf(oldCall);
  if (call) {
    return call === nextCall
      ? STAYS
      : parted(comparison.blame(call), moveToCall(call, copy, comparison));
  }
  const isBeforeOtherCall = nextCall !== undefined && comparison.originalOf(nextCall) !== undefined;
  return isBeforeOtherCall
    ? goesWith(oldStart, comparison)
    : fateWithoutCode(old, oldStart, comparison);
}

function moveToCall(call: Node, comment: Comment, comparison: Comparison): Splice[] | undefined {
  const { after } = comparison;
  const startingThere = comparison.touchedAfter().startingAt(call.start);
  if (firstCallAmong(startingThere) === call) {
    return moveBefore(call.start, comment, after);
  }
  // Before `make().run()`, the comment would be about `run`, so `make()` needs parentheses. Those
  // cannot safely start a statement, though.
  if (startingThere.some(isStatement)) {
    return undefined;
  }
  return [
    deletionOfComment(comment, after),
    insertion(call.start, '(', comment, ' '),
    insertion(call.end, ')'),
  ];
}

export function bracketsFate({ old, copy }: CommentPair, comparison: Comparison): Fate {
  const { before, after, pairing } = comparison;
  const oldBracket = before.tokenAfter(old.end);
  const nextToken = after.tokenAfter(copy.end);
  const brackets = pairing.copiesOf(oldBracket);
  const [bracket] = brackets;
  if (bracket === undefined) {
    return after.text[nextToken] === '('
      ? fateWithoutCode(old, oldBracket, comparison)
      : goesWith(oldBracket, comparison);
  }
  if (brackets.includes(nextToken)) {
    return STAYS;
  }
  return parted(pairing.authorOf(bracket), moveBefore(bracket, copy, after));
}

/**
 * A comment before a match goes on being about what replaces the match. One inside a match was
 * about a part that is gone.
 */
function fateWithoutCode(old: Comment, oldStart: number, comparison: Comparison): Fate {
  const isGone = wasInsideMatch(old, comparison) || comparison.pairing.isDeleted(oldStart);
  return isGone ? goesWith(oldStart, comparison) : STAYS;
}
