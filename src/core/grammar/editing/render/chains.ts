// A chain of calls that has a line for each link keeps that layout, when its start is captured and
// the template goes on from there.
import { commentsAmong, itemsOf } from '../../../edit/plan/fillings';
import type { Filling, SlottedText } from '../../../edit/plan/model';
import { isTemplate, within } from '../../../edit/plan/slots';
import { reindentFrom } from '../../../edit/render/indentation';
import type { Renderer, SlotInPlace } from '../../../edit/render/rules';
import { hasLineBreak } from '../../../text/lines';
import { contains, type Range } from '../../../text/range';
import type { Node } from '../../../tree/nodes';
import { inParentheses, isLinkAt } from '../../syntax/extents';
import type { EditGrammar } from '../rules';

export interface BrokenChain {
  /** The captured start of the chain, and the file that it is in. */
  readonly start: Node;
  readonly source: SlottedText;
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
  const placements = isTemplate(slotted) ? (slotted.target?.placements ?? []) : [];
  const start = placements.find(({ hole }) => hole === slot.node)?.captured;
  if (!start || itemsOf(filling).length !== 1) {
    return undefined;
  }
  const source = within(slotted, slotted.edited);
  const { file } = source;
  const { end } = inParentheses(start);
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
  return mayBreak && links.length > 0
    ? { start, source, gap, links: [...new Set(links)] }
    : undefined;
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
  { start, source: slotted, gap, links }: BrokenChain,
  taken: Filling,
): (link: number) => void {
  const { file } = slotted;
  const reindent = reindentFrom(slotted, start.start, renderer.writer);
  const comments = file.commentsIn(gap);
  const lastBreak = { start: comments.at(-1)?.end ?? gap.start, end: gap.end };
  // A capture that is written twice has its comments once.
  const hasComments = commentsAmong(taken.parts).some(({ comment }) => contains(gap, comment));
  return (link) =>
    renderer.copy(slotted, link === links[0] && hasComments ? gap : lastBreak, reindent);
}
