// What becomes of a comment that is about a line, such as `eslint-disable-line`.
import type { Splice } from '../../../../../core/edit/verify/revision';
import type { Range } from '../../../../../core/text/range';
import { indentAt } from '../../../../../core/tree/indents';
import type { Comment } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { isStatement } from '../../../syntax/kinds';
import {
  type CommentPair,
  type Fate,
  goesWith,
  isLeftOut,
  parted,
  STAYS,
  wasInsideMatch,
} from './fates';
import { extentOf, moveBefore, moveToEndOfLine } from './moves';
import type { Comparison } from '../comparison';
import { wordsIn, wordTextsIn } from '../words';

type LineBond = 'next line' | 'own line';

/** Where the code of an old line is in the new file. */
interface Whereabouts {
  readonly line: number;
  /** The template has written some words anew, and that line has all the words of the old one. */
  readonly isRespelled: boolean;
  /** Some of the words are on other lines. */
  readonly isScattered: boolean;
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
    return goesWith(firstWord, comparison);
  }

  const covered = lineCoveredBy(copy, bond, after);
  const copies = words.flatMap((word) => pairing.copiesOf(word));
  const droppedWord = words.find((word) => pairing.copiesOf(word).length === 0);
  const isRewritten = droppedWord !== undefined;
  const author = isRewritten
    ? pairing.dropperOf(droppedWord)
    : copies.map((word) => pairing.authorOf(word)).find(Boolean);
  const newLines = isRewritten ? linesInPlaceOf(oldLine, covered, comparison) : [];
  const { line, isRespelled, isScattered } = whereaboutsOf(
    oldLine,
    copies,
    newLines,
    covered,
    comparison,
  );

  const isHoisted = copies.length === 0 && wasInsideMatch(old, comparison);
  if (!isRespelled && (isScattered || isHoisted)) {
    return parted(author);
  }
  // What the comment excuses may be in the words that the template wrote, so those have to be on
  // that line too.
  if (isRewritten && !isRespelled && !isStatementOnOneLine(copies[0], after)) {
    const isStillOneLine = line === covered && !hasGrown(oldLine, line, comparison);
    return isStillOneLine ? STAYS : parted(author);
  }
  return line === covered ? STAYS : parted(author, moveToCover(line, copy, bond, after));
}

function lineCoveredBy(comment: Comment, bond: LineBond, file: SourceFile): number {
  const offset = bond === 'own line' ? comment.start : file.tokenAfter(extentOf(comment, file).end);
  return file.lines.lineAt(offset);
}

/** `copies` are the old line's words in the new file, and `newLines` are written in its place. */
function whereaboutsOf(
  oldLine: Range,
  copies: readonly number[],
  newLines: readonly number[],
  covered: number,
  { before, after }: Comparison,
): Whereabouts {
  const oldTexts = wordTextsIn(oldLine, before);
  const isOn = (line: number, text: string): boolean =>
    wordTextsIn(after.lines.rangeOf(line), after).includes(text);

  const respelled = newLines.find((each) => oldTexts.every((text) => isOn(each, text)));
  const line = respelled ?? after.lines.lineAt(copies[0] ?? after.lines.startOf(covered));

  const isOnlyElsewhere = (text: string): boolean =>
    !isOn(line, text) && newLines.some((other) => isOn(other, text));
  const isScattered =
    copies.some((word) => after.lines.lineAt(word) !== line) || oldTexts.some(isOnlyElsewhere);
  return { line, isRespelled: respelled !== undefined, isScattered };
}

/** Whether the line breaks round an old line now have more than `line` between them. */
function hasGrown(oldLine: Range, line: number, { after, pairing }: Comparison): boolean {
  const [breakBefore] = pairing.copiesOf(oldLine.start - 1);
  const [breakAfter] = pairing.copiesOf(oldLine.end);
  const grewUpwards = breakBefore !== undefined && after.lines.lineAt(breakBefore) < line - 1;
  const grewDownwards = breakAfter !== undefined && after.lines.lineAt(breakAfter) > line;
  return grewUpwards || grewDownwards;
}

function moveToCover(
  line: number,
  comment: Comment,
  bond: LineBond,
  file: SourceFile,
): Splice[] | undefined {
  if (bond === 'own line') {
    return moveToEndOfLine(line, comment, file);
  }
  const lineStart = file.lines.startOf(line);
  return moveBefore(lineStart + indentAt(file, lineStart).length, comment, file);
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
  const node = file.nodeAt(word);
  const statement = isStatement(node) ? node : file.ancestor(node, isStatement);
  return (
    statement !== undefined &&
    file.lines.lineAt(statement.start) === file.lines.lineAt(statement.end)
  );
}
