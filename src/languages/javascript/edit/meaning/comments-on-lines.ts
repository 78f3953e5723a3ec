// What becomes of a comment that is about a line, such as `@ts-expect-error` or `eslint-disable-line`.
import type { Range } from '../../../../core/text/range';
import { indentAt } from '../../../../core/tree/indents';
import type { Comment } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isStatement } from '../../syntax/kinds';
import { type CommentPair, type Fate, isLeftOut, STAYS, wasInsideMatch } from './comment-fates';
import { extentOf, moveBefore, moveToEndOfLine } from './comment-moves';
import type { Comparison } from './comparison';
import { wordsIn, wordTextsIn } from './words';

type LineBond = 'next line' | 'own line';

function lineCoveredBy(comment: Comment, bond: LineBond, file: SourceFile): number {
  return file.lines.lineAt(
    bond === 'own line' ? comment.start : file.tokenAfter(extentOf(comment, file).end),
  );
}

export function lineFate({ old, copy }: CommentPair, bond: LineBond, comparison: Comparison): Fate {
  const { before, after, pairing } = comparison;
  const oldLine = before.lines.rangeOf(lineCoveredBy(old, bond, before));
  const words = [...wordsIn(oldLine, before)];
  const [firstWord] = words;
  if (firstWord === undefined) {
    return STAYS;
  }
  if (words.every((word) => pairing.isDeleted(word)) || isLeftOut(oldLine, old, comparison)) {
    return { kind: 'goes', author: pairing.dropperOf(firstWord) };
  }

  const covered = lineCoveredBy(copy, bond, after);
  const copies = words.flatMap((word) => pairing.copiesOf(word));
  const droppedWord = words.find((word) => pairing.copiesOf(word).length === 0);
  const author =
    droppedWord === undefined
      ? copies.map((word) => pairing.authorOf(word)).find(Boolean)
      : pairing.dropperOf(droppedWord);
  const stranded: Fate = { kind: 'parted', author, splices: undefined };
  const newLines = droppedWord === undefined ? [] : linesInPlaceOf(oldLine, covered, comparison);
  const oldTexts = wordTextsIn(oldLine, before);
  const textsOn = (line: number): string[] => wordTextsIn(after.lines.rangeOf(line), after);
  const respelled = newLines.find((each) => oldTexts.every((text) => textsOn(each).includes(text)));
  const line = respelled ?? after.lines.lineAt(copies[0] ?? after.lines.startOf(covered));
  const isOnlyElsewhere = (text: string): boolean =>
    !textsOn(line).includes(text) && newLines.some((other) => textsOn(other).includes(text));
  const isScattered =
    copies.some((word) => after.lines.lineAt(word) !== line) || oldTexts.some(isOnlyElsewhere);
  const isHoisted = copies.length === 0 && wasInsideMatch(old, comparison);
  if (respelled === undefined && (isScattered || isHoisted)) {
    return stranded;
  }

  // What the comment excuses may be in the words that the template wrote, so those have to be on that line too.
  if (
    droppedWord !== undefined &&
    respelled === undefined &&
    !isStatementOnOneLine(copies[0], after)
  ) {
    const edges = [oldLine.start - 1, oldLine.end].map(
      (lineBreak) => pairing.copiesOf(lineBreak)[0],
    );
    const [breakBefore, breakAfter] = edges.map((edge) =>
      edge === undefined ? undefined : after.lines.lineAt(edge),
    );
    const grewUpwards = breakBefore !== undefined && breakBefore < line - 1;
    const grewDownwards = breakAfter !== undefined && breakAfter > line;
    return line !== covered || grewUpwards || grewDownwards ? stranded : STAYS;
  }
  if (line === covered) {
    return STAYS;
  }
  const firstToken = after.lines.startOf(line) + indentAt(after, after.lines.startOf(line)).length;
  const splices =
    bond === 'own line' ? moveToEndOfLine(line, copy, after) : moveBefore(firstToken, copy, after);
  return { kind: 'parted', author, splices };
}

/** The new lines from `first` to where an old line's end is now. None, if that end is gone. */
function linesInPlaceOf(
  oldLine: Range,
  first: number,
  { before, after, pairing }: Comparison,
): number[] {
  const end =
    oldLine.end === before.text.length ? after.text.length : pairing.copiesOf(oldLine.end)[0];
  const count = end === undefined ? 0 : after.lines.lineAt(end) - first + 1;
  return Array.from({ length: count }, (_, index) => first + index);
}

function isStatementOnOneLine(word: number | undefined, file: SourceFile): boolean {
  if (word === undefined) {
    return false;
  }
  const node = file.innermost({ start: word, end: word + 1 });
  const statement = isStatement(node) ? node : file.ancestor(node, isStatement);
  return (
    statement !== undefined &&
    file.lines.lineAt(statement.start) === file.lines.lineAt(statement.end)
  );
}
