import type { Call, FormDeclaration } from '../../../core/query/compile/declaration';
import type { TextReader } from '../../../core/query/compile/form-context';
import { anyAt, type Form, isList, mentions } from '../../../core/query/forms';
import { itemSelector, listOperands } from '../../../core/query/compile/list-tests';
import {
  firstPart,
  type Matcher,
  type OperandTest,
  shape,
  where,
} from '../../../core/query/match/matcher';
import { ANY_POSITION } from '../../../core/query/compile/positions';
import { childAt, type Node, type NodeOf, type NodeType } from '../../../core/tree/nodes';
import { adopt } from '../../../core/tree/source-file';
import { keyName } from '../syntax/accesses';
import { isSpread } from '../syntax/kinds';
import { ownerTypes } from '../syntax/lists';
import { nameOf } from '../syntax/names';
import { COMPUTED_KEYS, itself } from './names';
import { wordOf } from './words';

const PROPERTY_TYPES = [
  'Property',
  'TSPropertySignature',
  'TSMethodSignature',
  'ObjectTypeProperty',
];
const SPREAD_TYPES = ['SpreadElement', 'RestElement', 'ObjectTypeSpreadProperty'];

export const KEY_READING: TextReader = { read: (key) => keyName(key, false), spelling: 'string' };

/** An operand that may test any of several parts of a node. */
export function anyPart(
  call: Call,
  index: number,
  parts: (node: Node) => readonly (Node | undefined)[],
): OperandTest<Node> {
  const matcher = call.compiler.track(() => call.value(index));
  return [
    {
      need: matcher.need,
      match: (node, state, next) => firstPart(parts(node), matcher, state, next),
    },
    itself,
  ];
}

function valuesOf(property: Node): (Node | undefined)[] {
  if (isSpread(property)) {
    return [childAt(property, 'argument')];
  }
  const value = childAt(property, 'value');
  if (value) {
    return [value, value.type === 'AssignmentPattern' ? value.right : undefined];
  }
  const annotation = childAt(property, 'typeAnnotation');
  return [annotation && childAt(annotation, 'typeAnnotation')];
}

/** The key, with its parent noted: the guard against computed keys asks for it, and need not link the whole tree. */
function keyOf(owner: Node): Node | undefined {
  const key = childAt(owner, 'key') ?? childAt(owner, 'property');
  return key && adopt(key, owner);
}

function compileProperty(call: Call): Matcher {
  return itemSelector(call, 'prop', ANY_POSITION, () => {
    const types = [
      ...PROPERTY_TYPES,
      ...(call.operand(0).kind === 'any' ? SPREAD_TYPES : []),
    ] as NodeType[];
    const key = call.value(0, { reader: KEY_READING, opaque: COMPUTED_KEYS });
    const property = shape(types, [[key, keyOf], anyPart(call, 1, valuesOf)]);
    return where(property, (node) => types.includes(node.type));
  });
}

const cannotBeAName = (form: Form): boolean =>
  mentions(form, (part) => isList(part, ':ref', ':ref+', 'call', 'import', 'mem'));

function compileAccess(call: Call): Matcher {
  const first = call.operand(0);
  const [property, object] =
    call.form.operands.length === 1 && cannotBeAName(first)
      ? [anyAt(first.place), first]
      : [first, call.operand(1)];
  return shape<NodeOf<'MemberExpression' | 'JSXMemberExpression'>>(
    ['MemberExpression', 'JSXMemberExpression'],
    [
      [
        call.part(property, { reader: { read: nameOf, spelling: 'name' }, opaque: COMPUTED_KEYS }),
        keyOf,
      ],
      [call.part(object), (node) => node.object],
    ],
  );
}

function tagName(name: Node): string | undefined {
  return name.type === 'JSXMemberExpression'
    ? `${tagName(name.object) ?? ''}.${name.property.name}`
    : nameOf(name);
}

function compileElement(call: Call): Matcher {
  return shape<NodeOf<'JSXElement' | 'JSXFragment'>>(
    ['JSXElement', 'JSXFragment'],
    [
      [
        call.text(0, tagName, 'name'),
        (node, { file }) =>
          node.type === 'JSXElement'
            ? node.openingElement.name
            : wordOf(node, '<>', node.start, file),
      ],
      [call.value(1, { list: 'attr' }), itself],
      [call.value(2, { list: 'child' }), itself],
    ],
  );
}

function compileAttribute(call: Call): Matcher {
  return itemSelector(call, 'attr', ANY_POSITION, () => {
    const attribute = shape<NodeOf<'JSXAttribute'>>(
      ['JSXAttribute'],
      [
        [call.text(0, nameOf, 'name'), (node) => node.name],
        [
          call.value(1),
          ({ value }) => (value?.type === 'JSXExpressionContainer' ? value.expression : value),
        ],
      ],
    );
    return where(attribute, ({ type }) => type === 'JSXAttribute');
  });
}

export const OBJECT_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'mem',
    operands: ['property', 'object'],
    summary: 'a property access, a.b or a?.b; the property comes first',
    compile: compileAccess,
  },
  {
    name: 'obj',
    operands: ['props…'],
    summary: 'an object literal, pattern or type',
    compile: (call) =>
      shape(ownerTypes('prop') as NodeType[], [
        [listOperands(call, call.form.operands, 'prop'), itself],
      ]),
  },
  {
    name: 'prop',
    operands: ['key', 'value'],
    summary: 'a property of an object',
    compile: compileProperty,
  },
  {
    name: 'jsx',
    operands: ['name', 'attrs', 'children'],
    summary: 'a JSX element; <> names a fragment',
    compile: compileElement,
  },
  {
    name: 'attr',
    operands: ['name', 'value'],
    summary: 'an attribute of a JSX element',
    compile: compileAttribute,
  },
];
