// How a function is called depends on how its callee is spelled: `a.b()` passes `a` as `this`, and
// `eval()` sees the scope.
import { excerptOf } from '../../../../../core/edit/notices';
import { type Finding, warning } from '../../../../../core/edit/verify/finding';
import { childAt, field, type Node, type NodeOf } from '../../../../../core/tree/nodes';
import type { Seat, SourceFile } from '../../../../../core/tree/source-file';
import { isCast } from '../../../syntax/kinds';
import { nameOf } from '../../../syntax/names';
import { isDirectEval, withoutCasts } from '../../../syntax/operands';
import type { Comparison } from '../comparison';

type Call = NodeOf<'CallExpression' | 'TaggedTemplateExpression'>;

const PASSES_THIS: ReadonlySet<string | undefined> = new Set(['apply', 'bind', 'call']);

export function checkCallees(comparison: Comparison): Finding[] {
  const oldCalls = comparison.touchedBefore().ofType('CallExpression', 'TaggedTemplateExpression');
  const calls = comparison.touchedAfter().ofType('CallExpression', 'TaggedTemplateExpression');
  return [
    ...oldCalls.flatMap((call) => lostThisOrScope(call, comparison) ?? []),
    ...calls.flatMap((call) => gainedThisOrScope(call, comparison) ?? []),
  ];
}

/** The callee, if it is a method or a direct `eval`. */
function methodOrEvalOf(call: Call): Node | undefined {
  const callee = withoutCasts(call.type === 'CallExpression' ? call.callee : call.tag);
  return isDirectEval(call) || callee.type === 'MemberExpression' ? callee : undefined;
}

/** The node that a value is part of, past any casts, and the value's key there. */
function seatPastCasts(value: Node, file: SourceFile): Seat | undefined {
  let seat = file.seatOf(value);
  while (seat && isCast(seat.parent)) {
    seat = file.seatOf(seat.parent);
  }
  return seat;
}

/** As when `a.b()` becomes `run(a.b)`. */
function lostThisOrScope(oldCall: Call, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const callee = methodOrEvalOf(oldCall);
  // The character after the callee is the bracket of the call.
  if (!callee || comparison.isIntact({ start: callee.start - 1, end: callee.end + 1 })) {
    return undefined;
  }
  const copies = comparison.copiesOf(callee);
  const loose = copies.find((copy) => mayBeCalledLater(copy, oldCall, comparison));
  const isMethod = callee.type === 'MemberExpression';
  if (!loose || copies.some((copy) => keepsThisOrScope(copy, isMethod, after))) {
    return undefined;
  }
  const object = childAt(callee, 'object');
  // In `run(a.b, a)`, the template passes the object on by itself.
  if (object && pairing.copiesOf(object.end - 1).length > copies.length) {
    return undefined;
  }
  const message = object
    ? `${excerptOf(callee, before)} is no longer called as a method, so it loses its \`this\`.`
    : 'this `eval` is no longer direct, so its code cannot see the variables round it.';
  return warning(comparison.blame(loose), callee, message);
}

function keepsThisOrScope(copy: Node, isMethod: boolean, file: SourceFile): boolean {
  const seat = seatPastCasts(copy, file);
  if (!seat) {
    return false;
  }
  const { parent, key } = seat;
  if (key === 'tag') {
    return true;
  }
  if (key === 'callee') {
    // `eval?.()` is not direct.
    return isMethod || field(parent, 'optional') !== true;
  }
  return isMethod && parent.type === 'MemberExpression' && PASSES_THIS.has(nameOf(parent.property));
}

function mayBeCalledLater(copy: Node, oldCall: Call, { after, pairing }: Comparison): boolean {
  const seat = seatPastCasts(copy, after);
  if (!seat) {
    return false;
  }
  const { parent, key } = seat;
  const isOperand = parent.type === 'UnaryExpression' || parent.type === 'BinaryExpression';
  if (isOperand || key === 'object' || key === 'test') {
    return false;
  }
  // When a method becomes a getter, its callee is all that is left of the call.
  const target = pairing.authorOf(copy.start)?.target;
  const isAllThatIsLeft =
    target?.node === oldCall && target.skeleton?.nodes[0] === target.placements[0]?.hole;
  return !isAllThatIsLeft;
}

/** As when `(0, a.b)()` becomes `a.b()`. */
function gainedThisOrScope(call: Call, comparison: Comparison): Finding | undefined {
  const { before, pairing } = comparison;
  const callee = methodOrEvalOf(call);
  const author = callee && comparison.blame(callee);
  if (!callee || !author) {
    return undefined;
  }
  // A template that writes the call too means to call a method. It need not know of an `eval`.
  const writesCallToo = pairing.authorOf(call.end - 1) === author;
  if (writesCallToo && callee.type !== 'Identifier') {
    return undefined;
  }
  const original = comparison.originalOf(callee);
  const oldKey = original && seatPastCasts(original, before)?.key;
  if (!original || oldKey === 'callee' || oldKey === 'tag') {
    return undefined;
  }
  const message =
    original.type === 'Identifier'
      ? 'this `eval` becomes direct, so its code can change the variables round it.'
      : `${excerptOf(original, before)} is now called as a method, so it gets another \`this\`.`;
  return warning(author, original, message);
}
