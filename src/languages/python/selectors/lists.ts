// The lists that a query can test.
import { declareListOf } from '../../../core/grammar/selectors/common';
import { hasParentheses } from '../../../core/grammar/syntax/extents';
import { plainList } from '../../../core/grammar/syntax/grammar';
import type { List, ListDeclaration } from '../../../core/query/list';
import { childAt, type Node, type NodeType } from '../../../core/tree/nodes';
import type { NodeTest } from '../../../core/tree/shape';
import { wholeOf } from '../../../core/tree/source-file';
import { isBare, isKeywordArgument } from '../syntax/kinds';
import type { PythonNodeOf, PythonType } from '../syntax/nodes';

function listOfTypes(
  keyByType: Partial<Record<NodeType, string>>,
): (node: Node) => List | undefined {
  return (node) => {
    const key = keyByType[node.type];
    return key === undefined ? undefined : plainList(wholeOf(node), key);
  };
}

const ARGUMENT_KEYS = {
  Call: 'call_args',
  FunctionDef: 'parameters',
  AsyncFunctionDef: 'parameters',
  Lambda: 'parameters',
};
const ELEMENT_KEYS = { List: 'elts', Tuple: 'elts', Set: 'elts' };

/** A keyword argument is tested by `prop`, among the other arguments. */
export const PYTHON_ARGUMENTS: ListDeclaration = {
  ...declareListOf('arg', 'arguments', listOfTypes(ARGUMENT_KEYS)),
  takesAnySelector: true,
};
export const PYTHON_ELEMENTS: ListDeclaration = declareListOf(
  'el',
  'elements',
  listOfTypes(ELEMENT_KEYS),
);
export const PYTHON_ENTRIES: ListDeclaration = declareListOf(
  'prop',
  'entries',
  listOfTypes({ Dict: 'entries', Call: 'call_args', ClassDef: 'call_args' }),
);

/** The arguments without the keyword ones. */
export const POSITIONAL_ARGUMENTS: ListDeclaration = {
  ...PYTHON_ARGUMENTS,
  listOn: (node) => filtered(PYTHON_ARGUMENTS.listOn(node), (item) => !isKeywordArgument(item)),
};

function filtered(list: List, keeps: NodeTest): List {
  return { ...list, items: list.items.filter(keeps) };
}

const MAIN_LIST_KEYS = { ...ARGUMENT_KEYS, ...ELEMENT_KEYS, Dict: 'entries', ClassDef: 'body' };

export const PYTHON_TYPES_WITH_LIST: ReadonlySet<string> = new Set(Object.keys(MAIN_LIST_KEYS));
export const pythonMainListOf: (node: Node) => List | undefined = listOfTypes(MAIN_LIST_KEYS);

/** The lists of `ast` that the tree does not hold as they are, with the types that have each. */
export const DERIVED_LISTS: Readonly<Record<string, readonly PythonType[]>> = {
  args: ['Call', 'FunctionDef', 'AsyncFunctionDef', 'Lambda'],
  bases: ['ClassDef'],
  keywords: ['Call', 'ClassDef'],
  keys: ['Dict'],
  values: ['Dict', 'BoolOp'],
};

export function pythonListUnder(owner: Node, key: string): List {
  const isDerived = DERIVED_LISTS[key]?.some((type) => type === owner.type);
  if (!isDerived) {
    return plainList(owner, key);
  }
  switch (owner.type) {
    case 'Call':
    case 'ClassDef':
      return filtered(
        plainList(owner, 'call_args'),
        (item) => (item.type === 'keyword') === (key === 'keywords'),
      );
    case 'Dict':
      return {
        owner,
        key,
        items: owner.entries.flatMap(
          (entry) => childAt(entry, key === 'keys' ? 'key' : 'value') ?? [],
        ),
      };
    case 'BoolOp':
      return { owner, key, items: operandsOfChain(owner) };
    default:
      return plainList(owner, 'parameters');
  }
}

/** `a and b and c` is `(a and b) and c` in the tree. */
function operandsOfChain({ left, right, operator }: PythonNodeOf<'BoolOp'>): Node[] {
  const goesOn = left.type === 'BoolOp' && left.operator === operator && !hasParentheses(left);
  return [...(goesOn ? operandsOfChain(left) : [left]), right];
}

/** What stands between the brackets of `a[b, c]`, or of `a[b]`. */
export function indexesOf(owner: Node, key: string): List | undefined {
  if (owner.type !== 'Subscript' || key !== 'slice') {
    return undefined;
  }
  const { slice } = owner;
  return slice.type === 'Tuple' && isBare(slice)
    ? plainList(slice, 'elts')
    : { owner, key, items: [slice] };
}
