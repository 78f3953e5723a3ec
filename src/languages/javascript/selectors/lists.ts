import type { FormCall } from '../../../core/query/compile/declaration';
import { listOperands } from '../../../core/query/compile/list-tests';
import type { ListDeclaration } from '../../../core/query/list';
import { itself, type Matcher, nodeMatcher } from '../../../core/query/match/matcher';
import type { NodeType } from '../../../core/tree/nodes';
import { listKey, type ListKind, listOf, ownerTypes } from '../syntax/lists';

/** The lists that a query can test, by the name of the selector for their items. */
export const LISTS: Record<ListKind, ListDeclaration> = {
  arg: declareList('arg', 'arguments'),
  el: declareList('el', 'elements'),
  prop: declareList('prop', 'properties'),
  attr: declareList('attr', 'attributes'),
  child: declareList('child', 'children'),
};

function declareList(kind: ListKind, plural: string): ListDeclaration {
  return {
    selector: kind,
    plural,
    isKeyed: kind === 'prop' || kind === 'attr',
    holdsArguments: kind === 'arg',
    isOwner: (node) => listKey(node, kind) !== undefined,
    listOn: (node) => listOf(node, kind),
  };
}

/** For a selector such as `arr`, whose node is a list and whose operands all test that list. */
export function compileListOwner(call: FormCall, kind: ListKind): Matcher {
  const items = listOperands(call, call.form.operands, LISTS[kind]);
  return nodeMatcher(ownerTypes(kind) as NodeType[], [[items, itself]]);
}
