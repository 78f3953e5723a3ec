// What the checks of meaning have to know of Python.
import type { MeaningGrammar } from '../../../core/grammar/editing/rules';
import { plainList } from '../../../core/grammar/syntax/grammar';
import { isOfType } from '../../../core/grammar/syntax/shape';
import { contains } from '../../../core/text/range';
import { childAt, listAt, type Node } from '../../../core/tree/nodes';
import type { NodeTest } from '../../../core/tree/shape';
import { BUILTINS } from '../scopes/builtins';
import { identifierOf, isBlock, isComprehension, isPythonFunction } from '../syntax/kinds';
import { checkDocstrings } from './docstrings';
import { checkLineComments } from './line-comments';

const isLoop = isOfType('For', 'AsyncFor', 'While');

function ownerTestFor(jump: Node): NodeTest | undefined {
  const isInBodyOf = (owner: Node): boolean => {
    const body = childAt(owner, 'body') ?? {
      start: listAt(owner, 'body')[0]?.start ?? 0,
      end: listAt(owner, 'body').at(-1)?.end ?? 0,
    };
    return contains(body, jump);
  };
  switch (jump.type) {
    case 'Break':
    case 'Continue':
      return (owner) => isLoop(owner) && isInBodyOf(owner);
    case 'Return':
    case 'Yield':
    case 'YieldFrom':
      return (owner) => isPythonFunction(owner) && isInBodyOf(owner);
    case 'Await':
      return (owner) =>
        (isPythonFunction(owner) && isInBodyOf(owner)) || owner.type === 'GeneratorExp';
    case 'Call':
      // With no arguments, `super()` takes those of the function that it is in.
      return identifierOf(jump.func) === 'super' && jump.call_args.length === 0
        ? (owner) => (isPythonFunction(owner) && isInBodyOf(owner)) || isComprehension(owner)
        : undefined;
    default:
      return undefined;
  }
}

function effectOf({ type }: Node): 'call' | 'write' | undefined {
  if (type === 'Call' || type === 'Await' || type === 'Yield' || type === 'YieldFrom') {
    return 'call';
  }
  return type === 'NamedExpr' ? 'write' : undefined;
}

const OPTIONAL_PARTS: Partial<Record<string, string>> = {
  annotation: 'the annotation',
  asname: 'the local name',
  call_args: 'the argument',
  cause: 'the cause',
  decorator_list: 'the decorator',
  default: 'the default value',
  elts: 'the element',
  entries: 'the entry',
  finalbody: 'the `finally` block',
  handlers: 'the `except` clause',
  msg: 'the message',
  names: 'the name',
  orelse: 'the `else` branch',
  parameters: 'the parameter',
  returns: 'the return type',
  targets: 'the target',
  type_params: 'the type parameter',
};

function nameOfOptionalPart(owner: Node, key: string): string | undefined {
  const isAlwaysThere =
    owner.type === 'IfExp' ||
    ((key === 'targets' || key === 'names') && listAt(owner, key).length === 1);
  return isAlwaysThere ? undefined : OPTIONAL_PARTS[key];
}

export const PYTHON_MEANING: MeaningGrammar = {
  standardNames: BUILTINS,
  ownerTestFor,
  effectOf,
  isBranch: ({ parent, key }) =>
    key === 'cases' || ((parent.type === 'If' || parent.type === 'IfExp') && key !== 'test'),
  parts: {
    keysOfElse: ['orelse'],
    // One warning does for a whole block.
    itemsUnder: (owner, key) =>
      plainList(owner, key).items.slice(0, isBlock(owner, key) ? 1 : undefined),
    nameOfOptionalPart,
    holdsOwnParts: () => false,
    modifiersOf(node) {
      if (node.type === 'AugAssign') {
        return [node.operator];
      }
      return node.type === 'AsyncFunctionDef' ||
        node.type === 'AsyncFor' ||
        node.type === 'AsyncWith'
        ? ['async']
        : [];
    },
    kindWords: new Set(['async']),
  },
  checks: [checkDocstrings, checkLineComments],
};
