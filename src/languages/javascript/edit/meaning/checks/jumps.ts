// Each `break` and `continue` goes where it went. A loop that is rewritten as another loop keeps
// its own jumps.
import { excerptOf } from '../../../../../core/edit/notices';
import { type Finding, refusal, warning } from '../../../../../core/edit/verify/finding';
import type { Author } from '../../../../../core/edit/verify/revision';
import { childAt, type Node, type NodeOf } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { isLoop, isStatement } from '../../../syntax/kinds';
import type { Comparison } from '../comparison';
import { wordsIn } from '../words';

type Jump = NodeOf<'BreakStatement' | 'ContinueStatement'>;

export function checkJumps(comparison: Comparison): Finding[] {
  const { pairing } = comparison;
  const oldJumps = comparison.touchedBefore().ofType('BreakStatement', 'ContinueStatement');
  if (oldJumps.length === 0) {
    return [];
  }
  const byStart = new Map<number | undefined, Jump>(oldJumps.map((jump) => [jump.start, jump]));
  const jumps = comparison.touchedAfter().ofType('BreakStatement', 'ContinueStatement');
  return jumps.flatMap((jump) => {
    const oldJump = byStart.get(pairing.oldOffsetOf(jump.start));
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
    // A label may come to stand before another loop, and `continue` goes on with the one that has
    // it.
    if (label && jump.type === 'ContinueStatement') {
      return isLoop(node) && hasLabel(file.parent(node));
    }
    if (label) {
      return node.type === 'LabeledStatement' && node.label.name === label.name;
    }
    return isLoop(node) || (node.type === 'SwitchStatement' && jump.type === 'BreakStatement');
  };
  return file.ancestors(jump, isDestination);
}

function findingFor(jump: Jump, oldJump: Jump, comparison: Comparison): Finding | undefined {
  const { before, after, pairing } = comparison;
  const destinations = destinationsOf(jump, after);
  const oldDestinations = destinationsOf(oldJump, before);
  const [destination] = destinations;
  const [oldDestination] = oldDestinations;
  if (!destination || !oldDestination) {
    return undefined;
  }
  if (pairing.oldOffsetOf(destination.start) === oldDestination.start) {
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
  const dropped = oldDestinations.filter(({ start }) => pairing.dropperOf(start) === dropper);
  const written = destinations.filter(({ start }) => pairing.writerOf(start) === writer);
  if (isRewritten && written.length === dropped.length) {
    return undefined;
  }
  const place = comparison.describePlace(oldJump.start);
  const message =
    `the \`${keyword}\` at ${place} would belong to another statement: ` +
    `${excerptOf(destination, after)}. Give it a label, or edit this place by hand.`;
  return refusal(writer ?? dropper ?? comparison.blame(jump), oldJump, message);
}

/**
 * When `for (…; …; i++)` becomes a `while` with `i++` at the end of its body, a `continue` skips
 * that.
 */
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
    const oldOffset = pairing.oldOffsetOf(word);
    if (oldOffset !== undefined && (oldOffset < oldBody.start || oldOffset >= oldBody.end)) {
      const skipped = after.ancestor(after.nodeAt(word), isStatement) ?? body;
      const message = `this \`continue\` would now skip ${excerptOf(skipped, after)}.`;
      return warning(author, oldJump, message);
    }
  }
  return undefined;
}
