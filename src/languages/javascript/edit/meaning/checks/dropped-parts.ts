// Nothing is dropped unseen. The author of a template cannot tell from it which optional parts a
// match has.
import { excerptOf } from '../../../../../core/edit/notices';
import { type PlacedTarget, warningIn } from '../../../../../core/edit/verify/comparison';
import type { Finding } from '../../../../../core/edit/verify/finding';
import { type PartRules, unseenParts } from '../../../../../core/edit/verify/unseen-parts';
import type { Node } from '../../../../../core/tree/nodes';
import { isMethod } from '../../../syntax/kinds';
import { listKey, listUnder } from '../../../syntax/lists';
import { isInMidChain } from '../../render/spines';
import type { Comparison } from '../comparison';
import { modifierWordsOf } from '../modifiers';

/**
 * The keys of parts that every such node has. A template that leaves one of them out, or a body,
 * does so on purpose.
 */
const EXPECTED_PARTS: ReadonlySet<string> = new Set([
  'argument',
  'block',
  'body',
  'callee',
  'cases',
  'closingElement',
  'closingFragment',
  'consequent',
  'declaration',
  'discriminant',
  'elementType',
  'exported',
  'exprName',
  'expression',
  'id',
  'imported',
  'indexType',
  'key',
  'label',
  'left',
  'literal',
  'local',
  'meta',
  'moduleReference',
  'name',
  'namespace',
  'object',
  'objectType',
  'openingElement',
  'openingFragment',
  'parameter',
  'property',
  'quasi',
  'quasis',
  'right',
  'source',
  'tag',
  'test',
  'typeName',
  'value',
]);

const PART_NAMES: Partial<Record<string, string>> = {
  alternate: 'the `else` branch',
  arguments: 'the argument',
  attributes: 'the attribute',
  body: 'the property',
  children: 'the child',
  declarations: 'the declarator',
  decorators: 'the decorator',
  elements: 'the element',
  extends: 'the base type',
  finalizer: 'the `finally` block',
  handler: 'the `catch` clause',
  implements: 'the implemented interface',
  init: 'the initial value',
  members: 'the property',
  params: 'the parameter',
  properties: 'the property',
  returnType: 'the return type',
  specifiers: 'the specifier',
  superClass: 'the base class',
  typeAnnotation: 'the type',
  typeArguments: 'the type arguments',
  typeParameters: 'the type parameters',
};

const PART_RULES: PartRules = {
  keysOfElse: ['alternate'],
  itemsUnder: (owner, key) => listUnder(owner, key).items,
  nameOfOptionalPart,
  // The parameters of a method and the attributes of a tag are one level down.
  holdsOwnParts: (owner, key) => key === 'openingElement' || (key === 'value' && isMethod(owner)),
  modifiersOf: (node, isPassed) =>
    node.type === 'AwaitExpression' && isPassed ? ['await'] : modifierWordsOf(node),
  kindWords: new Set(['async', '*', 'using', 'await using']),
};

function nameOfOptionalPart(owner: Node, key: string): string | undefined {
  // The `body` of an interface is a list of properties, each of which is optional.
  if (EXPECTED_PARTS.has(key) && listKey(owner, 'prop') !== key) {
    return undefined;
  }
  const ownName = owner.type === 'ConditionalExpression' ? undefined : PART_NAMES[key];
  return ownName ?? 'the part';
}

export function checkDroppedParts(comparison: Comparison): Finding[] {
  return comparison
    .targets()
    .flatMap((placed) => [...unseenParts(PART_RULES, placed), ...brokenChain(placed)]);
}

/** In `a?.b.c`, a replacement for `a?.b` that has no `?.` lets `.c` run when `a` is missing. */
function brokenChain(placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  const { template } = target;
  // A template that starts with an access of a hole, or has a `?.` of its own, keeps the chain.
  const keepsChain = /^_\$\d+_[.([]/.test(template) || template.includes('?.');
  if (template === '' || keepsChain || !isInMidChain(target.node, file)) {
    return [];
  }
  const text = excerptOf(target, file);
  const message = `the \`?.\` in ${text} no longer skips what follows the replacement.`;
  return [warningIn(placed, target, message)];
}
