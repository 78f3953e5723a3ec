// Which kind of code stands at each place of a tree.
import type { Node } from '../../../core/tree/nodes';
import type { Seat } from '../../../core/tree/source-file';
import { rust } from '../syntax/nodes';
import type { RustType } from '../syntax/types';
import type { RustFragmentKind } from './fragments';

type KindsByPlace = Partial<Record<string, readonly RustFragmentKind[]>>;

const OF_CHILDREN: Partial<Record<RustType, readonly RustFragmentKind[]>> = {
  source_file: ['statements'],
  block: ['statements'],
  declaration_list: ['statements'],
  expression_statement: ['expression', 'statements'],
  tail_expression: ['expression', 'statements'],
  match_block: ['arms'],
  field_initializer_list: ['fields'],
  struct_pattern: ['field patterns'],
  field_declaration_list: ['field declarations'],
  enum_variant_list: ['variants'],
  parameters: ['parameters'],
  closure_parameters: ['closure parameters'],
  type_parameters: ['type parameters'],
  where_clause: ['where predicates'],
  use_list: ['use items'],
  attribute_item: ['attribute'],
  inner_attribute_item: ['attribute'],
  let_chain: ['condition'],
  bounded_type: ['type'],
  bracketed_type: ['type'],
  ordered_field_declaration_list: ['type'],
  trait_bounds: ['type'],
  tuple_type: ['type'],
  type_arguments: ['type'],
  captured_pattern: ['pattern'],
  match_pattern: ['pattern'],
  mut_pattern: ['pattern'],
  or_pattern: ['pattern'],
  ref_pattern: ['pattern'],
  reference_pattern: ['pattern'],
  slice_pattern: ['pattern'],
  tuple_pattern: ['pattern'],
  tuple_struct_pattern: ['pattern'],
};

const BY_KEY: KindsByPlace = {
  attributes: ['attributes'],
  of_type: ['type', 'expression'],
  return_type: ['type'],
  default_type: ['type'],
  element: ['type'],
  trait: ['type'],
  pattern: ['pattern'],
  condition: ['expression', 'condition'],
  argument: ['use items'],
  body: ['expression', 'statements'],
  consequence: ['expression', 'statements'],
};

/** In the order in which they are tried. */
export function rustFragmentKindsAt({ parent, key }: Seat): readonly RustFragmentKind[] {
  if (parent.type === 'match_arm' && key === 'value') {
    return ['expression', 'statements'];
  }
  return (key === 'children' ? OF_CHILDREN[rust(parent).type] : BY_KEY[key]) ?? ['expression'];
}

const BY_OWN_TYPE: Partial<Record<RustType, readonly RustFragmentKind[]>> = {
  match_pattern: ['guarded pattern'],
  else_clause: ['else clause'],
  arguments: ['arguments'],
  visibility_modifier: ['modifiers'],
  function_modifiers: ['modifiers'],
  lifetime: ['type'],
  type_identifier: ['type', 'expression'],
};

export function rustFragmentKindsFor(
  node: Node | undefined,
  seat: Seat,
): readonly RustFragmentKind[] {
  return (node && BY_OWN_TYPE[rust(node).type]) ?? rustFragmentKindsAt(seat);
}
