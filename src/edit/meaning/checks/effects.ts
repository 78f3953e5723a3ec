// A captured write such as `n++` happens as often as it did, and in the same order. A captured call is not repeated.
import { childAt, type Node } from '../../../source/nodes';
import { sameCode } from '../../../source/same-code';
import type { SourceFile } from '../../../source/source-file';
import {
  boundNames,
  isFunction,
  isLoop,
  isStatement,
  namesVariable,
  withoutCasts,
  writtenBy,
} from '../../../source/syntax';
import { someNode, walk } from '../../../source/walk';
import { entryOf } from '../../../text/lazy';
import { contains, type Range } from '../../../text/range';
import { excerptOf } from '../../notices';
import type { Placement, Target } from '../../target';
import type { Comparison, PlacedTarget } from '../comparison';
import { warning, type Finding } from '../finding';
import { authorFor } from '../revision';

type Remark = readonly [subject: Node, message: string];

export function checkEffects(comparison: Comparison): Finding[] {
  return comparison.targets().flatMap((placed) => {
    const remarks = [repeated, dropped, retimed, reordered].flatMap((find) => find(placed));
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

function repeated({ target, file }: PlacedTarget): Remark[] {
  if (target.placements.length < 2) {
    return [];
  }
  const holesOf = new Map<Node, Node[]>();
  for (const { captured, hole } of target.placements) {
    entryOf(holesOf, captured, () => []).push(hole);
  }
  return [...holesOf].flatMap(([captured, holes]): Remark[] => {
    const [first, second] = holes;
    if (
      !first ||
      !second ||
      (holes.length === 2 && target.skeleton && areAlternatives(first, second, target.skeleton.file))
    ) {
      return [];
    }
    const start = `the replacement repeats ${excerptOf(captured, file)}, so its`;
    if (hasCall(captured)) {
      return [[captured, `${start} call may be made more than once.`]];
    }
    return writesIn(captured).length > 0 ? [[captured, `${start} write may happen more than once.`]] : [];
  });
}

/** Whether the two nodes are in the two branches of one choice, so that only one of them runs. */
function areAlternatives(one: Node, other: Node, file: SourceFile): boolean {
  const [first, second] = one.start < other.start ? [one, other] : [other, one];
  const choice = file.ancestor(first, (above) => contains(above, second));
  const consequent = choice && childAt(choice, 'consequent');
  const alternate = choice && childAt(choice, 'alternate');
  return (
    consequent !== undefined && alternate !== undefined && contains(consequent, first) && contains(alternate, second)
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
  return writesIn(captured).filter((write) => !facts.some((fact) => fact.kind === 'opened' && fact.node === write));
}

function dropped({ target, file }: PlacedTarget): Remark[] {
  const landed = new Set(target.placements.map(({ captured }) => captured));
  const isKept = (write: Range): boolean => target.carried.some((kept) => contains(kept, write));
  return capturedValues(target)
    .filter((captured) => !landed.has(captured))
    .flatMap((captured) => unnoticedWritesIn(captured, target))
    .filter((write) => !isKept(write))
    .map((write) => [write, `the replacement drops ${excerptOf(write, file)}, so that write no longer happens.`]);
}

type Timing = 'once' | 'only at times' | 'any number of times';

/** How often a node runs when the code in `range` runs once. */
function timingOf(node: Node, range: Range, file: SourceFile): Timing {
  let timing: Timing = 'once';
  for (let seat = file.seatOf(node); seat && contains(range, seat.parent); seat = file.seatOf(seat.parent)) {
    const { parent, key } = seat;
    const runsBeforeLoop = key === 'init' || key === 'right';
    const isCalledAtOnce = file.seatOf(parent)?.key === 'callee';
    if ((isLoop(parent) && !runsBeforeLoop) || (isFunction(parent) && !isCalledAtOnce)) {
      return 'any number of times';
    }
    if (key === 'consequent' || key === 'alternate' || (parent.type === 'LogicalExpression' && key === 'right')) {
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
    const isWrittenOnce = (): boolean => placements.filter((placement) => placement.captured === captured).length === 1;
    return write && isWrittenOnce()
      ? [[write, `${excerptOf(write, file)} ran ${oldTiming}, and now runs ${timing}.`]]
      : [];
  });
}

function reordered({ target, file }: PlacedTarget): Remark[] {
  // The `i++` of a `for` is written before the body and runs after it, so its place in the text says nothing.
  const isUpdate = ({ captured, hole }: Placement): boolean =>
    file.seatOf(captured)?.key === 'update' || target.skeleton?.file.seatOf(hole)?.key === 'update';
  const placements = target.placements.length > 1 ? target.placements.filter((each) => !isUpdate(each)) : [];
  const changesOrder = (earlier: Placement, later: Placement): boolean => later.captured.end <= earlier.captured.start;
  if (
    !placements.some((placement, index) => index > 0 && changesOrder(placements[index - 1] ?? placement, placement))
  ) {
    return [];
  }
  return placements.flatMap((writer, index): Remark[] => {
    const writes = writesIn(writer.captured);
    const crossed = placements.filter(
      (other, otherIndex) =>
        writes.length > 0 && (otherIndex < index ? changesOrder(other, writer) : changesOrder(writer, other)),
    );
    for (const write of writes) {
      const reader = crossed.find(
        ({ captured }) =>
          mentions(captured, writtenBy(write) ?? write, file) && !areAlternatives(captured, write, file),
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
}

function mentions(code: Node, written: Node, file: SourceFile): boolean {
  const place = withoutCasts(written);
  const places = place.type === 'ArrayPattern' || place.type === 'ObjectPattern' ? boundNames(place) : [place];
  const isSamePlace = (node: Node): boolean =>
    places.some((each) => node.type === each.type && sameCode(node, each)) &&
    (node.type !== 'Identifier' || namesVariable(node, file));
  return someNode(code, isSamePlace, runsWithParent);
}
