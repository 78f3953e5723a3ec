// Each `break` and `continue` goes where it went. A loop that is rewritten as another loop keeps its own jumps.
import { excerptOf } from '../../../../../core/edit/notices';
import { type Finding, refusal, warning } from '../../../../../core/edit/verify/finding';
import type { Author } from '../../../../../core/edit/verify/revision';
import { contains } from '../../../../../core/text/range';
import { childAt, type Node, type NodeOf } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { isLoop, isStatement } from '../../../syntax/kinds';
import type { Comparison } from '../comparison';
import { wordsIn } from '../words';

type Jump = NodeOf<'BreakStatement' | 'ContinueStatement'>;

export function checkJumps(comparison: Comparison): Finding[] {
  const { pairing } = comparison;
  const oldJumps = comparison.touchedBefore().ofType('BreakStatement', 'ContinueStatement');
  const byStart = new Map(oldJumps.map((jump) => [jump.start, jump]));
  const jumps =
    oldJumps.length > 0
      ? comparison.touchedAfter().ofType('BreakStatement', 'ContinueStatement')
      : [];
  return jumps.flatMap((jump) => {
    const oldJump = byStart.get(pairing.oldOffsetOf(jump.start) ?? -1);
    return (oldJump && findingFor(jump, oldJump, comparison)) ?? [];
  });
}

/** The statements that a jump could leave, the innermost first. It does leave the first. */
function destinationsOf(jump: Jump, file: SourceFile): Node[] {
  const { label } = jump;
  const hasLabel = (node: Node | undefined): boolean =>
    node?.type === 'LabeledStatement' &&
    (node.label.name === label?.name || hasLabel(file.parent(node)));
  const isDestination = (node: Node): boolean => {
    // A label may come to stand before another loop, and `continue` goes on with the one that has it.
    if (label && jump.type === 'ContinueStatement') {
      return isLoop(node) && hasLabel(file.parent(node));
    }
    if (label) {
      return node.type === 'LabeledStatement' && node.label.name === label.name;
    }
    return isLoop(node) || (node.type === 'SwitchStatement' && jump.type === 'BreakStatement');
  };
  const destinations: Node[] = [];
  for (
    let node = file.ancestor(jump, isDestination);
    node;
    node = file.ancestor(node, isDestination)
  ) {
    destinations.push(node);
  }
  return destinations;
}

function findingFor(jump: Jump, oldJump: Jump, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const destinations = destinationsOf(jump, after);
  const oldDestinations = destinationsOf(oldJump, before);
  const [destination] = destinations;
  const [oldDestination] = oldDestinations;
  if (
    !destination ||
    !oldDestination ||
    pairing.oldOffsetOf(destination.start) === oldDestination.start
  ) {
    return undefined;
  }
  const dropper = pairing.dropperOf(oldDestination.start);
  const writer = pairing.writerOf(destination.start);
  const keyword = jump.type === 'BreakStatement' ? 'break' : 'continue';
  const isRewritten =
    dropper !== undefined && dropper === writer && isLoop(destination) === isLoop(oldDestination);
  if (isRewritten && keyword === 'continue') {
    return skippedCode(jump, oldJump, [oldDestination, destination], writer, comparison);
  }
  // Where one loop becomes two, or two become one, `break` leaves less or more than it did.
  const oldDepth = oldDestinations.filter(
    ({ start }) => pairing.dropperOf(start) === dropper,
  ).length;
  const depth = destinations.filter(({ start }) => pairing.writerOf(start) === writer).length;
  if (isRewritten && depth === oldDepth) {
    return undefined;
  }
  const message = `the \`${keyword}\` at ${comparison.describePlace(oldJump.start)} would belong to another statement: ${excerptOf(destination, after)}. Give it a label, or edit this place by hand.`;
  return refusal(writer ?? dropper ?? comparison.blame(jump), oldJump, message);
}

/** When `for (…; …; i++)` becomes a `while` with `i++` at the end of its body, a `continue` skips that. */
function skippedCode(
  jump: Jump,
  oldJump: Jump,
  [oldLoop, loop]: readonly [Node, Node],
  author: Author | undefined,
  { after, pairing }: Comparison,
): Finding | undefined {
  const oldBody = childAt(oldLoop, 'body') ?? oldLoop;
  const body = childAt(loop, 'body') ?? loop;
  for (const word of wordsIn({ start: jump.end, end: body.end }, after)) {
    const origin = pairing.oldOffsetOf(word);
    if (origin !== undefined && !contains(oldBody, { start: origin, end: origin + 1 })) {
      const skipped =
        after.ancestor(after.innermost({ start: word, end: word + 1 }), isStatement) ?? body;
      return warning(
        author,
        oldJump,
        `this \`continue\` would now skip ${excerptOf(skipped, after)}.`,
      );
    }
  }
  return undefined;
}
