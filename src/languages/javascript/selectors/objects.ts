import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import type { NodeGuard } from '../../../core/query/compile/form-context';
import { itemSelector } from '../../../core/query/compile/item-tests';
import { ANY_POSITION } from '../../../core/query/compile/positions';
import { type Matcher, nodeMatcher, where } from '../../../core/query/match/matcher';
import { anyPart, operandsOfAccess } from '../../../core/query/selectors/operands';
import { childAt, type Node, type NodeType } from '../../../core/tree/nodes';
import { adopt } from '../../../core/tree/source-file';
import { ACCESS_TYPES, keyName, memberOf } from '../syntax/accesses';
import type { FlowType } from '../syntax/estree';
import { isSpread } from '../syntax/kinds';
import { compileListOwner, LISTS } from './lists';
import { COMPUTED_KEYS, KEY_READER, NAME_READER } from './operands';

const PROPERTY_TYPES: readonly (NodeType | FlowType)[] = [
  'Property',
  'TSPropertySignature',
  'TSMethodSignature',
  'ObjectTypeProperty',
];

const SPREAD_TYPES: readonly (NodeType | FlowType)[] = [
  'SpreadElement',
  'RestElement',
  'ObjectTypeSpreadProperty',
];

export const OBJECT_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'mem',
    operands: ['property', 'object'],
    summary: 'a property access, a.b or a?.b; the property comes first',
    compile: compileAccess,
  },
  {
    name: 'mem+',
    operands: ['property', 'object'],
    summary: 'as mem, and also a["b"] and the type A.B',
    compile: compileAnyAccess,
  },
  {
    name: 'obj',
    operands: ['props…'],
    summary: 'an object literal, pattern or type',
    compile: (call) => compileListOwner(call, 'prop'),
  },
  {
    name: 'prop',
    operands: ['key', 'value'],
    summary: 'a property of an object',
    compile: (call) => itemSelector(call, LISTS.prop, ANY_POSITION, () => compileProperty(call)),
  },
];

function compileAccess(call: FormCall): Matcher {
  const [property, object] = operandsOfAccess(call);
  return nodeMatcher(
    ['MemberExpression', 'JSXMemberExpression'],
    [
      [call.part(property, { reader: NAME_READER, guard: COMPUTED_KEYS }), keyOf],
      [call.part(object), (node) => node.object],
    ],
  );
}

/** The `"b"` of `a["b"]` is a name, and the `b` of `a[b]` is not. */
const UNSPELLED_KEYS: NodeGuard = {
  ...COMPUTED_KEYS,
  covers: (node, file) => COMPUTED_KEYS.covers(node, file) && keyName(node, true) === undefined,
};

function compileAnyAccess(call: FormCall): Matcher {
  const [property, object] = operandsOfAccess(call);
  const reader = { ...KEY_READER, isAnySpelling: true };
  const types: readonly (NodeType | FlowType)[] = [...ACCESS_TYPES, 'QualifiedTypeIdentifier'];
  return nodeMatcher(types as NodeType[], [
    [
      call.part(property, { reader, guard: UNSPELLED_KEYS }),
      (node) => keyOf(node) ?? memberOf(node)?.property,
    ],
    [call.part(object), (node) => memberOf(node)?.object],
  ]);
}

function compileProperty(call: FormCall): Matcher {
  // A spread has no key, so only `(prop _ …)` takes it.
  const takesSpreads = call.operand(0).kind === 'any';
  const types = takesSpreads ? [...PROPERTY_TYPES, ...SPREAD_TYPES] : PROPERTY_TYPES;
  const key = call.value(0, { reader: KEY_READER, guard: COMPUTED_KEYS });
  const property = nodeMatcher(types as NodeType[], [[key, keyOf], anyPart(call, 1, valuesOf)]);
  // In a list, the compiler has not checked the type of the item.
  return where(property, (node) => types.includes(node.type));
}

/** Notes the key's parent too. The guard asks for that, and then need not link the whole tree. */
function keyOf(owner: Node): Node | undefined {
  const key = childAt(owner, 'key') ?? childAt(owner, 'property');
  return key && adopt(key, owner);
}

/** What the `value` operand may test: the value, its default, what is spread, or the type. */
function valuesOf(property: Node): (Node | undefined)[] {
  if (isSpread(property)) {
    return [childAt(property, 'argument')];
  }
  const value = childAt(property, 'value');
  if (value) {
    return value.type === 'AssignmentPattern' ? [value, value.right] : [value];
  }
  const annotation = childAt(property, 'typeAnnotation');
  return [annotation && childAt(annotation, 'typeAnnotation')];
}
