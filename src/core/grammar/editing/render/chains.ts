// A chain of calls that has a line for each link keeps that layout, when its start is captured and
// the template goes on from there.
import { commentsAmong, itemsOf } from '../../../edit/plan/fillings';
import type { CodePart, Filling } from '../../../edit/plan/model';
import { isTemplate } from '../../../edit/plan/slots';
import { reindentFrom } from '../../../edit/render/indentation';
import type { Renderer, SlotInPlace } from '../../../edit/render/rules';
import { hasLineBreak } from '../../../text/lines';
import { contains, type Range } from '../../../text/range';
import { inParentheses, isLinkAt } from '../../syntax/extents';
import type { EditGrammar } from '../rules';

export interface BrokenChain {
  /** The captured start of the chain. */
  readonly start: CodePart;
  /** What stood between that and the next link: a line break, and perhaps comments. */
  readonly gap: Range;
  /** Where each link of the template starts. */
  readonly links: readonly number[];
}

export function brokenChainAt(
  editing: EditGrammar,
  place: SlotInPlace,
  filling: Filling,
): BrokenChain | undefined {
  const { slot, slotted, landing } = place;
  const [start, second] = itemsOf(filling);
  if (!start || second || !isTemplate(slotted) || isTemplate(start.slotted)) {
    return undefined;
  }
  const { file } = start.slotted;
  const { end } = inParentheses(start.node);
  const gap = { start: end, end: file.tokenAfter(end) };
  const isReplaced = slotted.target !== undefined && gap.end < slotted.target.end;
  if (!isReplaced || !isLinkAt(file, gap.end) || !hasLineBreak(file.slice(gap))) {
    return undefined;
  }
  const isEscaped = file.slice(gap).trim() === '\\';
  const mayBreak = isEscaped || (editing.writing.lineBreaks?.areAllowedAt(landing) ?? true);
  const operands = [
    slot.node,
    ...slotted.file.ancestors(slot.node, (node) => node.start === slot.start),
  ];
  const links = operands.map((node) => node.end).filter((offset) => isLinkAt(slotted.file, offset));
  return mayBreak && links.length > 0 ? { start, gap, links: [...new Set(links)] } : undefined;
}

/** The comments in the gap are written with it. */
export function withoutGap({ parts }: Filling, { gap }: BrokenChain): Filling {
  return { parts: parts.filter((part) => part.kind !== 'comment' || !contains(gap, part.comment)) };
}

/**
 * Call it just before the start of the chain is written, since the links are indented from that
 * line. It gives a function that writes the break before one link.
 */
export function linkBreaker(
  renderer: Renderer,
  { start, gap, links }: BrokenChain,
  taken: Filling,
): (link: number) => void {
  const { slotted } = start;
  const { file } = slotted;
  const reindent = reindentFrom(slotted, start.range.start, renderer.writer);
  const comments = file.commentsIn(gap);
  const lastBreak = { start: comments.at(-1)?.end ?? gap.start, end: gap.end };
  // A capture that is written twice has its comments once.
  const hasComments = commentsAmong(taken.parts).some(({ comment }) => contains(gap, comment));
  return (link) =>
    renderer.copy(slotted, link === links[0] && hasComments ? gap : lastBreak, reindent);
}
