// The names that a pattern or a statement declares, read off the tree without scopes.
import { childAt, listAt, type Node } from '../../../core/tree/nodes';
import { isStatement } from './kinds';

/** Where a pattern holds one other: `{ key: a }`, `a = 1`, `...a` and `private a`. */
const INNER_PATTERN_KEYS: readonly string[] = ['value', 'left', 'argument', 'parameter'];

/** The `a` and `c` of the pattern `{ a, b: [c = 1] }`. */
export function boundNames(pattern: Node | null | undefined): Node[] {
  if (!pattern) {
    return [];
  }
  if (pattern.type === 'Identifier') {
    return [pattern];
  }
  const items = [...listAt(pattern, 'properties'), ...listAt(pattern, 'elements')];
  const inner = INNER_PATTERN_KEYS.map((key) => childAt(pattern, key));
  return [...items, ...inner].flatMap(boundNames);
}

/** The names that a statement declares, whether it is exported or not. An import gives none. */
export function declaredNames(statement: Node): Node[] {
  const declaration = childAt(statement, 'declaration') ?? statement;
  if (declaration.type === 'VariableDeclaration') {
    return declaration.declarations.flatMap(({ id }) => boundNames(id));
  }
  const name = isStatement(declaration) ? childAt(declaration, 'id') : undefined;
  return name ? [name] : [];
}

/**
 * The identifiers that a statement declares or imports. Unlike `declaredNames`, it leaves out the
 * names of `declare module "m"` and `namespace A.B`, which are no identifiers.
 */
export function declaredOrImportedNames(statement: Node): Node[] {
  const declaration = childAt(statement, 'declaration') ?? statement;
  if (declaration.type === 'ImportDeclaration') {
    return declaration.specifiers.map(({ local }) => local);
  }
  if (declaration.type === 'VariableDeclaration') {
    return declaredNames(declaration);
  }
  const id = childAt(declaration, 'id');
  return id?.type === 'Identifier' ? [id] : [];
}
