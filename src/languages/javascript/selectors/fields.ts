// The names that `:field` takes: those of ESTree's children, and of its flags and words.
import type { FieldDeclaration } from '../../../core/query/node-rules';
import { entryOf, lazy } from '../../../core/text/lazy';
import type { Node } from '../../../core/tree/nodes';
import { babelTypes } from '../packages';
import { separatorOf } from '../punctuation/separators';
import { childKeys, ESTREE_TYPES } from '../syntax/walk';

/** A field with one of these names always holds a list. */
const LIST_KEYS: ReadonlySet<string> = new Set([
  'arguments',
  'attributes',
  'callProperties',
  'cases',
  'children',
  'declarations',
  'decorators',
  'elements',
  'elementTypes',
  'expressions',
  'extends',
  'implements',
  'indexers',
  'internalSlots',
  'members',
  'mixins',
  'parameters',
  'params',
  'properties',
  'quasis',
  'specifiers',
  'types',
]);

const WORD_KEYS: readonly string[] = [
  'abstract',
  'accessibility',
  'asserts',
  'async',
  'await',
  'computed',
  'const',
  'declare',
  'definite',
  'delegate',
  'directive',
  'exportKind',
  'generator',
  'global',
  'importKind',
  'kind',
  'method',
  'name',
  'operator',
  'optional',
  'override',
  'prefix',
  'readonly',
  'selfClosing',
  'shorthand',
  'static',
  'value',
];

interface OpenField extends FieldDeclaration {
  readonly nodeOwners: Set<string>;
  readonly listOwners: Set<string>;
}

export const fields: () => ReadonlyMap<string, FieldDeclaration> = lazy(() => {
  const byName = new Map<string, OpenField>();
  const fieldNamed = (name: string): OpenField =>
    entryOf(byName, name, () => ({
      name,
      nodeOwners: new Set(),
      listOwners: new Set(),
      mayBeWord: WORD_KEYS.includes(name),
    }));

  WORD_KEYS.forEach(fieldNamed);
  for (const [type, keys] of childKeysByType()) {
    for (const key of keys) {
      const { nodeOwners, listOwners } = fieldNamed(key);
      // Only the type is read, to tell the `body` of a block from that of a loop.
      const isList = LIST_KEYS.has(key) || separatorOf({ type } as Node, key) !== undefined;
      (isList ? listOwners : nodeOwners).add(type);
    }
  }
  return byName;
});

function childKeysByType(): [type: string, keys: readonly string[]][] {
  const { FLOW_TYPES, VISITOR_KEYS } = babelTypes();
  const estreeTypes = ESTREE_TYPES.filter((type) => type !== 'ChainExpression');
  return [
    ...estreeTypes.map((type): [string, readonly string[]] => [type, childKeys({ type } as Node)]),
    ...FLOW_TYPES.map((type): [string, readonly string[]] => [type, VISITOR_KEYS[type] ?? []]),
  ];
}
