// A captured write such as `n++` happens as often as it did, and in the same order. A captured call
// is not repeated.
import { excerptOf } from '../../../../../core/edit/notices';
import type { Placement, Target } from '../../../../../core/edit/plan/model';
import { type PlacedTarget, warningIn } from '../../../../../core/edit/verify/comparison';
import type { Finding } from '../../../../../core/edit/verify/finding';
import { entryOf } from '../../../../../core/text/lazy';
import { contains, holdersAmong, type Range } from '../../../../../core/text/range';
import { childAt, type Node } from '../../../../../core/tree/nodes';
import type { Seat, SourceFile } from '../../../../../core/tree/source-file';
import { boundNames } from '../../../syntax/declared-names';
import { isCall, isFunction, isLoop, isStatement } from '../../../syntax/kinds';
import { namesVariable } from '../../../syntax/names';
import { withoutCasts, writtenBy } from '../../../syntax/operands';
import { sameCode } from '../../../syntax/same-code';
import { someNode, walk } from '../../../syntax/walk';
import type { Comparison } from '../comparison';

export function checkEffects(comparison: Comparison): Finding[] {
  const finders = [
    repeatedEffects,
    copiedEffects,
    mergedWrites,
    droppedWrites,
    retimedWrites,
    reorderedWrites,
  ];
  return comparison.targets().flatMap((placed) => finders.flatMap((find) => find(placed)));
}

/** Writing a function does not run it. */
const runsWithParent = (node: Node): boolean => !isFunction(node);

function hasCall(root: Node): boolean {
  const calls = (node: Node): boolean => isCall(node) || node.type === 'TaggedTemplateExpression';
  return someNode(root, calls, runsWithParent);
}

function writesIn(root: Node): Node[] {
  const writes: Node[] = [];
  walk(root, (node) => {
    if (writtenBy(node)) {
      writes.push(node);
    }
    return runsWithParent(node);
  });
  return writes;
}

/** How often the match has a captured node's code. In `$a = $a + 1`, that is twice. */
function timesInMatch(captured: Node, target: Target): number {
  const captures = new Set(target.captured);
  let times = 1;
  walk(target.node, (part) => {
    if (captures.has(part)) {
      return part === target.node;
    }
    const isRepeat = part.type === captured.type && sameCode(part, captured);
    times += Number(isRepeat);
    return !isRepeat;
  });
  return times;
}

/** The holes that write each captured node, by itself or as part of a capture such as `$0`. */
function holesByCaptured({ placements }: Target): Map<Node, Node[]> {
  const own = new Map<Node, Node[]>();
  for (const { captured, hole } of placements) {
    entryOf(own, captured, () => []).push(hole);
  }
  const holdersAt = holdersAmong([...own.keys()]);
  const holesOf = (captured: Node): Node[] =>
    [...holdersAt(captured.start)]
      .filter((outer) => contains(outer, captured))
      .flatMap((outer) => own.get(outer) ?? []);
  return new Map([...own.keys()].map((captured) => [captured, holesOf(captured)]));
}

function repeatedEffects(placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  if (target.placements.length < 2) {
    return [];
  }
  return [...holesByCaptured(target)].flatMap(([captured, holes]) => {
    const [first, second, third] = holes;
    if (!first || !second) {
      return [];
    }
    if (!hasCall(captured) && writesIn(captured).length === 0) {
      return [];
    }
    const runsOnlyOne =
      !third && target.skeleton && areAlternatives(first, second, target.skeleton.file);
    if (runsOnlyOne || holes.length <= timesInMatch(captured, target)) {
      return [];
    }
    return warningOfRepeat(placed, captured, file);
  });
}

/** As when `$a.port` is added to `send($a)`, and `$a` is `next()`. */
function copiedEffects(placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  const copied = target.insertion ? new Set(target.placements.map(({ captured }) => captured)) : [];
  return [...copied].flatMap((captured) => {
    const isMoved = target.change.targets.some(
      (other) => !other.insertion && contains(other, captured) && !isCarried(captured, other),
    );
    const repeats = !isMoved && (hasCall(captured) || writesIn(captured).length > 0);
    return repeats ? warningOfRepeat(placed, captured, file) : [];
  });
}

function warningOfRepeat(placed: PlacedTarget, captured: Node, file: SourceFile): Finding {
  const effect = hasCall(captured) ? 'call may be made' : 'write may happen';
  const message = `the replacement repeats ${excerptOf(captured, file)}, so its ${effect} more than once.`;
  return warningIn(placed, captured, message);
}

/** As when `$a = $a + 1` becomes `$a += 1`, and `$a` is `items[i++]`. */
function mergedWrites(placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  const writers = capturedValues(target).filter(
    (captured) => unnoticedWritesIn(captured, target).length > 0,
  );
  if (writers.length === 0 || isCarried(target.node, target)) {
    return [];
  }
  const holes = holesByCaptured(target);
  return writers.flatMap((captured) => {
    const timesWritten = holes.get(captured)?.length ?? 0;
    if (timesWritten === 0 || timesWritten >= timesInMatch(captured, target)) {
      return [];
    }
    const message =
      `the match has ${excerptOf(captured, file)} more often than the replacement, ` +
      'so its write happens less often.';
    return warningIn(placed, captured, message);
  });
}

function isCarried(node: Node, { carried }: Target): boolean {
  return carried.some((range) => contains(range, node));
}

/** Whether the two nodes are in the two branches of one choice, so that only one of them runs. */
function areAlternatives(one: Node, other: Node, file: SourceFile): boolean {
  const [first, second] = one.start < other.start ? [one, other] : [other, one];
  const choice = file.ancestor(first, (above) => contains(above, second));
  const consequent = choice && childAt(choice, 'consequent');
  const alternate = choice && childAt(choice, 'alternate');
  if (!consequent || !alternate) {
    return false;
  }
  return contains(consequent, first) && contains(alternate, second);
}

