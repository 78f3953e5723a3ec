// Which names a statement or a pattern gives a value to.
import { childAt, type Node } from '../../../core/tree/nodes';
import { identifierOf, isUnpacking } from '../syntax/kinds';

/** A name that gets a value, with the code for that value if it is plain to see. */
export interface Assigned {
  readonly name: Node;
  readonly value: Node | undefined;
}

/** In `a, b = 1, 2`, each name gets its own part. */
function assignedBy(target: Node, value: Node | undefined): Assigned[] {
  if (target.type === 'Name') {
    return [{ name: target, value }];
  }
  if (target.type === 'Starred') {
    return assignedBy(target.value, undefined);
  }
  if (target.type !== 'Tuple' && target.type !== 'List') {
    return [];
  }
  const parts = value?.type === 'Tuple' || value?.type === 'List' ? value.elts : [];
  const areInStep =
    parts.length === target.elts.length && ![...parts, ...target.elts].some(isUnpacking);
  return target.elts.flatMap((part, index) =>
    assignedBy(part, areInStep ? parts[index] : undefined),
  );
}

/** The names that the node itself binds, leaving aside imports and parameters. */
export function namesBoundBy(node: Node): Assigned[] {
  switch (node.type) {
    case 'Assign':
      return node.targets.flatMap((target) => assignedBy(target, node.value));
    case 'AnnAssign':
    case 'NamedExpr':
      return assignedBy(node.target, node.value);
    case 'For':
    case 'AsyncFor':
    case 'comprehension':
      return assignedBy(node.target, undefined);
    case 'withitem':
      return node.optional_vars ? assignedBy(node.optional_vars, undefined) : [];
    case 'FunctionDef':
    case 'AsyncFunctionDef':
    case 'ClassDef':
      // A decorator may give anything in place of the definition.
      return [{ name: node.name, value: node.decorator_list.length === 0 ? node : undefined }];
    case 'TypeAlias':
    case 'ExceptHandler':
    case 'MatchAs':
    case 'MatchStar': {
      const name = childAt(node, 'name');
      const isWildcard = node.type !== 'ExceptHandler' && name && identifierOf(name) === '_';
      return name && !isWildcard ? [{ name, value: undefined }] : [];
    }
    default:
      return [];
  }
}

/** `a += 1` and `del a` need the variable to be there, and make it local all the same. */
export function namesChangedBy(node: Node): Node[] {
  if (node.type === 'AugAssign') {
    return node.target.type === 'Name' ? [node.target] : [];
  }
  const targets = node.type === 'Delete' ? node.targets : [];
  return targets.flatMap((target) => assignedBy(target, undefined)).map(({ name }) => name);
}
