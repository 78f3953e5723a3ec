// Small questions about Rust's nodes.
import type { ListKind } from '../../../core/grammar/syntax/grammar';
import type { Node } from '../../../core/tree/nodes';
import { childrenIn, isRustType, rust, type RustNode } from './nodes';
import type { RustType } from './types';

export const NAME_TYPES: readonly RustType[] = [
  'identifier',
  'type_identifier',
  'field_identifier',
  'shorthand_field_identifier',
  'primitive_type',
  'self',
  'super',
  'crate',
];

export const isRustName = isRustType(...NAME_TYPES);
export const isPath = isRustType('scoped_identifier', 'scoped_type_identifier');
export const isRustFunction = isRustType(
  'function_item',
  'function_signature_item',
  'closure_expression',
);
export const isExpressionStatement = isRustType('expression_statement', 'tail_expression');
export const holdsStatements = isRustType('source_file', 'block', 'declaration_list');

export const isItem = isRustType(
  'associated_type',
  'const_item',
  'enum_item',
  'extern_crate_declaration',
  'foreign_mod_item',
  'function_item',
  'function_signature_item',
  'impl_item',
  'macro_definition',
  'mod_item',
  'static_item',
  'struct_item',
  'trait_item',
  'type_item',
  'union_item',
  'use_declaration',
);

/** At the start of a statement, one of these ends it, with no `;`. */
export const endsWithBlock = isRustType(
  'async_block',
  'block',
  'const_block',
  'for_expression',
  'gen_block',
  'if_expression',
  'loop_expression',
  'match_expression',
  'try_block',
  'unsafe_block',
  'while_expression',
);

export const isLoop = isRustType('for_expression', 'while_expression', 'loop_expression');

export function isRustStatement(node: Node): boolean {
  return (
    isExpressionStatement(node) ||
    isItem(node) ||
    node.type === 'let_declaration' ||
    node.type === 'empty_statement' ||
    node.type === 'Neighbours'
  );
}

export function expressionOfStatement(node: Node): RustNode | undefined {
  return isExpressionStatement(node) ? childrenIn(node)[0] : undefined;
}

export function rustNameOf(node: Node): string | undefined {
  if (!isRustName(node)) {
    return undefined;
  }
  const { text } = rust(node);
  return text.startsWith('r#') ? text.slice('r#'.length) : text;
}

/** The last name of `a::b::c` or of `a.b.c`, or the name that the node is. */
export function lastNameOf(node: Node): RustNode | undefined {
  if (node.type === 'field_expression') {
    return node.field;
  }
  if (isPath(node)) {
    return rust(node).name;
  }
  return isRustName(node) ? rust(node) : undefined;
}

export function isCapitalised(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

export function isToken(node: Node): boolean {
  return rust(node).isToken === true;
}

export function childOfType(node: Node, type: RustType): RustNode | undefined {
  return childrenIn(node).find((child) => child.type === type);
}

/** `..` and `..base` stand for any number of items. */
export const isRest = isRustType('base_field_initializer', 'remaining_field_pattern');

const hasCommas = isRustType(
  'arguments',
  'array_expression',
  'closure_parameters',
  'enum_variant_list',
  'field_declaration_list',
  'field_initializer_list',
  'parameters',
  'slice_pattern',
  'struct_pattern',
  'token_tree',
  'tuple_expression',
  'tuple_pattern',
  'tuple_struct_pattern',
  'tuple_type',
  'type_arguments',
  'type_parameters',
  'use_list',
  'where_clause',
);

export function rustListKindOf(owner: Node, key: string): ListKind | undefined {
  if (
    key === 'attributes' ||
    (key === 'children' && (holdsStatements(owner) || owner.type === 'match_block'))
  ) {
    return 'lines';
  }
  // `[0; n]` and tokens are no lists.
  const isList = key === 'children' && hasCommas(owner) && !rust(owner).length && !isToken(owner);
  return isList ? 'commas' : undefined;
}

export function keyOfField(item: Node): Node | undefined {
  if (item.type === 'field_initializer' || item.type === 'shorthand_field_initializer') {
    return item.field;
  }
  return item.type === 'field_pattern' ? item.name : undefined;
}

export function valueOfField(item: Node): Node | undefined {
  switch (item.type) {
    case 'field_initializer':
    case 'shorthand_field_initializer':
      return item.value;
    case 'field_pattern':
      return item.pattern;
    case 'base_field_initializer':
      return item.children[0];
    default:
      return undefined;
  }
}

const COMPARISONS: ReadonlySet<string> = new Set(['==', '!=', '<', '<=', '>', '>=']);

export function isComparison(node: Node | undefined): boolean {
  return node?.type === 'binary_expression' && COMPARISONS.has(node.text);
}

/** The words that are a name in no edition. */
export const RUST_KEYWORDS: ReadonlySet<string> = new Set(
  `abstract as become box break const continue do else enum extern false final fn for if impl in let loop
  macro match mod move mut override priv pub ref return static struct trait true type typeof unsized use
  virtual where while yield`.split(/\s+/),
);
