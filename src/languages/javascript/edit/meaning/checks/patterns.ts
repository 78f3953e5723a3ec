// When an item of a pattern goes, the others get what they got before.
import { excerptOf } from '../../../../../core/edit/notices';
import { type Finding, insertion, repair, warning } from '../../../../../core/edit/verify/finding';
import type { Splice } from '../../../../../core/edit/verify/revision';
import { indentAt } from '../../../../../core/tree/indents';
import type { Node, NodeOf } from '../../../../../core/tree/nodes';
import { propertyName } from '../../../syntax/accesses';
import { startsLine } from '../../../syntax/extents';
import type { Comparison } from '../comparison';

export function checkPatterns(comparison: Comparison): Finding[] {
  const touched = comparison.touchedBefore();
  return [
    ...touched.ofType('ObjectPattern').flatMap((pattern) => fallingIntoRest(pattern, comparison)),
    ...touched
      .ofType('ArrayPattern')
      .flatMap((pattern) => shiftedElements(pattern, comparison) ?? []),
  ];
}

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
  // With as many properties as before, a key was renamed, and the author means the object to have the new one.
  if (pattern?.type !== 'ObjectPattern' || pattern.properties.length >= properties.length) {
    return [];
  }
  const keys = new Set(pattern.properties.map(propertyName));
  return properties
    .filter((property) => property !== rest && !keys.has(propertyName(property) ?? ''))
    .filter(
      (property) => pairing.dropperOf(property.start) ?? pairing.authorOf(restName?.start ?? 0),
    )
    .map((property) => {
      const message = `without ${excerptOf(property, before)} in the pattern, that property falls into ${excerptOf(rest, before)}.`;
      return warning(
        pairing.dropperOf(property.start) ?? comparison.blame(restName),
        property,
        message,
      );
    });
}

/** A deleted element leaves a hole if any follows it: `[a, , c]`. */
function shiftedElements(
  oldPattern: NodeOf<'ArrayPattern'>,
  comparison: Comparison,
): Finding | undefined {
  const { after, pairing } = comparison;
  const oldElements: readonly (Node | null)[] = oldPattern.elements;
  const deleted = oldElements.find((element) => element && pairing.isDeleted(element.start));
  const [bracket] = deleted ? pairing.copiesOf(oldPattern.start) : [];
  const nodes = bracket === undefined ? [] : comparison.touchedAfter().startingAt(bracket);
  const pattern = nodes.find((node) => node.type === 'ArrayPattern');
  if (!deleted || !pattern) {
    return undefined;
  }
  const holes: Splice[] = [];
  let holeCount = 0;
  for (const [index, element] of pattern.elements.entries()) {
    const place = element ? pairing.placeOf(element.start) : -1;
    const oldIndex = oldElements.findIndex(
      (old) => old !== null && old.start <= place && place < old.end,
    );
    const missing = oldIndex - index - holeCount;
    if (element && missing > 0) {
      const gap = startsLine(element, after)
        ? after.lines.lineEndAt(element.start) + indentAt(after, element.start)
        : ' ';
      holes.push(insertion(element.start, `,${gap}`.repeat(missing)));
      holeCount += missing;
    }
  }
  const message = 'the later elements of the pattern would each get another value.';
  return holes.length > 0
    ? repair(pairing.dropperOf(deleted.start), deleted, message, holes)
    : undefined;
}
