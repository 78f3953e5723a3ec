// All that a query asks about Python.
import { FieldTable } from '../../../core/grammar/selectors/common';
import type { SelectorRules } from '../../../core/grammar/selectors/language';
import type { SnippetReading } from '../../../core/grammar/selectors/snippet-parse';
import { itself } from '../../../core/query/match/matcher';
import { kindOperator, type NamesByType, snakeCase } from '../../../core/query/operators/kind';
import { lazy } from '../../../core/text/lazy';
import type { Node, NodeType } from '../../../core/tree/nodes';
import { namesBoundBy } from '../scopes/bindings';
import { importedItemsOf } from '../syntax/imports';
import { PYTHON_CHILDREN, PYTHON_SHAPE } from '../syntax/nodes';
import { PYTHON_EXPRESSION_SELECTORS, pythonKeywordMatcher } from './expressions';
import {
  DERIVED_LISTS,
  indexesOf,
  PYTHON_TYPES_WITH_LIST,
  pythonListUnder,
  pythonMainListOf,
} from './lists';
import { PYTHON_STATEMENT_SELECTORS } from './statements';

const fields = lazy(() => {
  const table = new FieldTable(['id', 'op', 'operator', 'value', 'kind', 'is_async'], {
    type: 'caught',
  });
  for (const [type, children] of Object.entries(PYTHON_CHILDREN)) {
    Object.entries(children).forEach(([key, count]) => table.add(type, key, count === 'list'));
  }
  for (const [key, types] of Object.entries(DERIVED_LISTS)) {
    types.forEach((type) => table.add(type, key, true));
  }
  return table.byName;
});

function kindNames(): NamesByType {
  return new Map(Object.keys(PYTHON_CHILDREN).map((type) => [type, [type, snakeCase(type)]]));
}

function isSeatedAt(...keys: readonly string[]): SnippetReading['standsAt'] {
  return (node, file) => keys.includes(file.seatOf(node)?.key ?? '');
}

const READINGS: readonly SnippetReading[] = [
  {
    name: 'property',
    example: 'size=$v',
    fragmentKinds: ['arguments', 'entries'],
    standsAt: ({ type }) => type === 'keyword' || type === 'entry',
  },
  {
    name: 'parameter',
    example: 'size: $T',
    fragmentKinds: ['parameters'],
    standsAt: isSeatedAt('parameters'),
  },
  {
    name: 'pattern',
    example: 'Point(x=$x)',
    fragmentKinds: ['pattern'],
    standsAt: isSeatedAt('pattern', 'patterns'),
  },
];

/** An operand that does not pass on a parameter or an imported name is tried on its name alone. */
function lookThrough(node: Node, throughAwait: boolean): Node | undefined {
  switch (node.type) {
    case 'arg':
      return node.arg;
    case 'alias':
      return node.name;
    case 'withitem':
      return node.context_expr;
    case 'decorator':
      return node.value;
    case 'Await':
      return throughAwait ? node.value : undefined;
    default:
      return undefined;
  }
}

function namesDeclaredBy(node: Node): Node[] {
  const imported = importedItemsOf(node).flatMap(({ local }) => local ?? []);
  const parameter = node.type === 'arg' && node.arg ? [node.arg] : [];
  return [...namesBoundBy(node).map(({ name }) => name), ...imported, ...parameter];
}

export const PYTHON_SELECTOR_RULES: SelectorRules = {
  shape: PYTHON_SHAPE,
  selectors: [...PYTHON_EXPRESSION_SELECTORS, ...PYTHON_STATEMENT_SELECTORS],
  keywordMatcher: pythonKeywordMatcher,
  snippets: {
    readings: READINGS,
    isClause: (key) => key === 'orelse' || key === 'finalbody',
    argumentsOfCall: (node) => (node.type === 'Call' ? node.call_args : []),
    isUnordered: (_owner, key) => key === 'entries' || key === 'names',
    listInField: indexesOf,
  },
  kindOperator: kindOperator(kindNames, 'Call'),
  fields,
  listUnder: pythonListUnder,
  mainListOf: pythonMainListOf,
  typesWithList: PYTHON_TYPES_WITH_LIST,
  typesByModifier: new Map([
    [
      'async',
      new Set<NodeType>([
        'FunctionDef',
        'AsyncFunctionDef',
        'For',
        'AsyncFor',
        'With',
        'AsyncWith',
      ]),
    ],
  ]),
  lookThrough,
  isCast: () => false,
  nameAlone: itself,
  ifType: 'If',
  conditionKey: 'test',
  namesDeclaredBy,
};