/** The captured values in a match. A template that moves or drops a statement means to do so. */
function capturedValues(target: Target): Node[] {
  return target.captured.filter(
    (node) =>
      !target.insertion &&
      contains(target, node) &&
      !isStatement(node) &&
      node !== target.change.match.node,
  );
}

/** The writes that the query did not ask for by itself. */
function unnoticedWritesIn(captured: Node, { facts }: Target): Node[] {
  return writesIn(captured).filter(
    (write) => !facts.some((fact) => fact.kind === 'opened' && fact.node === write),
  );
}

function droppedWrites(placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  const written = new Set(target.placements.map(({ captured }) => captured));
  const leftOut = capturedValues(target).filter((captured) => !written.has(captured));
  const writes = leftOut.flatMap((captured) => unnoticedWritesIn(captured, target));
  // Another target of the match may take the write along, as an `:add` does for a deleted item.
  const dropped = writes.filter(
    (write) => !target.change.targets.some((each) => isCarried(write, each)),
  );
  return dropped.map((write) => {
    const text = excerptOf(write, file);
    const message = `the replacement drops ${text}, so that write no longer happens.`;
    return warningIn(placed, write, message);
  });
}

type Timing = 'once' | 'only at times' | 'any number of times';

/** How often a node runs when the code in `range` runs once. */
function timingOf(node: Node, range: Range, file: SourceFile): Timing {
  let timing: Timing = 'once';
  let seat = file.seatOf(node);
  while (seat && contains(range, seat.parent)) {
    if (mayRunRepeatedly(seat, file)) {
      return 'any number of times';
    }
    if (isBranch(seat)) {
      timing = 'only at times';
    }
    seat = file.seatOf(seat.parent);
  }
  return timing;
}

function mayRunRepeatedly({ parent, key }: Seat, file: SourceFile): boolean {
  if (isLoop(parent)) {
    const runsBeforeLoop = key === 'init' || key === 'right';
    return !runsBeforeLoop;
  }
  const isCalledAtOnce = file.seatOf(parent)?.key === 'callee';
  return isFunction(parent) && !isCalledAtOnce;
}

function isBranch({ parent, key }: Seat): boolean {
  if (parent.type === 'LogicalExpression') {
    return key === 'right';
  }
  return key === 'consequent' || key === 'alternate';
}

/** As when a captured `n++` lands in a loop or a branch. */
function retimedWrites(placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  const { skeleton, placements } = target;
  if (!skeleton) {
    return [];
  }
  const values = new Set(capturedValues(target));
  const isWrittenOnce = (node: Node): boolean =>
    placements.filter(({ captured }) => captured === node).length === 1;
  return placements.flatMap(({ captured, hole }) => {
    if (!values.has(captured)) {
      return [];
    }
    const timing = timingOf(hole, skeleton.range, skeleton.file);
    const oldTiming = timingOf(captured, target, file);
    const [write] = timing === oldTiming ? [] : unnoticedWritesIn(captured, target);
    if (!write || !isWrittenOnce(captured)) {
      return [];
    }
    const message = `${excerptOf(write, file)} ran ${oldTiming}, and now runs ${timing}.`;
    return warningIn(placed, write, message);
  });
}

/** As when `f($a, $b)` becomes `f($b, $a)`, and they are `n++` and `n`. */
function reorderedWrites(placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  if (target.placements.length < 2) {
    return [];
  }
  // The `i++` of a `for` is written before the body and runs after it, so its place says nothing.
  const isUpdate = ({ captured, hole }: Placement): boolean =>
    file.seatOf(captured)?.key === 'update' || target.skeleton?.file.seatOf(hole)?.key === 'update';
  const inNewOrder = target.placements
    .filter((each) => !isUpdate(each))
    .map(({ captured }) => captured);
  const hasAnySwap = inNewOrder.some((node, index) => wereSwapped(inNewOrder[index - 1], node));
  if (!hasAnySwap) {
    return [];
  }
  for (const [index, writer] of inNewOrder.entries()) {
    for (const write of writesIn(writer)) {
      const reader = swappedWith(index, inNewOrder).find(
        (other) => usesWhatIsWritten(other, write, file) && !areAlternatives(other, write, file),
      );
      // One is enough, for two writers that change places would each be reported for the other.
      if (reader) {
        const message =
          `${excerptOf(write, file)} changes places with ${excerptOf(reader, file)}, ` +
          'which uses what it writes.';
        return [warningIn(placed, write, message)];
      }
    }
  }
  return [];
}

/** Whether two captured nodes, which are given in their new order, were the other way round. */
function wereSwapped(first: Node | undefined, second: Node | undefined): boolean {
  return first !== undefined && second !== undefined && second.end <= first.start;
}

/** The nodes that have changed sides with the one at `index`. */
function swappedWith(index: number, inNewOrder: readonly Node[]): Node[] {
  const node = inNewOrder[index];
  return inNewOrder.filter((other, otherIndex) =>
    otherIndex < index ? wereSwapped(other, node) : wereSwapped(node, other),
  );
}

function usesWhatIsWritten(code: Node, write: Node, file: SourceFile): boolean {
  const written = withoutCasts(writtenBy(write) ?? write);
  const isPattern = written.type === 'ArrayPattern' || written.type === 'ObjectPattern';
  const places = isPattern ? boundNames(written) : [written];
  const isWrittenPlace = (node: Node): boolean => {
    const looksTheSame = places.some((place) => node.type === place.type && sameCode(node, place));
    return looksTheSame && (node.type !== 'Identifier' || namesVariable(node, file));
  };
  return someNode(code, isWrittenPlace, runsWithParent);
}
