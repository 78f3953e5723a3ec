// No key, attribute or member comes to be there twice, for then one of the two silently wins.
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import type { Author } from '../../../../../core/edit/verify/revision';
import { entryOf } from '../../../../../core/text/lazy';
import { childAt, field, type Node } from '../../../../../core/tree/nodes';
import { typeOf } from '../../../syntax/estree';
import type { Comparison } from '../comparison';
import { itemsOf, keyNodeOf, keyOf, listsWithChangedItems } from '../keyed-lists';

export function checkRepeatedKeys(comparison: Comparison): Finding[] {
  return listsWithChangedItems(comparison).flatMap((owner) => findingsIn(owner, comparison));
}

function findingsIn(owner: Node, comparison: Comparison): Finding[] {
  const findings: Finding[] = [];
  const instanceItems = new Map<string, Node[]>();
  const staticItems = new Map<string, Node[]>();
  for (const item of itemsOf(owner)) {
    const key = keyOf(item);
    if (key === undefined) {
      continue;
    }
    const byKey = field(item, 'static') === true ? staticItems : instanceItems;
    const namesakes = entryOf(byKey, key, () => []);
    const rival = namesakes.findLast((other) => !canShareKey(other, item));
    namesakes.push(item);
    if (!rival) {
      continue;
    }
    const firstKey = keyNodeOf(rival) ?? rival;
    const secondKey = keyNodeOf(item) ?? item;
    if (
      !isAskedFor(firstKey, secondKey, comparison) &&
      !clashedBefore(firstKey, secondKey, comparison)
    ) {
      findings.push(findingFor(key, firstKey, secondKey, comparison));
    }
  }
  return findings;
}

/** A getter and a setter can, and so can the overloads of a method. */
function canShareKey(first: Node, second: Node): boolean {
  const kinds = new Set([field(first, 'kind'), field(second, 'kind')]);
  return isSignature(first) || (kinds.has('get') && kinds.has('set'));
}

function isSignature(item: Node): boolean {
  const value = childAt(item, 'value');
  const valueType = value && typeOf(value);
  const isBodiless =
    valueType === 'TSEmptyBodyFunctionExpression' || valueType === 'FunctionTypeAnnotation';
  return item.type === 'TSMethodSignature' || isBodiless;
}

/** Whether one template spells out both keys. */
function isAskedFor(firstKey: Node, secondKey: Node, { pairing }: Comparison): boolean {
  const target = pairing.templatePassageAt(firstKey.start)?.target;
  return target !== undefined && target === pairing.templatePassageAt(secondKey.start)?.target;
}

function clashedBefore(firstKey: Node, secondKey: Node, comparison: Comparison): boolean {
  const { before, pairing } = comparison;
  const oldItemOf = (key: Node): Node | undefined => {
    const oldKey = comparison.touchedBefore().startingAt(pairing.placeOf(key.start)).at(-1);
    return oldKey && before.parent(oldKey);
  };
  const first = oldItemOf(firstKey);
  const second = oldItemOf(secondKey);
  if (!first || !second || first === second) {
    return false;
  }
  const wereInOneList = before.parent(first) === before.parent(second);
  return wereInOneList && keyOf(first) !== undefined && keyOf(first) === keyOf(second);
}

function findingFor(key: string, firstKey: Node, secondKey: Node, comparison: Comparison): Finding {
  const { pairing } = comparison;
  const writerOf = ({ start, end }: Node): Author | undefined =>
    pairing.writerOf(start) ?? pairing.writerOf(end - 1);
  const secondIsNew = pairing.oldOffsetOf(secondKey.start) === undefined;
  const resident = comparison.oldRangeOf(secondIsNew ? firstKey : secondKey);
  const author = writerOf(secondKey) ?? writerOf(firstKey) ?? comparison.blame(secondKey, firstKey);
  const place = comparison.describePlace(resident.start);
  const message =
    `there is already a key \`${key}\` at ${place}, and the two would clash. ` +
    'Edit this place by hand.';
  return refusal(author, resident, message);
}
