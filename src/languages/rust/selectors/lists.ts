// The lists that a query can test. In Rust's trees each list is the `children` of a node of its
// own.
import { declareListOf } from '../../../core/grammar/selectors/common';
import { plainList } from '../../../core/grammar/syntax/grammar';
import type { List, ListDeclaration } from '../../../core/query/list';
import { childAt, type Node } from '../../../core/tree/nodes';
import { wholeOf } from '../../../core/tree/source-file';
import { isToken } from '../syntax/kinds';
import { isRustType, rust } from '../syntax/nodes';
import type { RustType } from '../syntax/types';

/**
 * `holders` are the types of that node. `via` has the field that leads to it from a selected one.
 */
function listHeldBy(
  holders: readonly RustType[],
  via: Partial<Record<RustType, string>>,
): (node: Node) => List | undefined {
  const isHolder = isRustType(...holders);
  return (node) => {
    const key = via[rust(node).type];
    const holder = key === undefined ? wholeOf(node) : childAt(node, key);
    return holder && isHolder(holder) ? plainList(holder, 'children') : undefined;
  };
}

const TO_ARGUMENTS = {
  call_expression: 'arguments',
  macro_invocation: 'arguments',
  function_item: 'parameters',
  function_signature_item: 'parameters',
  closure_expression: 'parameters',
};
const TO_BODY = {
  struct_expression: 'body',
  struct_item: 'body',
  enum_item: 'body',
  impl_item: 'body',
  trait_item: 'body',
  mod_item: 'body',
};

const ARGUMENT_HOLDERS: readonly RustType[] = [
  'arguments',
  'token_tree',
  'parameters',
  'closure_parameters',
];
const FIELD_HOLDERS: readonly RustType[] = ['field_initializer_list', 'struct_pattern'];

const argumentsIn = listHeldBy(ARGUMENT_HOLDERS, TO_ARGUMENTS);

export const RUST_ARGUMENTS: ListDeclaration = declareListOf('arg', 'arguments', (node) =>
  isToken(node) ? undefined : argumentsIn(node),
);
export const RUST_ELEMENTS: ListDeclaration = declareListOf(
  'el',
  'elements',
  listHeldBy(['array_expression', 'tuple_expression', 'slice_pattern'], {}),
);
export const RUST_FIELDS: ListDeclaration = declareListOf(
  'prop',
  'fields',
  listHeldBy(FIELD_HOLDERS, TO_BODY),
);

export const rustMainListOf: (node: Node) => List | undefined = listHeldBy(
  [
    ...ARGUMENT_HOLDERS,
    ...FIELD_HOLDERS,
    'array_expression',
    'slice_pattern',
    'field_declaration_list',
    'enum_variant_list',
    'declaration_list',
  ],
  { ...TO_ARGUMENTS, ...TO_BODY },
);

export const RUST_TYPES_WITH_LIST: ReadonlySet<string> = new Set([
  ...Object.keys({ ...TO_ARGUMENTS, ...TO_BODY }),
  'array_expression',
  'slice_pattern',
  'struct_pattern',
]);
