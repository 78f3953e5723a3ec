// A captured write such as `n++` happens as often as it did, and in the same order. A captured call is not repeated.
import { excerptOf } from '../../../../../core/edit/notices';
import type { Placement, Target } from '../../../../../core/edit/plan/model';
import { warning, type Finding } from '../../../../../core/edit/verify/finding';
import { authorFor } from '../../../../../core/edit/verify/revision';
import { entryOf } from '../../../../../core/text/lazy';
import { contains, holdersAmong, type Range } from '../../../../../core/text/range';
import { childAt, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { boundNames } from '../../../syntax/declared-names';
import { isFunction, isLoop, isStatement } from '../../../syntax/kinds';
import { namesVariable } from '../../../syntax/names';
import { withoutCasts, writtenBy } from '../../../syntax/operands';
import { sameCode } from '../../../syntax/same-code';
import { someNode, walk } from '../../../syntax/walk';
import type { Comparison, PlacedTarget } from '../comparison';

type Remark = readonly [subject: Node, message: string];

export function checkEffects(comparison: Comparison): Finding[] {
  return comparison.targets().flatMap((placed) => {
    const remarks = [repeated, merged, dropped, retimed, reordered].flatMap((find) => find(placed));
    return remarks.map(([subject, message]) => ({
      ...warning(authorFor(placed.target), subject, message),
      file: placed.file,
    }));
  });
}

/** Writing a function does not run it. */
const runsWithParent = (node: Node): boolean => !isFunction(node);

function hasCall(root: Node): boolean {
  const isCall = ({ type }: Node): boolean =>
    type === 'CallExpression' ||
    type === 'NewExpression' ||
    type === 'ImportExpression' ||
    type === 'TaggedTemplateExpression';
  return someNode(root, isCall, runsWithParent);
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

/** How often the match has a captured node's code. A back-reference, as in `$a = $a + 1`, finds it more than once. */
function timesInMatch(captured: Node, { node, captured: all }: Target): number {
  const others = new Set(all);
  let times = 1;
  walk(node, (part) => {
    const isTwin = !others.has(part) && part.type === captured.type && sameCode(part, captured);
    times += Number(isTwin);
    return !isTwin && (part === node || !others.has(part));
  });
  return times;
}

/** For each captured node, the holes that write it, by itself or as a part of another capture such as `$0`. */
function holesByCaptured({ placements }: Target): Map<Node, Node[]> {
  const own = new Map<Node, Node[]>();
  for (const { captured, hole } of placements) {
    entryOf(own, captured, () => []).push(hole);
  }
  const holdersAt = holdersAmong([...own.keys()]);
  const holesOf = (captured: Node): Node[] =>
    [...holdersAt(captured.start)].flatMap((holder) =>
      contains(holder, captured) ? (own.get(holder) ?? []) : [],
    );
  return new Map([...own.keys()].map((captured) => [captured, holesOf(captured)]));
}

function repeated({ target, file }: PlacedTarget): Remark[] {
  if (target.placements.length < 2) {
    return [];
  }
  return [...holesByCaptured(target)].flatMap(([captured, holes]): Remark[] => {
    const [first, second] = holes;
    if (!first || !second || (!hasCall(captured) && writesIn(captured).length === 0)) {
      return [];
    }
    const runsOnlyOne =
      holes.length === 2 && target.skeleton && areAlternatives(first, second, target.skeleton.file);
    if (runsOnlyOne || holes.length <= timesInMatch(captured, target)) {
      return [];
    }
    const effect = hasCall(captured) ? 'call may be made' : 'write may happen';
    return [
      [
        captured,
        `the replacement repeats ${excerptOf(captured, file)}, so its ${effect} more than once.`,
      ],
    ];
  });
}

function merged({ target, file }: PlacedTarget): Remark[] {
  const writers = capturedValues(target).filter(
    (captured) => unnoticedWritesIn(captured, target).length > 0,
  );
  const holes = writers.length > 0 ? holesByCaptured(target) : undefined;
  const isCarriedWhole = target.carried.some((kept) => contains(kept, target.node));
  return writers.flatMap((captured): Remark[] => {
    const written = holes?.get(captured)?.length ?? 0;
    const message = `the match has ${excerptOf(captured, file)} more often than the replacement, so its write happens less often.`;
    return written > 0 && !isCarriedWhole && written < timesInMatch(captured, target)
      ? [[captured, message]]
      : [];
  });
}

/** Whether the two nodes are in the two branches of one choice, so that only one of them runs. */
function areAlternatives(one: Node, other: Node, file: SourceFile): boolean {
  const [first, second] = one.start < other.start ? [one, other] : [other, one];
  const choice = file.ancestor(first, (above) => contains(above, second));
  const consequent = choice && childAt(choice, 'consequent');
  const alternate = choice && childAt(choice, 'alternate');
  return (
    consequent !== undefined &&
    alternate !== undefined &&
    contains(consequent, first) &&
    contains(alternate, second)
  );
}

/** The captured values in a match. Statements are moved and dropped for their effects, so on purpose. */
function capturedValues(target: Target): Node[] {
  return target.captured.filter(
    (node) => contains(target, node) && !isStatement(node) && node !== target.change.match.node,
  );
}

/** The writes that the query did not ask for by itself. */
function unnoticedWritesIn(captured: Node, { facts }: Target): Node[] {
  return writesIn(captured).filter(
    (write) => !facts.some((fact) => fact.kind === 'opened' && fact.node === write),
  );
}

function dropped({ target, file }: PlacedTarget): Remark[] {
  const landed = new Set(target.placements.map(({ captured }) => captured));
  const isKept = (write: Range): boolean => target.carried.some((kept) => contains(kept, write));
  return capturedValues(target)
    .filter((captured) => !landed.has(captured))
    .flatMap((captured) => unnoticedWritesIn(captured, target))
    .filter((write) => !isKept(write))
    .map((write) => [
      write,
      `the replacement drops ${excerptOf(write, file)}, so that write no longer happens.`,
    ]);
}

type Timing = 'once' | 'only at times' | 'any number of times';

/** How often a node runs when the code in `range` runs once. */
function timingOf(node: Node, range: Range, file: SourceFile): Timing {
  let timing: Timing = 'once';
  for (
    let seat = file.seatOf(node);
    seat && contains(range, seat.parent);
    seat = file.seatOf(seat.parent)
  ) {
    const { parent, key } = seat;
    const runsBeforeLoop = key === 'init' || key === 'right';
    const isCalledAtOnce = file.seatOf(parent)?.key === 'callee';
    if ((isLoop(parent) && !runsBeforeLoop) || (isFunction(parent) && !isCalledAtOnce)) {
      return 'any number of times';
    }
    if (
      key === 'consequent' ||
      key === 'alternate' ||
      (parent.type === 'LogicalExpression' && key === 'right')
    ) {
      timing = 'only at times';
    }
  }
  return timing;
}

function retimed({ target, file }: PlacedTarget): Remark[] {
  const { skeleton, placements } = target;
  const values = new Set(skeleton ? capturedValues(target) : []);
  return placements.flatMap(({ captured, hole }): Remark[] => {
    if (!skeleton || !values.has(captured)) {
      return [];
    }
    const timing = timingOf(hole, skeleton.range, skeleton.file);
    const oldTiming = timingOf(captured, target, file);
    const [write] = timing === oldTiming ? [] : unnoticedWritesIn(captured, target);
    const isWrittenOnce = (): boolean =>
      placements.filter((placement) => placement.captured === captured).length === 1;
    return write && isWrittenOnce()
      ? [[write, `${excerptOf(write, file)} ran ${oldTiming}, and now runs ${timing}.`]]
      : [];
  });
}

function reordered({ target, file }: PlacedTarget): Remark[] {
  // The `i++` of a `for` is written before the body and runs after it, so its place in the text says nothing.
  const isUpdate = ({ captured, hole }: Placement): boolean =>
    file.seatOf(captured)?.key === 'update' || target.skeleton?.file.seatOf(hole)?.key === 'update';
  const placements =
    target.placements.length > 1 ? target.placements.filter((each) => !isUpdate(each)) : [];
  const changesOrder = (earlier: Placement, later: Placement): boolean =>
    later.captured.end <= earlier.captured.start;
  if (
    !placements.some(
      (placement, index) =>
        index > 0 && changesOrder(placements[index - 1] ?? placement, placement),
    )
  ) {
    return [];
  }
  const remarks = placements.flatMap((writer, index): Remark[] => {
    const writes = writesIn(writer.captured);
    const crossed = placements.filter(
      (other, otherIndex) =>
        writes.length > 0 &&
        (otherIndex < index ? changesOrder(other, writer) : changesOrder(writer, other)),
    );
    for (const write of writes) {
      const reader = crossed.find(
        ({ captured }) =>
          mentions(captured, writtenBy(write) ?? write, file) &&
          !areAlternatives(captured, write, file),
      );
      if (reader) {
        return [
          [
            write,
            `${excerptOf(write, file)} changes places with ${excerptOf(reader.captured, file)}, which uses what it writes.`,
          ],
        ];
      }
    }
    return [];
  });
  // Two writers that change places would each be reported for the other.
  return remarks.slice(0, 1);
}

function mentions(code: Node, written: Node, file: SourceFile): boolean {
  const place = withoutCasts(written);
  const places =
    place.type === 'ArrayPattern' || place.type === 'ObjectPattern' ? boundNames(place) : [place];
  const isSamePlace = (node: Node): boolean =>
    places.some((each) => node.type === each.type && sameCode(node, each)) &&
    (node.type !== 'Identifier' || namesVariable(node, file));
  return someNode(code, isSamePlace, runsWithParent);
}
