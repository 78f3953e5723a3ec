// All that a query asks about Rust.
import { FieldTable } from '../../../core/grammar/selectors/common';
import type { SelectorRules } from '../../../core/grammar/selectors/language';
import type { SnippetReading } from '../../../core/grammar/selectors/snippet-parse';
import { withoutPrefix } from '../../../core/grammar/syntax/extents';
import { plainList } from '../../../core/grammar/syntax/grammar';
import { kindOperator, type NamesByType } from '../../../core/query/operators/kind';
import { lazy } from '../../../core/text/lazy';
import type { Node } from '../../../core/tree/nodes';
import type { Seat } from '../../../core/tree/source-file';
import { rustFragmentKindsAt } from '../parse/places';
import { declaredNameOf, namesBoundByPattern } from '../scopes/patterns';
import { useItemsOf } from '../syntax/imports';
import { keyOfField } from '../syntax/kinds';
import { RUST_MODIFIERS } from '../syntax/modifiers';
import { childrenIn, rust } from '../syntax/nodes';
import { RENAMED_FIELDS, RUST_SHAPE, rustKeysByType } from '../syntax/shape';
import { RUST_EXPRESSION_SELECTORS, rustKeywordMatcher } from './expressions';
import { RUST_ITEM_SELECTORS } from './items';
import { RUST_FIELDS, RUST_TYPES_WITH_LIST, rustMainListOf } from './lists';

const fields = lazy(() => {
  const table = new FieldTable(['text'], RENAMED_FIELDS);
  for (const [type, keys] of rustKeysByType()) {
    keys.forEach((key) => table.add(type, key, key === 'children' || key === 'attributes'));
  }
  return table.withSynonym('operator', 'text');
});

function kindNames(): NamesByType {
  return new Map([...rustKeysByType().keys()].map((type) => [type, [type]]));
}

const isTypeSeat = (seat: Seat | undefined): boolean =>
  seat !== undefined && rustFragmentKindsAt(seat).includes('type');

const READINGS: readonly SnippetReading[] = [
  {
    name: 'type',
    example: 'Vec<$T>',
    fragmentKinds: ['type'],
    standsAt: (node, file) => isTypeSeat(file.seatOf(node)),
  },
  {
    name: 'pattern',
    example: 'Some($x)',
    fragmentKinds: ['pattern'],
    standsAt(node, file) {
      const seat = file.seatOf(node);
      return seat !== undefined && rustFragmentKindsAt(seat).includes('pattern');
    },
  },
  {
    name: 'property',
    example: 'size: $v',
    fragmentKinds: ['fields', 'field patterns'],
    standsAt: (node) => keyOfField(node) !== undefined,
  },
  {
    name: 'parameter',
    example: 'size: $T',
    fragmentKinds: ['parameters'],
    standsAt: ({ type }) => type === 'parameter' || type === 'self_parameter',
  },
  {
    name: 'attribute',
    example: '#[derive($$$traits)]',
    fragmentKinds: ['attributes'],
    standsAt: ({ type }) => type === 'attribute_item',
  },
];

/** What an operand tests next: the `f` of `f::<T>`, or the name of a parameter. */
function lookThrough(node: Node, throughAwait: boolean): Node | undefined {
  switch (node.type) {
    case 'generic_function':
      return node.function;
    case 'generic_type':
      return node.of_type;
    case 'parameter':
      return node.pattern;
    case 'self_parameter':
    case 'mut_pattern':
      return node.children.at(-1);
    case 'match_pattern':
      return node.children[0];
    case 'await_expression':
      return throughAwait ? node.children[0] : undefined;
    default:
      return undefined;
  }
}

function namesDeclaredBy(node: Node): Node[] {
  const imported = useItemsOf(node).flatMap(({ local }) => local ?? []);
  const name = declaredNameOf(rust(node));
  return [...(name ? [name] : []), ...imported, ...namesBoundByPattern(rust(node).pattern)];
}

export const RUST_SELECTOR_RULES: SelectorRules = {
  shape: RUST_SHAPE,
  selectors: [...RUST_EXPRESSION_SELECTORS, ...RUST_ITEM_SELECTORS],
  keywordMatcher: rustKeywordMatcher,
  snippets: {
    readings: READINGS,
    argumentsOfCall: (node) => (node.type === 'call_expression' ? childrenIn(node.arguments) : []),
    isUnordered: (owner, key) =>
      key === 'children' && (RUST_FIELDS.isOwner(owner) || owner.type === 'use_list'),
  },
  kindOperator: kindOperator(kindNames, 'call_expression'),
  fields,
  listUnder: plainList,
  mainListOf: rustMainListOf,
  typesWithList: RUST_TYPES_WITH_LIST,
  typesByModifier: RUST_MODIFIERS,
  lookThrough,
  isCast: ({ type }) => type === 'generic_function' || type === 'generic_type',
  // An item is selected without its attributes, so that they stay when it is replaced.
  nameAlone: (node, file) => withoutPrefix(node, 'attributes', file),
  ifType: 'if_expression',
  conditionKey: 'condition',
  namesDeclaredBy,
};
