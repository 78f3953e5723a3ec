// The later of two keys wins, so a property or an attribute stays on its side of each spread.
import { excerptOf } from '../../../../../core/edit/notices';
import {
  type Finding,
  refusal,
  repair,
  replacement,
  warning,
} from '../../../../../core/edit/verify/finding';
import { firstIndex, holding } from '../../../../../core/text/range';
import type { Node } from '../../../../../core/tree/nodes';
import { isSpread } from '../../../syntax/kinds';
import type { Comparison } from '../comparison';
import { itemsOf, keyOf, listsWithChangedItems } from '../keyed-lists';
import { wordsIn } from '../words';

/** Each spread of a new list, with its original. */
type CarriedSpreads = ReadonlyMap<Node, Node>;

export function checkSpreadOrder(comparison: Comparison): Finding[] {
  return listsWithChangedItems(comparison).flatMap((owner) => {
    const spreads = originalsOfSpreads(itemsOf(owner), comparison);
    const reordered = findingFor(owner, spreads, comparison);
    return [...(reordered ? [reordered] : []), ...gatheredAcrossSpread(owner, spreads, comparison)];
  });
}

/** One new item that takes the place of several cannot be on the side of each. */
function gatheredAcrossSpread(
  owner: Node,
  spreads: CarriedSpreads,
  comparison: Comparison,
): Finding[] {
  const { before, after, pairing } = comparison;
  const oldSpreads = [...spreads.values()];
  const oldOwner = oldSpreads[0] && before.parent(oldSpreads[0]);
  if (!oldOwner) {
    return [];
  }
  const oldItems = itemsOf(oldOwner).filter((item) => !isSpread(item));
  const isGathered = (item: Node): boolean => {
    const oldOffsets = [...wordsIn(item, after)].flatMap((word) => pairing.oldOffsetOf(word) ?? []);
    const sources = oldOffsets.filter((offset) => holding(oldItems, offset));
    const isBetween = ({ start }: Node): boolean =>
      sources.some((offset) => offset < start) && sources.some((offset) => offset > start);
    return !isSpread(item) && oldSpreads.some(isBetween);
  };
  return itemsOf(owner)
    .filter(isGathered)
    .map((item) => {
      const message = `${excerptOf(item, after)} gathers keys from both sides of a spread, which may change which of them win.`;
      return warning(comparison.blame(item), oldOwner, message);
    });
}

function findingFor(
  owner: Node,
  spreads: CarriedSpreads,
  comparison: Comparison,
): Finding | undefined {
  const { after } = comparison;
  const ranks = ranksOf(itemsOf(owner), spreads, comparison);
  const ranked = itemsOf(owner).filter((item) => ranks.has(item));
  const inOldOrder = ranked.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
  const misplaced = ranked.find((item, index) => item !== inOldOrder[index]);
  if (!misplaced) {
    return undefined;
  }
  const moves = ranked.flatMap((item, index) => {
    const rightful = inOldOrder[index] ?? item;
    return rightful === item ? [] : replacement(item, rightful);
  });
  const author = comparison.blame(misplaced);
  const subject = comparison.oldRangeOf(misplaced);
  const message =
    `${excerptOf(misplaced, after)} would change places with a spread, ` +
    'and so which of the two wins.';
  // A comment between the items would be left beside another one.
  const hasComments = after.commentsIn(owner).some(({ start }) => !holding(itemsOf(owner), start));
  return hasComments
    ? refusal(author, subject, `${message} Edit this place by hand.`)
    : repair(author, subject, message, moves);
}

/**
 * For each item that comes from an old list, its place among that list's spreads: 0 before the
 * first, 1 for the first itself, 2 before the second, and so on. A spread that the template spells
 * out is its author's own choice, and has no rank.
 */
function ranksOf(
  items: readonly Node[],
  spreads: CarriedSpreads,
  comparison: Comparison,
): Map<Node, number> {
  const oldItemOf = new Map(spreads);
  const oldSpreads = [...oldItemOf.values()].sort((a, b) => a.start - b.start);
  const oldOwner = oldSpreads[0] && comparison.before.parent(oldSpreads[0]);
  if (!oldOwner) {
    return new Map();
  }
  const rankOf = (oldItem: Node): number => {
    const spreadsBefore = firstIndex(oldSpreads, ({ start }) => start >= oldItem.start);
    return 2 * spreadsBefore + Number(oldSpreads.includes(oldItem));
  };

  const oldItems = itemsOf(oldOwner).filter((item) => !isSpread(item));
  const byKey = new Map(oldItems.map((item) => [keyOf(item), item]));
  const newcomers: Node[] = [];
  for (const item of items.filter((each) => !isSpread(each))) {
    const oldItem = sourceAmong(oldItems, item, comparison) ?? byKey.get(keyOf(item) ?? '');
    if (oldItem) {
      oldItemOf.set(item, oldItem);
    } else {
      newcomers.push(item);
    }
  }
  const ranks = new Map([...oldItemOf].map(([item, oldItem]) => [item, rankOf(oldItem)]));

  // What the template writes anew stands in for the items that it leaves out, if those were all on
  // one side of each spread.
  const kept = new Set(oldItemOf.values());
  const leftOut = oldItems.filter((item) => !kept.has(item));
  const [rank, otherRank] = new Set(leftOut.map(rankOf));
  if (rank !== undefined && otherRank === undefined) {
    newcomers.forEach((newcomer) => ranks.set(newcomer, rank));
  }
  return ranks;
}

/** The spreads that are carried from the same old list as the first, each with its original. */
function originalsOfSpreads(items: readonly Node[], comparison: Comparison): Map<Node, Node> {
  const originals = new Map<Node, Node>();
  let firstOwner: Node | undefined;
  for (const spread of items.filter(isSpread)) {
    const original = comparison.originalOf(spread);
    const owner = original && comparison.before.parent(original);
    firstOwner ??= owner;
    if (original && owner === firstOwner) {
      originals.set(spread, original);
    }
  }
  return originals;
}

/** The old item that the first carried word of a new one comes from. */
function sourceAmong(
  oldItems: readonly Node[],
  item: Node,
  { after, pairing }: Comparison,
): Node | undefined {
  for (const word of wordsIn(item, after)) {
    const oldOffset = pairing.oldOffsetOf(word);
    if (oldOffset !== undefined) {
      return holding(oldItems, oldOffset);
    }
  }
  return undefined;
}
