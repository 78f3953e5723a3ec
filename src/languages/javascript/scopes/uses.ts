// From declarations to their uses, and what a use does with its variable.
import { entryOf, oncePer } from '../../../core/text/lazy';
import { contains } from '../../../core/text/range';
import { field, type Node, type NodeType } from '../../../core/tree/nodes';
import { type Seat, SourceFile, wholeOf } from '../../../core/tree/source-file';
import { memberOf } from '../syntax/accesses';
import { boundNames, declaredOrImportedNames } from '../syntax/declared-names';
import type { FlowType } from '../syntax/estree';
import { exportOf } from '../syntax/extents';
import { hasOwnThis, isCast, isClass, isFunction, isIdentifier, isLoop } from '../syntax/kinds';
import { nameOf, otherSideOfShorthand } from '../syntax/names';
import { walk } from '../syntax/walk';
import { type Binding, scopesOf } from './scopes';

/** The uses of a declaring name, or of all the names that a declaration or a pattern has. */
export function usesOf(node: Node, file: SourceFile): readonly Node[] {
  return declaredBy(node, file).flatMap(({ binding }) => binding.uses);
}

/** As `usesOf`, but a name that is declared with `export` counts as a use of itself. */
export function usesAndExportsOf(node: Node, file: SourceFile): readonly Node[] {
  return declaredBy(node, file).flatMap(({ name, binding }) =>
    isExported(binding, file) ? [name, ...binding.uses] : binding.uses,
  );
}

function declaredBy(node: Node, file: SourceFile): { name: Node; binding: Binding }[] {
  const names = [...namesDeclaredBy(wholeOf(node)), ...variableNaming(node, file)];
  return names.flatMap((name) => {
    const scopes = scopesOf(file);
    const binding = scopes.isUse(name) ? undefined : scopes.bindingOf(name);
    return binding ? { name, binding } : [];
  });
}

const undeclaredUsesIn = oncePer((file: SourceFile) => {
  const uses = new Map<string | undefined, Node[]>();
  for (const [use, binding] of scopesOf(file).allUses()) {
    if (!binding) {
      entryOf(uses, nameOf(use), () => []).push(use);
    }
  }
  return uses;
});

/** The uses of a name that the script does not declare. */
export function undeclaredUsesOf(name: string, file: SourceFile): readonly Node[] {
  return undeclaredUsesIn(file).get(name) ?? [];
}

/** The `f` of `const f = () => {}`, given the function. */
function variableNaming(node: Node, file: SourceFile): Node[] {
  const parent = isFunction(node) || isClass(node) ? file.parent(node) : undefined;
  return parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier'
    ? [parent.id]
    : [];
}

function namesDeclaredBy(node: Node): Node[] {
  switch (node.type) {
    case 'Identifier':
    case 'ArrayPattern':
    case 'AssignmentPattern':
    case 'ObjectPattern':
    case 'Property':
    case 'RestElement':
    case 'TSParameterProperty':
      return boundNames(node);
    case 'VariableDeclarator':
      return boundNames(node.id);
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return [node.local];
    case 'TSTypeParameter':
      return [node.name];
    default:
      return declaredOrImportedNames(node);
  }
}

/** Whether the node is a use that assigns, as `a` is in `a++`, `[a] = b` and `for (a of b)`. */
export function isWrittenUse(node: Node, file: SourceFile): boolean {
  if (node.type !== 'Identifier' || !scopesOf(file).isUse(node)) {
    return false;
  }
  for (let seat = file.seatOf(node); seat; seat = file.seatOf(seat.parent)) {
    if (!isPartOfTarget(seat, file)) {
      return assignsTo(seat);
    }
  }
  return false;
}

function isPartOfTarget({ parent, key }: Seat, file: SourceFile): boolean {
  switch (parent.type) {
    case 'ArrayPattern':
      return key === 'elements';
    case 'ObjectPattern':
      return key === 'properties';
    case 'RestElement':
      return key === 'argument';
    case 'AssignmentPattern':
      return key === 'left';
    case 'Property':
      return key === 'value' && file.parent(parent)?.type === 'ObjectPattern';
    default:
      return isCast(parent) && key === 'expression';
  }
}

function assignsTo({ parent, key }: Seat): boolean {
  const isAssignment = parent.type === 'AssignmentExpression' || isLoop(parent);
  return isAssignment ? key === 'left' : parent.type === 'UpdateExpression';
}

/** A name directly in one of these, or at the start of a dotted name there, is part of a type. */
const TYPE_HOLDERS: ReadonlySet<NodeType | FlowType> = new Set([
  'ClassImplements',
  'GenericTypeAnnotation',
  'InterfaceExtends',
  'TSClassImplements',
  'TSInterfaceHeritage',
  'TSTypePredicate',
  'TSTypeQuery',
  'TSTypeReference',
] as const);

export function isTypeUse(node: Node, file: SourceFile): boolean {
  const holder = node.type === 'Identifier' && file.ancestor(node, (above) => !memberOf(above));
  if (!holder) {
    return false;
  }
  const isTypeExport =
    holder.type === 'ExportSpecifier' &&
    [holder, file.parent(holder) ?? holder].some((each) => field(each, 'exportKind') === 'type');
  return (isTypeExport || TYPE_HOLDERS.has(holder.type)) && scopesOf(file).isUse(node);
}

/** A variable as something to compare: its binding, or its name if it is global. */
export function variableAt(node: Node, file: SourceFile): Binding | string | undefined {
  if (!isIdentifier(node)) {
    return undefined;
  }
  const scopes = scopesOf(file);
  return scopes.bindingOf(node) ?? (scopes.isUse(node) ? node.name : undefined);
}

/** For two nodes with the same code. Variables that are declared inside them do not count. */
export function sameVariables(first: Node, second: Node, file: SourceFile): boolean {
  const firstVariables = outerVariablesIn(first, file);
  const secondVariables = outerVariablesIn(second, file);
  return (
    firstVariables.size === secondVariables.size &&
    [...firstVariables].every((variable) => secondVariables.has(variable))
  );
}

/** A `this` stands for the function that gives it. */
function outerVariablesIn(root: Node, file: SourceFile): Set<unknown> {
  const variables = new Set<unknown>();
  walk(root, (node) => {
    const variable = variableAt(node, file);
    const isInner = typeof variable === 'object' && contains(root, variable.scope);
    if (variable && !isInner) {
      variables.add(variable);
    }
    if (node.type === 'ThisExpression') {
      variables.add(file.ancestor(node, hasOwnThis));
    }
    return true;
  });
  return variables;
}

/** Whether its declaration has `export` before it. In `export { a }`, the `a` is a use. */
export function isExported({ declarations }: Binding, file: SourceFile): boolean {
  return declarations.some(({ node, isParameter }) => {
    const statement = node.type === 'VariableDeclarator' ? (file.parent(node) ?? node) : node;
    return !isParameter && exportOf(statement, file) !== undefined;
  });
}

/** The identifier at an offset. Of the two in a shorthand such as `{ a }`, it is the variable. */
export function variableNodeAt(offset: number, file: SourceFile): Node {
  const node = file.nodeAt(offset);
  return variableAt(node, file) ? node : (otherSideOfShorthand(node, file) ?? node);
}
