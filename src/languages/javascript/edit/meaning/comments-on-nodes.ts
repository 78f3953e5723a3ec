// What becomes of a comment that is about the next node: JSDoc, `prettier-ignore`, `#__PURE__` or a JSDoc cast.
import { separatorOf } from '../../../../core/edit/plan/slots';
import { insertion } from '../../../../core/edit/verify/finding';
import { childAt, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { existingImports } from '../../imports/existing';
import { declaredNames } from '../../syntax/declared-names';
import { isStatement } from '../../syntax/kinds';
import { nameAlone } from '../../syntax/names';
import { type CommentPair, type Fate, isLeftOut, STAYS, wasInsideMatch } from './comment-fates';
import { deletionOfComment, extentOf, moveBefore } from './comment-moves';
import type { Comparison } from './comparison';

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
    return { kind: 'goes', author: pairing.dropperOf(item.start) };
  }

  // A declaration that is written anew is known by its name.
  const name = declaredNames(item)[0] ?? childAt(item, 'key');
  const anchors = name
    ? pairing.copiesOf(nameAlone(name, before).start)
    : comparison
        .copiesOf(item.type === 'ExpressionStatement' ? item.expression : item)
        .map((each) => each.start);
  const successors = anchors.flatMap((anchor) => itemAround(anchor, after) ?? []);
  const successor = successors.find((each) => declaredNames(each).length > 0) ?? successors[0];
  if (!successor) {
    // With nothing to follow, it stays before the replacement. That is wrong if it was about a part of the match.
    const stranded: Fate = {
      kind: 'parted',
      author: pairing.dropperOf(oldStart),
      splices: undefined,
    };
    return wasInsideMatch(old, comparison) ? stranded : STAYS;
  }
  const start = nextToken();
  const isOnExpression = !isListItem(item, before) && successor.start <= start;
  if (successor.start === start || isOnExpression) {
    return STAYS;
  }
  const author = comparison.blame(successor, { start, end: start });
  return { kind: 'parted', author, splices: moveBefore(successor.start, copy, after) };
}

/** Above a plain call, JSDoc is a heading. First in the file and above an import, it is about the file. */
function isDocumented(item: Node, comment: Node, file: SourceFile): boolean {
  const isFirstInFile = comment === file.comments[0] && file.tokenEndBefore(comment.start) === 0;
  if (isFirstInFile && existingImports(file).some(({ statement }) => statement === item)) {
    return false;
  }
  if (item.type === 'ExpressionStatement') {
    return (
      item.expression.type === 'AssignmentExpression' || item.expression.type === 'MemberExpression'
    );
  }
  return isListItem(item, file) && !item.type.endsWith('Statement');
}

function isListItem(node: Node, file: SourceFile): boolean {
  const seat = file.seatOf(node);
  return seat?.index !== undefined && separatorOf(seat.parent, seat.key) !== undefined;
}

/** The statement, member or property that holds an offset, with the `export` before it. */
function itemAround(offset: number, file: SourceFile): Node | undefined {
  const innermost = file.innermost({ start: offset, end: offset + 1 });
  const isItem = (node: Node): boolean => {
    const key = file.seatOf(node)?.key;
    const isPart =
      key === 'declaration' ||
      key === 'declarations' ||
      key === 'arguments' ||
      key === 'decorators';
    const isInPattern =
      file.parent(node)?.type === 'ObjectPattern' || file.parent(node)?.type === 'ArrayPattern';
    return !isPart && !isInPattern && (isStatement(node) || isListItem(node, file));
  };
  return isItem(innermost) ? innermost : file.ancestor(innermost, isItem);
}

const isCall = ({ type }: Node): boolean => type === 'CallExpression' || type === 'NewExpression';

export function callFate(pair: CommentPair, comparison: Comparison): Fate {
  const { before, after } = comparison;
  const oldStart = before.tokenAfter(pair.old.end);
  const start = after.tokenAfter(pair.copy.end);
  const oldCall = comparison.touchedBefore().startingAt(oldStart).find(isCall);
  const nodesAfter = oldCall ? comparison.touchedAfter().startingAt(start) : [];
  const call = nodesAfter.find(isCall);
  const [moved] = oldCall ? comparison.copiesOf(oldCall) : [];
  if (!oldCall || (moved && moved === call)) {
    return STAYS;
  }
  if (!moved) {
    const isBeforeOtherCall = call !== undefined && comparison.originalOf(call) !== undefined;
    return isBeforeOtherCall
      ? gone(oldStart, comparison)
      : fateWithoutCode(pair, oldStart, comparison);
  }
  const author = comparison.blame(moved);
  const startsLongerCall = comparison.touchedAfter().startingAt(moved.start).find(isCall) !== moved;
  if (!startsLongerCall) {
    return { kind: 'parted', author, splices: moveBefore(moved.start, pair.copy, after) };
  }
  // Before `make().run()`, it would be about `run`. A bracket cannot safely start a statement, though.
  const startsStatement = comparison.touchedAfter().startingAt(moved.start).some(isStatement);
  const splices = [
    deletionOfComment(pair.copy, after),
    insertion(moved.start, '(', pair.copy, ' '),
    insertion(moved.end, ')'),
  ];
  return { kind: 'parted', author, splices: startsStatement ? undefined : splices };
}

export function bracketsFate(pair: CommentPair, comparison: Comparison): Fate {
  const { before, after, pairing } = comparison;
  const oldBracket = before.tokenAfter(pair.old.end);
  const brackets = pairing.copiesOf(oldBracket);
  const [bracket] = brackets;
  if (bracket === undefined) {
    const next = after.tokenAfter(pair.copy.end);
    return after.text[next] === '('
      ? fateWithoutCode(pair, oldBracket, comparison)
      : gone(oldBracket, comparison);
  }
  if (brackets.includes(after.tokenAfter(pair.copy.end))) {
    return STAYS;
  }
  return {
    kind: 'parted',
    author: pairing.authorOf(bracket),
    splices: moveBefore(bracket, pair.copy, after),
  };
}

/** Before a match, it goes on being about what replaces that. Inside one, it was about a part that is gone. */
function fateWithoutCode({ old }: CommentPair, oldStart: number, comparison: Comparison): Fate {
  return wasInsideMatch(old, comparison) || comparison.pairing.isDeleted(oldStart)
    ? gone(oldStart, comparison)
    : STAYS;
}

function gone(oldStart: number, { pairing }: Comparison): Fate {
  return { kind: 'goes', author: pairing.dropperOf(oldStart) };
}
