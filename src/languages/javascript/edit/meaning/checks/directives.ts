// A directive such as "use strict" counts only at the start of its function or file, so that is
// where it stays.
import { excerptOf } from '../../../../../core/edit/notices';
import { type Finding, refusal, repair, warning } from '../../../../../core/edit/verify/finding';
import type { Author } from '../../../../../core/edit/verify/revision';
import type { Touched } from '../../../../../core/edit/verify/touched';
import { holding } from '../../../../../core/text/range';
import { childAt, type Comment, listAt, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { commentsEndingLineOf } from '../../../punctuation/line-comments';
import { isDirective, isFunction } from '../../../syntax/kinds';
import type { Comparison } from '../comparison';
import { moveToStartOf } from '../directive-moves';
import { isStrict } from '../variables/block-functions';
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
  return touched.ofType('Program', 'BlockStatement').flatMap((body) => {
    const strings = leadingStrings(body, touched.file);
    const last = strings.at(-1);
    const start = body.type === 'Program' ? 0 : body.start;
    if (!last || !touched.touches({ start, end: last.end })) {
      return [];
    }
    return strings.filter(isDirective).map((statement) => ({ statement, body }));
  });
}

/** It goes by their text, so that a statement which was skimmed over need not be built. */
function leadingStrings(body: Node, file: SourceFile): readonly Node[] {
  const statements = listAt(body, 'body') as readonly Node[];
  const firstOther = statements.findIndex(({ start }) => !/["']/.test(file.text.charAt(start)));
  return firstOther < 0 ? statements : statements.slice(0, firstOther);
}

function textOf({ statement }: Directive, file: SourceFile): string {
  return excerptOf(childAt(statement, 'expression') ?? statement, file);
}

function becomesExpression(
  directive: Directive,
  author: Author | undefined,
  file: SourceFile,
): Finding {
  const text = textOf(directive, file);
  const message = `the directive ${text} would become an expression. Narrow the query.`;
  return refusal(author, directive.statement, message);
}

function findingFor(directive: Directive, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const strings = pairing.copiesOf(directive.statement.start).map((start) => after.nodeAt(start));
  const [string] = strings;
  if (!string) {
    return lostDirective(directive, comparison);
  }
  if (strings.some((each) => isInPlace(each, directive, comparison))) {
    return undefined;
  }

  const home = homeOf(directive, string, comparison);
  const firstInHome = home && listAt(home, 'body')[0];
  const author = comparison.blame(string, firstInHome ?? undefined);
  const statement = after.parent(string);
  if (statement?.type !== 'ExpressionStatement' || after.seatOf(statement)?.index === undefined) {
    return becomesExpression(directive, author, before);
  }
  if (!home) {
    return lostFunction(directive, statement, author, comparison);
  }
  const comment = copyOfEndingComment(directive, comparison);
  const splices = moveToStartOf(home, string, statement, comment, after);
  const message = `the directive ${textOf(directive, before)} would no longer come first.`;
  return repair(author, directive.statement, message, splices);
}

/** Whether a copy of the directive's string is still a directive of the same function or file. */
function isInPlace(string: Node, directive: Directive, comparison: Comparison): boolean {
  const statement = comparison.after.parent(string);
  if (!statement || !isDirective(statement)) {
    return false;
  }
  return comparison.after.parent(statement) === homeOf(directive, string, comparison);
}

function copyOfEndingComment(
  { statement }: Directive,
  { before, after, pairing }: Comparison,
): Comment | undefined {
  const [oldComment] = commentsEndingLineOf(statement, before);
  const [start] = oldComment ? pairing.copiesOf(oldComment.start) : [];
  return start === undefined ? undefined : holding(after.comments, start);
}

/** The directive's function is gone, and `statement` is what has become of the directive. */
function lostFunction(
  directive: Directive,
  statement: Node,
  author: Author | undefined,
  comparison: Comparison,
): Finding {
  const { before } = comparison;
  const subject = directive.statement;
  const text = textOf(directive, before);
  const cause = `the function of ${text} is gone`;
  const oldFunction = before.parent(directive.body) ?? directive.body;
  if (text.includes('use strict') && isStrict(oldFunction, before)) {
    return warning(author, subject, `${cause}, and the code round it is strict without it.`);
  }
  if (!isDirective(statement)) {
    return warning(author, subject, `${cause}, so that is no longer a directive.`);
  }
  if (reachesOtherCode(statement, directive, comparison)) {
    const problem = `${cause}, and the directive would take in the code round it.`;
    return refusal(author, subject, `${problem} Edit this place by hand.`);
  }
  return warning(author, subject, `${cause}, so that now holds for the code round it.`);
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
  const written = rewriter ? functions.filter((each) => writerOf(each) === rewriter) : [];
  const successor = written.map(bodyOf)[depth - 1];
  return successor?.type === 'BlockStatement' ? successor : undefined;
}

/** The outermost first. */
function functionsRound(node: Node, file: SourceFile): Node[] {
  return file.ancestors(node, isFunction).reverse();
}

/** Whether a directive's new body has code that its old one did not. */
function reachesOtherCode(
  statement: Node,
  { body }: Directive,
  { after, pairing }: Comparison,
): boolean {
  const words = [...wordsIn(after.parent(statement) ?? statement, after)];
  const oldOffsets = words.flatMap((word) => pairing.oldOffsetOf(word) ?? []);
  return oldOffsets.some((offset) => offset < body.start || offset >= body.end);
}

function lostDirective(directive: Directive, comparison: Comparison): Finding | undefined {
  const { before, pairing } = comparison;
  const { statement, body } = directive;
  const dropper = pairing.dropperOf(statement.start);
  const target = dropper?.target;
  if (!target || target.kind === 'deletion') {
    return undefined;
  }
  if (target.node === childAt(statement, 'expression')) {
    const isStillDirective = directivesNearEdits(comparison.touchedAfter()).some(
      (each) => pairing.writerOf(each.statement.start) === dropper,
    );
    return isStillDirective ? undefined : becomesExpression(directive, dropper, before);
  }
  const wasLookedAt = target.facts.some((fact) => fact.kind === 'seen' && fact.node === statement);
  const keepsSomeOfBody = [...wordsIn(body, before)].some(
    (word) => pairing.copiesOf(word).length > 0,
  );
  if (wasLookedAt || target.node === statement || !keepsSomeOfBody) {
    return undefined;
  }
  const text = textOf(directive, before);
  const message = `the replacement drops the directive ${text}, which the query never looked at.`;
  return warning(dropper, statement, message);
}

/** A `"use strict"` below other code does nothing, until that code goes. */
function gainedDirectives(comparison: Comparison): Finding[] {
  const { before, after, pairing } = comparison;
  return directivesNearEdits(comparison.touchedAfter()).flatMap(({ statement }) => {
    const oldStart = pairing.oldOffsetOf(statement.start);
    const oldStatement =
      oldStart === undefined ? undefined : before.parent(before.nodeAt(oldStart));
    // A string that was a value is put here on purpose.
    if (oldStatement?.type !== 'ExpressionStatement' || isDirective(oldStatement)) {
      return [];
    }
    const author =
      comparison.blame(statement) ??
      pairing.dropperOf(before.tokenEndBefore(oldStatement.start) - 1);
    const advice = author?.target ? 'Move that string' : 'Move that string, or pass --keep-imports';
    const place = comparison.describePlace(oldStatement.start);
    const message =
      `${excerptOf(statement, after)} at ${place} does nothing now, ` +
      `and would become a directive. ${advice}.`;
    return refusal(author, oldStatement, message);
  });
}
