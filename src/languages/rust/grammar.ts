import type { Grammar } from '../../core/grammar/syntax/grammar';
import { Families } from '../../core/grammar/syntax/shape';
import { isComment, type Node } from '../../core/tree/nodes';
import { RUST_FRAGMENTS } from './parse/fragments';
import { parseRust } from './parse/parse';
import { rustScopesOf } from './scopes/scopes';
import { RUST_IMPORT_SYNTAX } from './syntax/imports';
import {
  expressionOfStatement,
  isRest,
  isRustFunction,
  isRustStatement,
  isToken,
  keyOfField,
  NAME_TYPES,
  rustListKindOf,
  rustNameOf,
  valueOfField,
} from './syntax/kinds';
import { isRustType, rust } from './syntax/nodes';
import { literalValueOf, RUST_STRINGS } from './syntax/strings';

/** Two spellings of one string or one number are the same code. A number's type counts. */
function ownTextOf(node: Node): string {
  if (isComment(node)) {
    return node.value;
  }
  const own = rust(node);
  if (own.stringPart) {
    return `${own.stringPart.isBytes ? own.text.charAt(0) : ''}"${literalValueOf(own) ?? ''}`;
  }
  return own.type === 'integer_literal'
    ? own.text.replaceAll('_', '')
    : (rustNameOf(node) ?? own.text);
}

export const RUST_GRAMMAR: Grammar = {
  name: 'rust',
  title: 'Rust',
  parse: parseRust,
  fragments: RUST_FRAGMENTS,
  strings: RUST_STRINGS,
  nameOf: rustNameOf,
  isLiteral: isRustType(
    'boolean_literal',
    'char_literal',
    'float_literal',
    'integer_literal',
    'raw_string_literal',
    'string_literal',
  ),
  isStatement: isRustStatement,
  expressionOf: expressionOfStatement,
  isFunction: isRustFunction,
  isSpread: isRest,
  isNamedItem: () => false,
  isToken,
  families: new Families([
    NAME_TYPES,
    ['scoped_identifier', 'scoped_type_identifier'],
    ['generic_type', 'generic_type_with_turbofish'],
    ['field_initializer', 'shorthand_field_initializer'],
    ['string_literal', 'raw_string_literal'],
  ]),
  ownTextOf,
  listKindOf: rustListKindOf,
  keyOf: keyOfField,
  valueOf: valueOfField,
  prefixKey: 'attributes',
  scopesOf: rustScopesOf,
  imports: RUST_IMPORT_SYNTAX,
};
