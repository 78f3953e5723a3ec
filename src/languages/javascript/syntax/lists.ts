// The lists that nodes hold, as a query counts their items.
import { oncePer } from '../../../core/text/lazy';
import type { Node } from '../../../core/tree/nodes';
import { adopt, viewOf } from '../../../core/tree/source-file';
import { unchained } from './estree';
import { isFunction, isMethod } from './kinds';
import { argumentsOf } from './operands';
import { significantItems } from './same-code';

export type ListKind = 'arg' | 'el' | 'prop' | 'attr' | 'child';

export interface List {
  /** The node whose field the list is, and that field. */
  readonly owner: Node;
  readonly key: string;
  readonly items: readonly Node[];
}

/** JSX text without the white space round it. */
const trimmedText = oncePer((text: Node): Node => {
  if (text.type !== 'JSXText' || text.value.trim() === text.value) {
    return text;
  }
  const value = text.value.trim();
  const start = text.start + text.value.indexOf(value);
  return viewOf(text, { type: 'JSXText', value, raw: value, start, end: start + value.length });
});

/** Gaps in arrays become nodes, and what is only layout is left out. */
export function listUnder(owner: Node, key: string): List {
  if (key === 'arguments') {
    const items = argumentsOf(owner);
    return {
      owner,
      key,
      items: items.some(({ type }) => type === 'ChainExpression') ? items.map(unchained) : items,
    };
  }
  let end = owner.start + 1;
  const items = significantItems(owner, key).map((item): Node => {
    if (!item) {
      return adopt({ type: 'Elision', start: end, end }, owner);
    }
    end = item.end;
    return item.type === 'JSXText' ? trimmedText(item) : unchained(item);
  });
  return { owner, key, items };
}

const KEYS: Record<ListKind, Partial<Record<string, string>>> = {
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

/** The list of that kind on a selected node; empty if it has none. */
export function listOf(node: Node, kind: ListKind): List {
  let owner = node;
  if (kind === 'attr' && node.type === 'JSXElement') {
    owner = node.openingElement;
  }
  if (kind === 'arg' && isMethod(node) && 'value' in node) {
    owner = node.value as Node;
  }
  const key = listKey(owner, kind);
  return key ? listUnder(owner, key) : { owner, key: '', items: [] };
}
