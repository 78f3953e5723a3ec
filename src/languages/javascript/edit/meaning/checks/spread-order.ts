// The later of two keys wins, so a property or an attribute stays on its side of each spread.
import { excerptOf } from '../../../../../core/edit/notices';
import {
  type Finding,
  refusal,
  repair,
  replacement,
} from '../../../../../core/edit/verify/finding';
import { firstIndex, holding } from '../../../../../core/text/range';
import type { Node } from '../../../../../core/tree/nodes';
import { isSpread } from '../../../syntax/kinds';
import type { Comparison } from '../comparison';
import { itemsOf, keyOf, listsWithChangedItems } from '../keyed-lists';
import { wordsIn } from '../words';

export function checkSpreadOrder(comparison: Comparison): Finding[] {
  return listsWithChangedItems(comparison).flatMap((owner) => findingFor(owner, comparison) ?? []);
}

function findingFor(owner: Node, comparison: Comparison): Finding | undefined {
  const { after } = comparison;
  const rankOf = ranksOf(itemsOf(owner), comparison);
  const ranked = itemsOf(owner).filter((item) => rankOf.has(item));
  const inOldOrder = ranked.toSorted((a, b) => (rankOf.get(a) ?? 0) - (rankOf.get(b) ?? 0));
  const moves = ranked.flatMap((place, index) => {
    const item = inOldOrder[index] ?? place;
    return item === place ? [] : replacement(place, item);
  });
  const misplaced = ranked.find((item, index) => item !== inOldOrder[index]);
  if (!misplaced) {
    return undefined;
  }
  const author = comparison.blame(misplaced);
  const subject = comparison.oldRangeOf(misplaced);
  const message = `${excerptOf(misplaced, after)} would change places with a spread, and so which of the two wins.`;
  // A comment between the items would be left beside another one.
  const hasComments = after.commentsIn(owner).some(({ start }) => !holding(itemsOf(owner), start));
  return hasComments
    ? refusal(author, subject, `${message} Edit this place by hand.`)
    : repair(author, subject, message, moves);
}

/**
 * For each item that comes from an old list, its place among that list's spreads: 0 before the first, 1 for the
 * first itself, 2 before the second, and so on. A spread that the template spells out is the author's own choice.
 */
function ranksOf(items: readonly Node[], comparison: Comparison): Map<Node, number> {
  const { before } = comparison;
  const origins = new Map<Node, Node>();
  let oldOwner: Node | undefined;
  for (const spread of items.filter(isSpread)) {
    const original = comparison.originalOf(spread);
    oldOwner ??= original && before.parent(original);
    if (original && before.parent(original) === oldOwner) {
      origins.set(spread, original);
    }
  }
  const oldSpreads = [...origins.values()].sort((a, b) => a.start - b.start);
  const rankOf = (oldItem: Node): number =>
    2 * firstIndex(oldSpreads, ({ start }) => start >= oldItem.start) +
    Number(oldSpreads.includes(oldItem));

  const oldItems = oldOwner ? itemsOf(oldOwner).filter((item) => !isSpread(item)) : [];
  const byKey = new Map(oldItems.map((item) => [keyOf(item), item]));
  const strangers: Node[] = [];
  for (const item of oldOwner ? items.filter((each) => !isSpread(each)) : []) {
    const origin = sourceAmong(oldItems, item, comparison) ?? byKey.get(keyOf(item) ?? '');
    if (origin) {
      origins.set(item, origin);
    } else {
      strangers.push(item);
    }
  }
  // What the template writes anew stands in for the items that it leaves out, if those were all on one side.
  const kept = new Set(origins.values());
  const leftOut = oldItems.filter((item) => !kept.has(item));
  const [standIn] = new Set(leftOut.map(rankOf)).size === 1 ? leftOut : [];
  for (const stranger of standIn ? strangers : []) {
    origins.set(stranger, standIn ?? stranger);
  }
  return new Map([...origins].map(([item, origin]) => [item, rankOf(origin)]));
}

/** The old item that the first carried word of a new one comes from. */
function sourceAmong(
  oldItems: readonly Node[],
  item: Node,
  { after, pairing }: Comparison,
): Node | undefined {
  for (const word of wordsIn(item, after)) {
    const origin = pairing.oldOffsetOf(word);
    if (origin !== undefined) {
      return holding(oldItems, origin);
    }
  }
  return undefined;
}
