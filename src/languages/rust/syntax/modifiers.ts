// Words such as `pub` and `async`.
import type { Node } from '../../../core/tree/nodes';
import { childrenIn, isRustType, rust } from './nodes';
import type { RustType } from './types';

/** In the order in which Rust asks for them, with the types of node that `:add` gives each to. */
export const RUST_MODIFIERS: ReadonlyMap<string, ReadonlySet<RustType>> = new Map([
  [
    'pub',
    new Set<RustType>([
      'function_item',
      'struct_item',
      'enum_item',
      'union_item',
      'const_item',
      'static_item',
      'type_item',
      'trait_item',
      'mod_item',
      'use_declaration',
      'field_declaration',
    ]),
  ],
  ['const', new Set<RustType>(['function_item'])],
  ['async', new Set<RustType>(['function_item', 'function_signature_item'])],
  ['unsafe', new Set<RustType>(['function_item', 'function_signature_item'])],
  ['mut', new Set<RustType>(['let_declaration'])],
]);

const isModifier = isRustType('visibility_modifier', 'function_modifiers', 'mutable_specifier');

export function rustModifiersOf(node: Node): string[] {
  const hasOwnWords =
    node.type === 'closure_expression' || node.type === 'impl_item' || node.type === 'trait_item';
  const holders = [...childrenIn(node).filter(isModifier), ...(hasOwnWords ? [rust(node)] : [])];
  return holders.flatMap(({ text }) => text.match(/pub|const|async|unsafe|mut|move/g) ?? []);
}
