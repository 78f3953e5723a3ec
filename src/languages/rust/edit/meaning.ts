// What the checks of meaning have to know of Rust.
import type { MeaningGrammar } from '../../../core/grammar/editing/rules';
import { plainList } from '../../../core/grammar/syntax/grammar';
import type { Node } from '../../../core/tree/nodes';
import type { NodeTest } from '../../../core/tree/shape';
import { childOfType, isLoop } from '../syntax/kinds';
import { RUST_MODIFIERS, rustModifiersOf } from '../syntax/modifiers';
import { isRustType, rust } from '../syntax/nodes';
import type { RustType } from '../syntax/types';

const PRELUDE = `AsMut AsRef Box Clone Copy Default DoubleEndedIterator Drop Eq Err ExactSizeIterator Extend Fn
  FnMut FnOnce From FromIterator Into IntoIterator Iterator None Ok Option Ord PartialEq PartialOrd Send
  Sized Some String Sync ToOwned ToString TryFrom TryInto Unpin Vec drop`;

const takesReturns = isRustType('function_item', 'closure_expression', 'async_block', 'gen_block');

function ownerTestFor(jump: Node): NodeTest | undefined {
  switch (jump.type) {
    case 'break_expression':
    case 'continue_expression': {
      const label = childOfType(jump, 'label')?.text;
      const labelOf = (owner: Node): string | undefined =>
        (rust(owner).label ?? childOfType(owner, 'label'))?.text;
      return (owner) =>
        takesReturns(owner) ||
        (label === undefined
          ? isLoop(owner)
          : (isLoop(owner) || owner.type === 'block') && labelOf(owner) === label);
    }
    case 'return_expression':
    case 'await_expression':
      return takesReturns;
    case 'try_expression':
      return (owner) => takesReturns(owner) || owner.type === 'try_block';
    default:
      return undefined;
  }
}

function effectOf({ type }: Node): 'call' | 'write' | undefined {
  if (type === 'call_expression' || type === 'macro_invocation' || type === 'await_expression') {
    return 'call';
  }
  return type === 'assignment_expression' || type === 'compound_assignment_expr'
    ? 'write'
    : undefined;
}

const OPTIONAL_FIELDS: Partial<Record<string, string>> = {
  alternative: 'the `else` branch',
  attributes: 'the attribute',
  return_type: 'the return type',
  trait: 'the trait',
  type_arguments: 'the type arguments',
  type_parameters: 'the type parameters',
};

const ITEMS_OF_LISTS: Partial<Record<RustType, string>> = {
  arguments: 'the argument',
  array_expression: 'the element',
  closure_parameters: 'the parameter',
  field_initializer_list: 'the field',
  parameters: 'the parameter',
  struct_pattern: 'the field',
  token_tree: 'the argument',
};

function nameOfOptionalPart(owner: Node, key: string): string | undefined {
  if (owner.type === 'let_declaration' && (key === 'of_type' || key === 'value')) {
    return key === 'value' ? 'the initial value' : 'the type';
  }
  return key === 'children' ? ITEMS_OF_LISTS[rust(owner).type] : OPTIONAL_FIELDS[key];
}

export const RUST_MEANING: MeaningGrammar = {
  standardNames: new Set(PRELUDE.split(/\s+/)),
  ownerTestFor,
  effectOf,
  isBranch: ({ parent, key }) =>
    (parent.type === 'match_block' && key === 'children') ||
    (parent.type === 'if_expression' && key !== 'condition' && key !== 'attributes'),
  parts: {
    keysOfElse: ['alternative'],
    itemsUnder: (owner, key) => plainList(owner, key).items,
    nameOfOptionalPart,
    holdsOwnParts: (owner, key) =>
      key === 'arguments' ||
      key === 'parameters' ||
      (key === 'body' && owner.type === 'struct_expression'),
    modifiersOf(node, isPassed) {
      if (node.type === 'compound_assignment_expr') {
        return [node.text];
      }
      return node.type === 'await_expression' && isPassed ? ['await'] : rustModifiersOf(node);
    },
    kindWords: new Set(RUST_MODIFIERS.keys()),
  },
  checks: [],
};
