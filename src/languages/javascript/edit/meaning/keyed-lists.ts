// Lists whose items have keys: the properties of an object, the attributes of a tag, and the
// members of a class or a type.
import { childAt, listAt, type Node, type NodeType } from '../../../../core/tree/nodes';
import { isSkipped } from '../../../../core/tree/skim';
import { propertyName } from '../../syntax/accesses';
import type { FlowType } from '../../syntax/estree';
import { nameOf } from '../../syntax/names';
import type { Comparison } from './comparison';

/** The field that holds the list, for each type of node that has one. */
const LIST_FIELDS: Partial<Record<NodeType, string>> = {
  ObjectExpression: 'properties',
  JSXOpeningElement: 'attributes',
  ClassBody: 'body',
  TSInterfaceBody: 'body',
  TSTypeLiteral: 'members',
  TSEnumBody: 'members',
  ObjectTypeAnnotation: 'properties',
};

/** The key of each of these is read as a name. */
const NAMED_ITEMS: ReadonlySet<NodeType | FlowType> = new Set([
  'JSXAttribute',
  'TSEnumMember',
  'ObjectTypeProperty',
]);

export function itemsOf(owner: Node): readonly Node[] {
  const key = LIST_FIELDS[owner.type];
  return key === undefined ? [] : (listAt(owner, key) as readonly Node[]);
}

export function keyNodeOf(item: Node): Node | undefined {
  return childAt(item, 'key') ?? childAt(item, 'name') ?? childAt(item, 'id');
}

/** Nothing, for a spread or a key that is computed. */
export function keyOf(item: Node): string | undefined {
  const name = NAMED_ITEMS.has(item.type) ? keyNodeOf(item) : undefined;
  return name ? nameOf(name) : propertyName(item);
}

/** The lists of the new file in which an item, or its key, was written or moved. */
export function listsWithChangedItems(comparison: Comparison): Node[] {
  const { pairing } = comparison;
  const isChanged = (item: Node): boolean => {
    const { start, end } = keyNodeOf(item) ?? item;
    return [start, end - 1].some(
      (offset) => pairing.oldOffsetOf(offset) === undefined || pairing.authorOf(offset),
    );
  };
  const touched = comparison.touchedAfter();
  const owners = touched.ofType(...(Object.keys(LIST_FIELDS) as NodeType[]));
  return owners.filter((owner) =>
    itemsOf(owner).some((item) => !isSkipped(item) && touched.touches(item) && isChanged(item)),
  );
}
