// What becomes of a comment that is about a line, such as `@ts-expect-error` or `eslint-disable-line`.
import type { Comment } from '../../source/nodes';
import type { SourceFile } from '../../source/source-file';
import { indentAt } from '../../source/style';
import { isStatement } from '../../source/syntax';
import { extentOf, moveBefore, moveToEndOfLine } from './comment-moves';
import type { Comparison } from './comparison';
import type { Author, Splice } from './revision';
import { wordsIn } from './words';

export interface CommentPair {
  readonly old: Comment;
  readonly copy: Comment;
}

export type Fate =
  | { readonly kind: 'stays' }
  | { readonly kind: 'goes'; readonly author: Author | undefined }
  /** Its code is somewhere else. There are no splices if it cannot follow. */
  | { readonly kind: 'parted'; readonly author: Author | undefined; readonly splices: Splice[] | undefined };

export const STAYS: Fate = { kind: 'stays' };

type LineBond = 'next line' | 'own line';

function lineCoveredBy(comment: Comment, bond: LineBond, file: SourceFile): number {
  return file.lines.lineAt(bond === 'own line' ? comment.start : file.tokenAfter(extentOf(comment, file).end));
}

export function lineFate({ old, copy }: CommentPair, bond: LineBond, comparison: Comparison): Fate {
  const { before, after, pairing } = comparison;
  const oldLine = before.lines.rangeOf(lineCoveredBy(old, bond, before));
  const words = [...wordsIn(oldLine, before)];
  const [firstWord] = words;
  if (firstWord === undefined) {
    return STAYS;
  }
  if (words.every((word) => pairing.isDeleted(word))) {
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
  const line = after.lines.lineAt(copies[0] ?? after.lines.startOf(covered));
  if (copies.some((word) => after.lines.lineAt(word) !== line)) {
    return stranded;
  }

  // What the comment excuses may be in the words that the template wrote, so those have to be on that line too.
  if (droppedWord !== undefined && !isStatementOnOneLine(copies[0], after)) {
    const edges = [oldLine.start - 1, oldLine.end].map((lineBreak) => pairing.copiesOf(lineBreak)[0]);
    const [breakBefore, breakAfter] = edges.map((edge) => (edge === undefined ? undefined : after.lines.lineAt(edge)));
    const grewUpwards = breakBefore !== undefined && breakBefore < line - 1;
    const grewDownwards = breakAfter !== undefined && breakAfter > line;
    return line !== covered || grewUpwards || grewDownwards ? stranded : STAYS;
  }
  if (line === covered) {
    return STAYS;
  }
  const firstToken = after.lines.startOf(line) + indentAt(after, after.lines.startOf(line)).length;
  const splices = bond === 'own line' ? moveToEndOfLine(line, copy, after) : moveBefore(firstToken, copy, after);
  return { kind: 'parted', author, splices };
}

function isStatementOnOneLine(word: number | undefined, file: SourceFile): boolean {
  if (word === undefined) {
    return false;
  }
  const node = file.innermost({ start: word, end: word + 1 });
  const statement = isStatement(node) ? node : file.ancestor(node, isStatement);
  return statement !== undefined && file.lines.lineAt(statement.start) === file.lines.lineAt(statement.end);
}
