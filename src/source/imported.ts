// Which export of which module a piece of code uses.
import type { Node } from './nodes';
import { initialValue, referencesOf } from './references';
import { scopesOf } from './scopes';
import type { SourceFile } from './source-file';
import { accessOf, isString, keyName, withoutCasts } from './syntax';

export interface Imported {
  /** The string that names the module. */
  readonly source: Node;
  /** A whole `require("m")` is both `default` and `*`. */
  readonly names: readonly string[];
}

export const WHOLE_MODULE = ['default', '*'];

/** The exported name that a specifier takes. */
export function importedName(specifier: Node): string | undefined {
  if (specifier.type === 'ImportSpecifier') return keyName(specifier.imported, false);
  if (specifier.type === 'ImportDefaultSpecifier') return 'default';
  return specifier.type === 'ImportNamespaceSpecifier' ? '*' : undefined;
}

/** The module that `require("m")` names, whatever `require` is there. */
export function requiredSource(node: Node): Node | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier' || node.callee.name !== 'require')
    return undefined;
  const [source, ...rest] = node.arguments;
  return source && isString(source) && rest.length === 0 ? source : undefined;
}

/** With `followsAliases`, the namespace in `ns.f` may be a variable that was given the real one. */
export function importedBy(use: Node, file: SourceFile, followsAliases: boolean = false): Imported | undefined {
  return resolve(use, file, followsAliases, new Set());
}

function resolve(use: Node, file: SourceFile, followsAliases: boolean, visited: Set<Node>): Imported | undefined {
  const node = withoutCasts(use);
  if (visited.has(node)) return undefined;
  visited.add(node);
  const access = accessOf(node);
  if (access) {
    const name = keyName(access.property, access.computed);
    // `ns.f.g` is no export, and stopping here keeps a long chain cheap.
    const object = followsAliases ? referencesOf(file).end(access.object) : withoutCasts(access.object);
    const module = name === undefined || accessOf(object) ? undefined : resolve(object, file, followsAliases, visited);
    return name !== undefined && module?.names.includes('*') ? { source: module.source, names: [name] } : undefined;
  }
  if (node.type === 'AwaitExpression' && node.argument.type === 'ImportExpression') {
    return isString(node.argument.source) ? { source: node.argument.source, names: ['*'] } : undefined;
  }
  if (node.type === 'CallExpression') {
    const source = requiredSource(node);
    return source && isRealRequire(node.callee, file) ? { source, names: WHOLE_MODULE } : undefined;
  }
  if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return undefined;
  const binding = scopesOf(file).isUse(node) ? scopesOf(file).bindingOf(node) : undefined;
  if (!binding) return undefined;
  for (const { node: declarer } of binding.declarations) {
    const [name, statement] = [importedName(declarer), file.parent(declarer)];
    if (name !== undefined && statement?.type === 'ImportDeclaration')
      return { source: statement.source, names: [name] };
    if (
      declarer.type === 'TSImportEqualsDeclaration' &&
      declarer.moduleReference.type === 'TSExternalModuleReference'
    ) {
      return { source: declarer.moduleReference.expression, names: WHOLE_MODULE };
    }
  }
  const value = initialValue(binding, file);
  // `const g = f` makes an alias, which is for `:ref` to follow.
  return value && withoutCasts(value).type !== 'Identifier' ? resolve(value, file, followsAliases, visited) : undefined;
}

function isRealRequire(callee: Node, file: SourceFile): boolean {
  const binding = scopesOf(file).bindingOf(callee);
  const value = binding && initialValue(binding, file);
  return !binding || (value?.type === 'CallExpression' && /\bcreateRequire$/.test(file.slice(value.callee)));
}
