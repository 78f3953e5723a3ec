// `__proto__: value` sets an object's prototype, while `["__proto__"]: value` and `{ __proto__ }`
// make a property.
import { type Finding, warning } from '../../../../../core/edit/verify/finding';
import type { Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { propertyName } from '../../../syntax/accesses';
import type { Comparison } from '../comparison';

const PROTOTYPE_KEY = '__proto__';

export function checkPrototypeKeys(comparison: Comparison): Finding[] {
  const { before, after, pairing } = comparison;
  if (!after.text.includes(PROTOTYPE_KEY)) {
    return [];
  }
  const properties = comparison.touchedAfter().ofType('Property');
  return properties.flatMap((property) => {
    const { key } = property;
    // The first character may be a quote that the template puts round captured text.
    const isTemplatesOwn = pairing.templatePassageAt(key.start + 1) !== undefined;
    if (propertyName(property) !== PROTOTYPE_KEY || isTemplatesOwn) {
      return [];
    }
    const subject = comparison.oldRangeOf(key);
    const oldKey = before.nodeAt(subject.start);
    const sets = setsPrototype(property, after);
    if (sets === setsPrototype(before.parent(oldKey), before)) {
      return [];
    }
    const effect = sets
      ? "now sets the object's prototype"
      : "no longer sets the object's prototype";
    const message = `the key \`${PROTOTYPE_KEY}\` ${effect}.`;
    return warning(comparison.blame(key, property.value), subject, message);
  });
}

function setsPrototype(node: Node | undefined, file: SourceFile): boolean {
  if (node?.type !== 'Property' || propertyName(node) !== PROTOTYPE_KEY) {
    return false;
  }
  const isPlain = node.kind === 'init' && !node.computed && !node.shorthand && !node.method;
  return isPlain && file.parent(node)?.type === 'ObjectExpression';
}
