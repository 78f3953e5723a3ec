// A directive such as "use strict" counts only at the start of its function or file, so that is where it stays.
import { excerptOf } from '../../../../../core/edit/notices';
import {
  type Finding,
  insertion,
  refusal,
  repair,
  replacement,
  warning,
} from '../../../../../core/edit/verify/finding';
import type { Author, Splice } from '../../../../../core/edit/verify/revision';
import { holding, overlaps } from '../../../../../core/text/range';
import { indentAt } from '../../../../../core/tree/indents';
import { childAt, type Comment, listAt, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { withSpace } from '../../../punctuation/cuts';
import { CONTINUES_STATEMENT, isOpen } from '../../../punctuation/statement-ends';
import { startsLine, statementRange } from '../../../syntax/extents';
import { isDirective, isFunction } from '../../../syntax/kinds';
import { endingLineOf } from '../../plan/comments';
import { isStrict } from '../block-functions';
import { deletionOfComment } from '../comment-moves';
import type { Comparison } from '../comparison';
import type { Touched } from '../touched';
import { wordsIn } from '../words';

interface Directive {
  readonly statement: Node;
  /** The program, or the block that is a function's body. */
  readonly body: Node;
}

export function checkDirectives(comparison: Comparison): Finding[] {
  const old = directivesNearEdits(comparison.touchedBefore());
  const kept = old.flatMap((directive) => findingFor(directive, comparison) ?? []);
  return [...kept, ...gainedDirectives(comparison)];
}

/** The directives of each body whose start an edit reaches. */
function directivesNearEdits(touched: Touched): Directive[] {
  const { file } = touched;
  // By their text first, so that a statement which was skimmed over need not be built.
  const isQuoted = (statement: Node | null): boolean =>
    /["']/.test(file.text.charAt(statement?.start ?? -1));
  return touched.ofType('Program', 'BlockStatement').flatMap((body) => {
    const statements = listAt(body, 'body');
    const firstOther = statements.findIndex((statement) => !isQuoted(statement));
    const strings = statements.slice(0, firstOther < 0 ? statements.length : firstOther) as Node[];
    const last = strings.at(-1);
    if (
      !last ||
      !touched.touches({ start: body.type === 'Program' ? 0 : body.start, end: last.end })
    ) {
      return [];
    }
    return strings.filter(isDirective).map((statement) => ({ statement, body }));
  });
}

function findingFor(directive: Directive, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const { statement } = directive;
  const text = excerptOf(childAt(statement, 'expression') ?? statement, before);
  const copies = pairing
    .copiesOf(statement.start)
    .map((start) => after.innermost({ start, end: start + 1 }));
  const [string] = copies;
  if (!string) {
    return lostDirective(directive, text, comparison);
  }
  const home = homeOf(directive, string, comparison);
  const isInPlace = (copy: Node): boolean => {
    const holder = after.parent(copy);
    return (
      holder !== undefined &&
      isDirective(holder) &&
      after.parent(holder) === homeOf(directive, copy, comparison)
    );
  };
  if (copies.some(isInPlace)) {
    return undefined;
  }

  const author = comparison.blame(string, listAt(home ?? string, 'body')[0] ?? undefined);
  const holder = after.parent(string);
  if (holder?.type !== 'ExpressionStatement' || after.seatOf(holder)?.index === undefined) {
    return refusal(
      author,
      statement,
      `the directive ${text} would become an expression. Narrow the query.`,
    );
  }
  if (home) {
    const [oldRemark] = endingLineOf(statement, before);
    const remark = oldRemark && holding(after.comments, pairing.copiesOf(oldRemark.start)[0] ?? -1);
    const movedRemark =
      remark && hasOwnLine(firstStatementOf(home, holder), after) ? remark : undefined;
    const splices = [
      ...cutsOf(holder, movedRemark, after),
      putFirst(string, holder, movedRemark, home, after),
    ];
    return repair(author, statement, `the directive ${text} would no longer come first.`, splices);
  }
  const oldFunction = before.parent(directive.body) ?? directive.body;
  if (text.includes('use strict') && isStrict(oldFunction, before)) {
    return warning(
      author,
      statement,
      `the function of ${text} is gone, and the code round it is strict without it.`,
    );
  }
  if (isDirective(holder) && reachesOtherCode(holder, directive, comparison)) {
    const message = `the function of ${text} is gone, and the directive would take in the code round it. Edit this place by hand.`;
    return refusal(author, statement, message);
  }
  const effect = isDirective(holder)
    ? 'now holds for the code round it'
    : 'is no longer a directive';
  return warning(author, statement, `the function of ${text} is gone, so that ${effect}.`);
}

/** The body that an old directive belongs in now, if its function is still there. */
function homeOf(
  { body }: Directive,
  string: Node,
  { before, after, pairing }: Comparison,
): Node | undefined {
  if (body.type === 'Program') {
    return after.program;
  }
  const functions = functionsRound(string, after);
  const bodyOf = (each: Node): Node => childAt(each, 'body') ?? each;
  const sameBody = functions
    .map(bodyOf)
    .find(({ start }) => pairing.oldOffsetOf(start) === body.start);
  if (sameBody) {
    return sameBody;
  }
  // The template has rewritten the function. If it has several, count them from the outside.
  const oldFunctions = functionsRound(body, before);
  const dropperOf = (each: Node): Author | undefined =>
    pairing.dropperOf(bodyOf(each).start) ?? pairing.dropperOf(each.start);
  const writerOf = (each: Node): Author | undefined =>
    pairing.writerOf(bodyOf(each).start) ?? pairing.writerOf(each.start);
  const rewriter = dropperOf(oldFunctions.at(-1) ?? body);
  const depth = oldFunctions.filter((each) => dropperOf(each) === rewriter).length;
  const successor = rewriter && functions.filter((each) => writerOf(each) === rewriter)[depth - 1];
  return successor && bodyOf(successor).type === 'BlockStatement' ? bodyOf(successor) : undefined;
}

/** The outermost first. */
function functionsRound(node: Node, file: SourceFile): Node[] {
  const functions: Node[] = [];
  for (
    let above = file.ancestor(node, isFunction);
    above;
    above = file.ancestor(above, isFunction)
  ) {
    functions.unshift(above);
  }
  return functions;
}

/** Whether a directive's new body has code that its old one did not. */
function reachesOtherCode(
  statement: Node,
  { body }: Directive,
  { after, pairing }: Comparison,
): boolean {
  const words = [...wordsIn(after.parent(statement) ?? statement, after)];
  const origins = words.flatMap((word) => pairing.oldOffsetOf(word) ?? []);
  return origins.some((origin) => origin < body.start || origin >= body.end);
}

function lostDirective(
  { statement, body }: Directive,
  text: string,
  comparison: Comparison,
): Finding | undefined {
  const { before, pairing } = comparison;
  const dropper = pairing.dropperOf(statement.start);
  const target = dropper?.target;
  if (!target || target.kind === 'deletion') {
    return undefined;
  }
  if (target.node === childAt(statement, 'expression')) {
    const isStillDirective = directivesNearEdits(comparison.touchedAfter()).some(
      (directive) => pairing.writerOf(directive.statement.start) === dropper,
    );
    const message = `the directive ${text} would become an expression. Narrow the query.`;
    return isStillDirective ? undefined : refusal(dropper, statement, message);
  }
  const wasLookedAt = target.facts.some((fact) => fact.kind === 'seen' && fact.node === statement);
  const keepsSomeOfBody = [...wordsIn(body, before)].some(
    (word) => pairing.copiesOf(word).length > 0,
  );
  if (wasLookedAt || target.node === statement || !keepsSomeOfBody) {
    return undefined;
  }
  return warning(
    dropper,
    statement,
    `the replacement drops the directive ${text}, which the query never looked at.`,
  );
}

/** A `"use strict"` below other code does nothing, until that code goes. */
function gainedDirectives(comparison: Comparison): Finding[] {
  const { before, after, pairing } = comparison;
  return directivesNearEdits(comparison.touchedAfter()).flatMap(({ statement }) => {
    const origin = pairing.oldOffsetOf(statement.start);
    const oldString =
      origin === undefined ? undefined : before.innermost({ start: origin, end: origin + 1 });
    const oldStatement = oldString && before.parent(oldString);
    // A string that was a value is put here on purpose.
    if (oldStatement?.type !== 'ExpressionStatement' || isDirective(oldStatement)) {
      return [];
    }
    const author =
      comparison.blame(statement) ??
      pairing.dropperOf(before.tokenEndBefore(oldStatement.start) - 1);
    const advice = author?.target ? 'Move that string' : 'Move that string, or pass --keep-imports';
    const message = `${excerptOf(statement, after)} at ${comparison.describePlace(oldStatement.start)} does nothing now, and would become a directive. ${advice}.`;
    return refusal(author, oldStatement, message);
  });
}

function cutOut(statement: Node, file: SourceFile): Splice {
  const range = statementRange(statement, file);
  const seat = file.seatOf(statement);
  const previous = seat && listAt(seat.parent, seat.key)[(seat.index ?? 0) - 1];
  const nextCharacter = file.text.charAt(file.tokenAfter(range.end));
  const keepsNeighboursApart =
    previous &&
    isOpen(previous, file.text.charAt(previous.end - 1)) &&
    CONTINUES_STATEMENT.test(nextCharacter);
  return keepsNeighboursApart ? replacement(range, ';') : replacement(withSpace(range, file));
}

/** `remark` is the comment that ended the directive's line, and goes with it. */
function cutsOf(statement: Node, remark: Comment | undefined, file: SourceFile): Splice[] {
  if (!remark) {
    return [cutOut(statement, file)];
  }
  const isNextToIt =
    statement.end <= remark.start && file.text.slice(statement.end, remark.start).trim() === '';
  const cut = cutOut(statement, file);
  if (isNextToIt && cut.parts.length === 0) {
    return [replacement(withSpace({ start: statement.start, end: remark.end }, file))];
  }
  const ownCut = deletionOfComment(remark, file);
  return [cut, overlaps(cut, ownCut) ? replacement(remark) : ownCut];
}

function firstStatementOf(body: Node, fallback: Node): Node {
  const statements = listAt(body, 'body') as readonly Node[];
  return statements.find((each) => !isDirective(each)) ?? fallback;
}

function hasOwnLine(statement: Node, file: SourceFile): boolean {
  return startsLine(statement, file) || file.tokenEndBefore(statement.start) === 0;
}

/** After the directives that the body has, and before all else. */
function putFirst(
  string: Node,
  statement: Node,
  remark: Comment | undefined,
  body: Node,
  file: SourceFile,
): Splice {
  const first = firstStatementOf(body, statement);
  const gap = hasOwnLine(first, file)
    ? file.lines.lineEndAt(first.start) + indentAt(file, first.start)
    : ' ';
  const needsSemicolon = gap === ' ' || CONTINUES_STATEMENT.test(file.text.charAt(first.start));
  const ending = needsSemicolon || file.text[statement.end - 1] === ';' ? ';' : '';
  return insertion(first.start, string, ending, ...(remark ? [' ', remark] : []), gap);
}
