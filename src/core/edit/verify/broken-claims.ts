// `await (a || b)` in a plain script parses, but as a call. So its claim to be an `await` is
// broken.
import { bySourceOrder, firstIndex, holdsAny, type Range } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { Claim } from '../render/claims';
import type { RulesForRendering } from '../render/render';
import type { EditSyntax } from '../syntax';

export function brokenClaims(
  { syntax, render }: RulesForRendering,
  claims: readonly Claim[],
  file: SourceFile,
): Claim[] {
  const ranges = claims.map((claim) => claimedRange(syntax, claim, file));
  const nodes = nodesStartingAt(syntax, ranges, file);

  const meets = (node: Node, { kind }: Claim, end: number): boolean => {
    const endsThere =
      syntax.endBeforeSeparator(node.end, file) === end || syntax.nameAlone(node, file).end === end;
    const rules = render.claims;
    return endsThere && (rules.kindOf(node) === kind || rules.kindInPlace(node) === kind);
  };
  const holds = (claim: Claim, { start, end }: Range): boolean => {
    // Of the nodes that start there, the longest comes first. The shortest that reaches `end` is
    // the likeliest, but a semicolon or a type may make the right one longer.
    const isPast = (node: Node): boolean =>
      node.start > start || (node.start === start && node.end < end);
    for (let index = firstIndex(nodes, isPast) - 1; nodes[index]?.start === start; index--) {
      if (meets(nodes[index] as Node, claim, end)) {
        return true;
      }
    }
    return false;
  };
  return claims.filter((claim, index) => !holds(claim, ranges[index] as Range));
}

/** From the first token that was written for the claim to the last, without a closing `;`. */
export function claimedRange(syntax: EditSyntax, { start, end }: Claim, file: SourceFile): Range {
  return {
    start: file.tokenAfter(start.at),
    end: syntax.endBeforeSeparator(file.tokenEndBefore(end), file),
  };
}

/** In source order. Only the branches of the tree that lead to such a node are walked. */
function nodesStartingAt(syntax: EditSyntax, ranges: readonly Range[], file: SourceFile): Node[] {
  const starts = Int32Array.from(ranges, ({ start }) => start);
  const sortedStarts = [...starts.sort()];
  const isStart = new Uint8Array(file.text.length + 1);
  for (const start of sortedStarts) {
    isStart[start] = 1;
  }
  const nodes: Node[] = [];
  file.shape.walk(file.program, (node, parent) => {
    if (isStart[node.start]) {
      nodes.push(node);
    }
    const isOnTheWay = !parent || holdsAny(node, sortedStarts);
    // The name in `@Inject() name` starts later than its node does.
    const name = isOnTheWay ? syntax.nameAlone(node, file) : node;
    if (name.start !== node.start) {
      nodes.push(name);
    }
    return isOnTheWay;
  });
  return nodes.sort(bySourceOrder);
}
