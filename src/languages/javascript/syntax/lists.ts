// The lists that nodes hold, as a query counts their items.
import type { List } from '../../../core/query/list';
import { oncePer } from '../../../core/text/lazy';
import type { Node, NodeType } from '../../../core/tree/nodes';
import { adopt, viewOf } from '../../../core/tree/source-file';
import { unchained } from './estree';
import { FUNCTION_TYPES, isClass, isFunction, isMethod } from './kinds';
import { argumentsOf } from './operands';
import { significantItems } from './same-code';

/** Each kind of list has the name of the selector for its items, as in `(arg 1 value)`. */
export type ListKind = 'arg' | 'el' | 'prop' | 'attr' | 'child';

/** JSX text without the white space round it. */
const trimmedText = oncePer((text: Node): Node => {
  if (text.type !== 'JSXText' || text.value.trim() === text.value) {
    return text;
  }
  const value = text.value.trim();
  const start = text.start + text.value.indexOf(value);
  return viewOf(text, { type: 'JSXText', value, raw: value, start, end: start + value.length });
});

/** A missing item, as in `[, a]`, becomes a node, and what is only layout is left out. */
export function listUnder(owner: Node, key: string): List {
  const items = key === 'arguments' ? unchainedArguments(owner) : countedItems(owner, key);
  return { owner, key, items };
}

function unchainedArguments(call: Node): readonly Node[] {
  const items = argumentsOf(call);
  const hasChain = items.some(({ type }) => type === 'ChainExpression');
  return hasChain ? items.map(unchained) : items;
}

function countedItems(owner: Node, key: string): Node[] {
  let previousEnd = owner.start + 1;
  return significantItems(owner, key).map((item): Node => {
    if (!item) {
      return adopt({ type: 'Elision', start: previousEnd, end: previousEnd }, owner);
    }
    previousEnd = item.end;
    return item.type === 'JSXText' ? trimmedText(item) : unchained(item);
  });
}

/** For each kind of list, the types of node that have one, and the field that holds it. */
const KEYS: Record<ListKind, Partial<Record<NodeType, string>>> = {
  arg: { CallExpression: 'arguments', NewExpression: 'arguments', ImportExpression: 'arguments' },
  el: { ArrayExpression: 'elements', ArrayPattern: 'elements' },
  prop: {
    ObjectExpression: 'properties',
    ObjectPattern: 'properties',
    ObjectTypeAnnotation: 'properties',
    TSTypeLiteral: 'members',
    TSInterfaceBody: 'body',
  },
  attr: { JSXOpeningElement: 'attributes' },
  child: { JSXElement: 'children', JSXFragment: 'children' },
};

export function ownerTypes(kind: ListKind): string[] {
  return Object.keys(KEYS[kind]);
}

/** The field that holds this kind of list, if the node has one. */
export function listKey(owner: Node, kind: ListKind): string | undefined {
  return kind === 'arg' && isFunction(owner) ? 'params' : KEYS[kind][owner.type];
}

/** The list of that kind on a selected node. It is empty if the node has none. */
export function listOf(node: Node, kind: ListKind): List {
  const owner = ownerOfList(node, kind);
  const key = listKey(owner, kind);
  return key ? listUnder(owner, key) : { owner, key: '', items: [] };
}

/** An element keeps its attributes in its opening tag, and a method its parameters in its value. */
function ownerOfList(node: Node, kind: ListKind): Node {
  if (kind === 'attr' && node.type === 'JSXElement') {
    return node.openingElement;
  }
  if (kind === 'arg' && isMethod(node) && 'value' in node) {
    return node.value as Node;
  }
  return node;
}

const MAIN_KINDS: readonly ListKind[] = ['arg', 'el', 'prop', 'attr'];

/** The types of node for which `mainListOf` may give a list. */
export const TYPES_WITH_LIST: ReadonlySet<string> = new Set([
  ...MAIN_KINDS.flatMap(ownerTypes),
  ...FUNCTION_TYPES,
  ...(['MethodDefinition', 'TSAbstractMethodDefinition', 'Property'] satisfies NodeType[]),
  ...([
    'JSXElement',
    'ClassDeclaration',
    'ClassExpression',
    'TSInterfaceDeclaration',
  ] satisfies NodeType[]),
]);

/** The arguments, parameters, elements, properties, attributes or members of a node. */
export function mainListOf(node: Node): List | undefined {
  if (isClass(node) || node.type === 'TSInterfaceDeclaration') {
    return listUnder(node.body, 'body');
  }
  return MAIN_KINDS.map((kind) => listOf(node, kind)).find(({ key }) => key !== '');
}
