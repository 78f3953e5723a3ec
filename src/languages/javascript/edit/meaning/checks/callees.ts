// How a function is called depends on how its callee is spelled: `a.b()` passes `a` as `this`, and `eval()` sees the scope.
import { excerptOf } from '../../../../../core/edit/notices';
import { warning, type Finding } from '../../../../../core/edit/verify/finding';
import { childAt, field, type Node, type NodeOf } from '../../../../../core/tree/nodes';
import type { Seat, SourceFile } from '../../../../../core/tree/source-file';
import { isCast } from '../../../syntax/kinds';
import { nameOf } from '../../../syntax/names';
import { withoutCasts } from '../../../syntax/operands';
import type { Comparison } from '../comparison';

type Call = NodeOf<'CallExpression' | 'TaggedTemplateExpression'>;

const PASSES_THIS: ReadonlySet<string | undefined> = new Set(['apply', 'bind', 'call']);

export function checkCallees(comparison: Comparison): Finding[] {
  const oldCalls = comparison.touchedBefore().ofType('CallExpression', 'TaggedTemplateExpression');
  const calls = comparison.touchedAfter().ofType('CallExpression', 'TaggedTemplateExpression');
  return [
    ...oldCalls.flatMap((call) => lostBond(call, comparison) ?? []),
    ...calls.flatMap((call) => gainedBond(call, comparison) ?? []),
  ];
}

/** The callee, if it is a method or a direct `eval`. */
function boundCalleeOf(call: Call): Node | undefined {
  const callee = withoutCasts(call.type === 'CallExpression' ? call.callee : call.tag);
  const isDirectEval =
    call.type === 'CallExpression' && !call.optional && nameOf(callee) === 'eval';
  return isDirectEval || callee.type === 'MemberExpression' ? callee : undefined;
}

/** The node that a value is part of, past any casts, and the value's key there. */
function seatPastCasts(value: Node, file: SourceFile): Seat | undefined {
  let seat = file.seatOf(value);
  while (seat && isCast(seat.parent)) {
    seat = file.seatOf(seat.parent);
  }
  return seat;
}

function lostBond(oldCall: Call, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const callee = boundCalleeOf(oldCall);
  // With the character after it, which is the bracket of the call.
  if (!callee || comparison.isIntact({ start: callee.start - 1, end: callee.end + 1 })) {
    return undefined;
  }
  const copies = comparison.copiesOf(callee);
  const seats = copies.map((copy) => seatPastCasts(copy, after));
  const keepsBond = (seat: Seat | undefined): boolean =>
    (seat?.key === 'callee' &&
      (callee.type === 'MemberExpression' || field(seat.parent, 'optional') !== true)) ||
    seat?.key === 'tag' ||
    (callee.type === 'MemberExpression' &&
      seat?.parent.type === 'MemberExpression' &&
      PASSES_THIS.has(nameOf(seat.parent.property)));
  const loose = copies.find((copy, index) =>
    mayBeCalledLater(copy, seats[index], oldCall, comparison),
  );
  const object = childAt(callee, 'object');
  const passesObject =
    object !== undefined && pairing.copiesOf(object.end - 1).length > copies.length;
  if (!loose || seats.some(keepsBond) || passesObject) {
    return undefined;
  }
  const message = object
    ? `${excerptOf(callee, before)} is no longer called as a method, so it loses its \`this\`.`
    : 'this `eval` is no longer direct, so its code cannot see the variables round it.';
  return warning(comparison.blame(loose), callee, message);
}

/** Not if it is only tested or read from, nor if it is all that is left of the call, as when a method becomes a getter. */
function mayBeCalledLater(
  copy: Node,
  seat: Seat | undefined,
  oldCall: Call,
  { pairing }: Comparison,
): boolean {
  if (!seat || seat.key === 'object' || seat.key === 'test') {
    return false;
  }
  const target = pairing.authorOf(copy.start)?.target;
  const isAllThatIsLeft =
    target?.node === oldCall && target.skeleton?.nodes[0] === target.placements[0]?.hole;
  return (
    !isAllThatIsLeft &&
    seat.parent.type !== 'UnaryExpression' &&
    seat.parent.type !== 'BinaryExpression'
  );
}

/** As when `(0, a.b)()` becomes `a.b()`. */
function gainedBond(call: Call, comparison: Comparison): Finding | undefined {
  const { before, pairing } = comparison;
  const callee = boundCalleeOf(call);
  const author = callee && comparison.blame(callee);
  const isSameCall = author !== undefined && pairing.authorOf(call.end - 1) !== author;
  const original =
    callee &&
    (isSameCall || (author && callee.type === 'Identifier')) &&
    comparison.originalOf(callee);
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
