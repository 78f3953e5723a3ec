import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { itemSelector } from '../../../core/query/compile/item-tests';
import { ANY_POSITION } from '../../../core/query/compile/positions';
import { itself, type Matcher, nodeMatcher, where } from '../../../core/query/match/matcher';
import type { State } from '../../../core/query/match/state';
import { wordOf } from '../../../core/query/selectors/words';
import type { Node, NodeOf } from '../../../core/tree/nodes';
import { nameOf } from '../syntax/names';
import { LISTS } from './lists';
import { NAME_READER } from './operands';
import { NAME_WORDS } from './word-kinds';

export const JSX_SELECTORS: readonly FormDeclaration[] = [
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
    compile: (call) => itemSelector(call, LISTS.attr, ANY_POSITION, () => compileAttribute(call)),
  },
];

function compileElement(call: FormCall): Matcher {
  return nodeMatcher(
    ['JSXElement', 'JSXFragment'],
    [
      [call.text(0, { read: dottedName, words: NAME_WORDS }), tagOf],
      [call.value(1, { list: LISTS.attr }), itself],
      [call.value(2, { list: LISTS.child }), itself],
    ],
  );
}

function tagOf(element: NodeOf<'JSXElement' | 'JSXFragment'>, { file }: State): Node {
  if (element.type === 'JSXFragment') {
    return wordOf(element, '<>', element.start, file);
  }
  return element.openingElement.name;
}

/** The name in a tag, such as `Menu.Item`. */
function dottedName(name: Node): string | undefined {
  if (name.type === 'JSXMemberExpression') {
    return `${dottedName(name.object) ?? ''}.${name.property.name}`;
  }
  return nameOf(name);
}

function compileAttribute(call: FormCall): Matcher {
  const attribute = nodeMatcher(
    ['JSXAttribute'],
    [
      [call.text(0, NAME_READER), (node) => node.name],
      [call.value(1), valueWithoutBraces],
    ],
  );
  // In a list, the compiler has not checked the type of the item.
  return where(attribute, (node) => node.type === 'JSXAttribute');
}

function valueWithoutBraces({ value }: NodeOf<'JSXAttribute'>): Node | null {
  return value?.type === 'JSXExpressionContainer' ? value.expression : value;
}
