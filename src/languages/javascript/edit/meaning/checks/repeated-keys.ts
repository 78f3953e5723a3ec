// No key, attribute or member comes to be there twice, for then one of the two silently wins.
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import type { Author } from '../../../../../core/edit/verify/revision';
import { entryOf } from '../../../../../core/text/lazy';
import { childAt, field, type Node } from '../../../../../core/tree/nodes';
import type { Comparison } from '../comparison';
import { itemsOf, keyNodeOf, keyOf, listsWithChangedItems } from '../keyed-lists';

export function checkRepeatedKeys(comparison: Comparison): Finding[] {
  return listsWithChangedItems(comparison).flatMap((owner) => {
    const byKey = new Map<string, Node[]>();
    return itemsOf(owner).flatMap((item) => {
      const key = keyOf(item);
      if (key === undefined) {
        return [];
      }
      const namesakes = entryOf(
        byKey,
        `${String(field(item, 'static') === true)} ${key}`,
        () => [],
      );
      const rival = namesakes.findLast((other) => !canShareKey(other, item));
      namesakes.push(item);
      return rival && isNewClash(rival, item, comparison)
        ? findingFor(key, rival, item, comparison)
        : [];
    });
  });
}

/** A getter and a setter do, and so do the overloads of a method. */
function canShareKey(first: Node, second: Node): boolean {
  const kinds = new Set([field(first, 'kind'), field(second, 'kind')]);
  const isSignature =
    first.type === 'TSMethodSignature' ||
    childAt(first, 'value')?.type === ('FunctionTypeAnnotation' as string) ||
    childAt(first, 'value')?.type === 'TSEmptyBodyFunctionExpression';
  return isSignature || (kinds.has('get') && kinds.has('set'));
}

function isNewClash(first: Node, second: Node, comparison: Comparison): boolean {
  const { before, pairing } = comparison;
  const [firstKey, secondKey] = [keyNodeOf(first) ?? first, keyNodeOf(second) ?? second];
  const template = pairing.templatePassageAt(firstKey.start)?.target;
  if (template && template === pairing.templatePassageAt(secondKey.start)?.target) {
    return false;
  }
  const oldItemOf = (key: Node): Node | undefined => {
    const oldKey = comparison.touchedBefore().startingAt(pairing.placeOf(key.start)).at(-1);
    return oldKey && before.parent(oldKey);
  };
  const [oldFirst, oldSecond] = [oldItemOf(firstKey), oldItemOf(secondKey)];
  if (
    !oldFirst ||
    !oldSecond ||
    oldFirst === oldSecond ||
    before.parent(oldFirst) !== before.parent(oldSecond)
  ) {
    return true;
  }
  return keyOf(oldFirst) === undefined || keyOf(oldFirst) !== keyOf(oldSecond);
}

function findingFor(key: string, first: Node, second: Node, comparison: Comparison): Finding {
  const { pairing } = comparison;
  const [firstKey, secondKey] = [keyNodeOf(first) ?? first, keyNodeOf(second) ?? second];
  const writerOf = ({ start, end }: Node): Author | undefined =>
    pairing.writerOf(start) ?? pairing.writerOf(end - 1);
  const secondIsNew = pairing.oldOffsetOf(secondKey.start) === undefined;
  const resident = comparison.oldRangeOf(secondIsNew ? firstKey : secondKey);
  const author = writerOf(secondKey) ?? writerOf(firstKey) ?? comparison.blame(secondKey, firstKey);
  const message = `there is already a key \`${key}\` at ${comparison.describePlace(resident.start)}, and the two would clash. Edit this place by hand.`;
  return refusal(author, resident, message);
}
