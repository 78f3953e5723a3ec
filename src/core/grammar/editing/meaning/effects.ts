// Captured code that has an effect runs as often as it did, and a write stays in its order.
import { excerptOf } from '../../../edit/notices';
import { type PlacedTarget, warningIn } from '../../../edit/verify/comparison';
import type { Finding } from '../../../edit/verify/finding';
import { entryOf } from '../../../text/lazy';
import { contains } from '../../../text/range';
import type { Node } from '../../../tree/nodes';
import type { Seat, SourceFile } from '../../../tree/source-file';
import type { Mention } from '../../syntax/scopes';
import type { EditGrammar } from '../rules';

export function changedEffects(editing: EditGrammar, placed: PlacedTarget): Finding[] {
  return [
    ...repeatedEffects(editing, placed),
    ...droppedWrites(editing, placed),
    ...movedWrites(editing, placed),
  ];
}

/** What is inside a function does not run when the function is only made. */
function firstWithEffect(
  { grammar, meaning }: EditGrammar,
  root: Node,
  file: SourceFile,
  wanted?: 'write',
): Node | undefined {
  let found: Node | undefined;
  file.shape.walk(root, (node) => {
    const effect = meaning.effectOf(node);
    found ??= effect !== undefined && effect === (wanted ?? effect) ? node : undefined;
    return !found && !grammar.isFunction(node);
  });
  return found;
}

function repeatedEffects(editing: EditGrammar, placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  const holesByCapture = new Map<Node, Node[]>();
  for (const { captured, hole } of target.placements) {
    entryOf(holesByCapture, captured, () => []).push(hole);
  }
  return [...holesByCapture].flatMap(([captured, holes]) => {
    const template = target.skeleton?.file;
    const timesInMatch =
      holes.length > 1 ? file.slice(target).split(file.slice(captured)).length - 1 : 1;
    const runTogether = (hole: Node, index: number): boolean =>
      holes
        .slice(0, index)
        .some((other) => template && !areInOtherBranches(editing, hole, other, template));
    const effect =
      holes.length > timesInMatch && holes.some(runTogether)
        ? firstWithEffect(editing, captured, file)
        : undefined;
    if (!effect) {
      return [];
    }
    const what = editing.meaning.effectOf(effect) === 'call' ? 'call runs' : 'write happens';
    return warningIn(
      placed,
      captured,
      `the replacement repeats ${excerptOf(captured, file)}, so its ${what} more than once.`,
    );
  });
}

function areInOtherBranches(
  { meaning }: EditGrammar,
  first: Node,
  second: Node,
  template: SourceFile,
): boolean {
  const common = template.ancestor(first, (above) => contains(above, second));
  const seatBelow = (hole: Node): Seat | undefined =>
    template.seatOf(
      [hole, ...template.ancestors(hole, () => true)].find(
        (node) => template.parent(node) === common,
      ) ?? hole,
    );
  const [one, other] = [seatBelow(first), seatBelow(second)];
  if (!one || !other || !meaning.isBranch(one) || !meaning.isBranch(other)) {
    return false;
  }
  // Two statements of one block are not two branches, though two arms of a match are.
  return (
    one.key !== other.key ||
    !template.shape
      .childKeys(one.parent)
      .some((key) => key !== one.key && meaning.isBranch({ ...one, key }))
  );
}

/** The author of a template sees what it does to the match, but not what is inside a capture. */
function droppedWrites(editing: EditGrammar, placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  const { isStatement, expressionOf } = editing.grammar;
  const isCarried = (node: Node): boolean => target.carried.some((range) => contains(range, node));
  const isWhole = (node: Node): boolean =>
    node === target.node || node === expressionOf(target.node);
  const dropped = target.captured.filter(
    (node) => contains(target, node) && !isCarried(node) && !isStatement(node) && !isWhole(node),
  );
  return dropped.flatMap((node) => {
    const write = firstWithEffect(editing, node, file, 'write');
    return write && !isCarried(write)
      ? warningIn(
          placed,
          write,
          `the replacement drops ${excerptOf(write, file)}, so that write no longer happens.`,
        )
      : [];
  });
}

/** As when `f($a, $b)` becomes `f($b, $a)`, and they are `n := 1` and `n`. */
function movedWrites(editing: EditGrammar, placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  const nodes = target.placements
    .map(({ captured }) => captured)
    .filter((node) => !editing.grammar.isStatement(node));
  const isInOrder = nodes.every((node, index) => node.start >= (nodes[index - 1]?.start ?? 0));
  return (isInOrder ? [] : nodes).flatMap((writer, index) => {
    const write = firstWithEffect(editing, writer, file, 'write');
    const mentionsIn = (node: Node): readonly Mention[] =>
      editing.grammar.scopesOf(file).mentionsIn(node);
    const names = write
      ? mentionsIn(write)
          .filter(({ role }) => role !== 'reads')
          .map(({ name }) => name)
      : [];
    const hasSwapped = (other: Node, otherIndex: number): boolean =>
      other !== writer && otherIndex < index !== other.start < writer.start;
    const reader =
      names.length > 0
        ? nodes.find(
            (other, at) =>
              hasSwapped(other, at) && mentionsIn(other).some(({ name }) => names.includes(name)),
          )
        : undefined;
    return write && reader
      ? warningIn(
          placed,
          write,
          `${excerptOf(write, file)} changes places with ${excerptOf(reader, file)}, which uses what it writes.`,
        )
      : [];
  });
}
