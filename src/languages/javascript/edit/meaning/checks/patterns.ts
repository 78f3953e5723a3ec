// When an item of a pattern goes, the others get what they got before.
import { excerptOf } from '../../../../../core/edit/notices';
import { type Finding, insertion, repair, warning } from '../../../../../core/edit/verify/finding';
import type { Splice } from '../../../../../core/edit/verify/revision';
import { indentAt, startsLine } from '../../../../../core/tree/indents';
import type { Node, NodeOf } from '../../../../../core/tree/nodes';
import { propertyName } from '../../../syntax/accesses';
import type { Comparison } from '../comparison';

export function checkPatterns(comparison: Comparison): Finding[] {
  const touched = comparison.touchedBefore();
  const objects = touched.ofType('ObjectPattern');
  const arrays = touched.ofType('ArrayPattern');
  return [
    ...objects.flatMap((pattern) => fallingIntoRest(pattern, comparison)),
    ...arrays.flatMap((pattern) => shiftedElements(pattern, comparison) ?? []),
  ];
}

/** Without the `a` of `{ a, ...rest }`, the property `a` is in `rest`. */
function fallingIntoRest(
  { properties }: NodeOf<'ObjectPattern'>,
  comparison: Comparison,
): Finding[] {
  const { before, after, pairing } = comparison;
  const rest = properties.at(-1);
  if (rest?.type !== 'RestElement') {
    return [];
  }
  const [restName] = comparison.copiesOf(rest.argument);
  const pattern = restName && after.ancestor(restName, ({ type }) => type !== 'RestElement');
  // With as many properties as before, a key was renamed, and the author means the object to have
  // the new one.
  if (pattern?.type !== 'ObjectPattern' || pattern.properties.length >= properties.length) {
    return [];
  }
  const keys = new Set(pattern.properties.map(propertyName));
  const lost = properties.filter((each) => each !== rest && !keys.has(propertyName(each) ?? ''));
  return lost.flatMap((property) => {
    const author = pairing.dropperOf(property.start) ?? comparison.blame(restName);
    if (!author) {
      return [];
    }
    const message =
      `without ${excerptOf(property, before)} in the pattern, ` +
      `that property falls into ${excerptOf(rest, before)}.`;
    return warning(author, property, message);
  });
}

/** A deleted element leaves its comma behind if any element follows it: `[a, , c]`. */
function shiftedElements(
  oldPattern: NodeOf<'ArrayPattern'>,
  comparison: Comparison,
): Finding | undefined {
  const { pairing } = comparison;
  const oldElements: readonly (Node | null)[] = oldPattern.elements;
  const deleted = oldElements.find((element) => element && pairing.isDeleted(element.start));
  if (!deleted) {
    return undefined;
  }
  const [bracket] = pairing.copiesOf(oldPattern.start);
  const nodes = bracket === undefined ? [] : comparison.touchedAfter().startingAt(bracket);
  const pattern = nodes.find((node) => node.type === 'ArrayPattern');
  const commas = pattern ? missingCommas(pattern.elements, oldElements, comparison) : [];
  if (commas.length === 0) {
    return undefined;
  }
  const message = 'the later elements of the pattern would each get another value.';
  return repair(pairing.dropperOf(deleted.start), deleted, message, commas);
}

/** The commas that bring each element back to the index that it had. */
function missingCommas(
  elements: readonly (Node | null)[],
  oldElements: readonly (Node | null)[],
  { after, pairing }: Comparison,
): Splice[] {
  const splices: Splice[] = [];
  let addedCount = 0;
  for (const [index, element] of elements.entries()) {
    if (!element) {
      continue;
    }
    const place = pairing.placeOf(element.start);
    const oldIndex = oldElements.findIndex(
      (old) => old !== null && old.start <= place && place < old.end,
    );
    const missingCount = oldIndex - index - addedCount;
    if (missingCount > 0) {
      const space = startsLine(element, after)
        ? after.lines.lineEndAt(element.start) + indentAt(after, element.start)
        : ' ';
      splices.push(insertion(element.start, `,${space}`.repeat(missingCount)));
      addedCount += missingCount;
    }
  }
  return splices;
}
