// Which fields each type of node has. That is read from the grammar, and then adjusted.
import { ShapeByType } from '../../../core/grammar/syntax/shape';
import { lazy } from '../../../core/text/lazy';
import type { TreeShape } from '../../../core/tree/shape';
import { type NodeTypeInfo, treeSitterBundle } from './tree-sitter';
import type { RustType } from './types';

/** `type` is the name of every node's own type. */
export const RENAMED_FIELDS: Readonly<Record<string, string>> = { type: 'of_type' };

/** These have their text, and no children. */
export const LEAF_TYPES: ReadonlySet<string> = new Set<RustType>([
  '_',
  'boolean_literal',
  'char_literal',
  'crate',
  'field_identifier',
  'float_literal',
  'fragment_specifier',
  'identifier',
  'integer_literal',
  'label',
  'lifetime',
  'metavariable',
  'mutable_specifier',
  'primitive_type',
  'raw_string_literal',
  'self',
  'shebang',
  'shorthand_field_identifier',
  'string_literal',
  'super',
  'type_identifier',
]);

const NOT_IN_TREES: ReadonlySet<string> = new Set<RustType>([
  'block_comment',
  'doc_comment',
  'escape_sequence',
  'inner_doc_comment_marker',
  'line_comment',
  'outer_doc_comment_marker',
  'parenthesized_expression',
  'string_content',
]);

const ADJUSTED_KEYS: Partial<Record<RustType, readonly string[]>> = {
  _: [],
  block: ['label', 'children'],
  field_initializer: ['field', 'value'],
  shorthand_field_initializer: ['field', 'value'],
  macro_invocation: ['macro', 'arguments'],
  match_arm: ['pattern', 'value'],
  ordered_field_declaration_list: ['children'],
  tail_expression: ['children'],
  token_tree: ['children', 'length'],
};

function keysOf({ type, fields = {}, children }: NodeTypeInfo): string[] {
  const named = Object.keys(fields)
    .filter((name) => name !== 'operator')
    .map((name) => RENAMED_FIELDS[name] ?? name);
  return LEAF_TYPES.has(type) ? [] : [...named, ...(children ? ['children'] : [])];
}

export const rustKeysByType: () => ReadonlyMap<string, readonly string[]> = lazy(() => {
  const inTrees = treeSitterBundle().nodeTypes.filter(
    ({ type, named, subtypes }) => named && !subtypes && !NOT_IN_TREES.has(type),
  );
  const own = inTrees.map((info) => [info.type, keysOf(info)] as const);
  return new Map(
    [...own, ...Object.entries(ADJUSTED_KEYS)].map(([type, keys]) => [
      type,
      ['attributes', ...keys],
    ]),
  );
});

export const RUST_SHAPE: TreeShape = new ShapeByType(rustKeysByType);
