// Which export of which module some code uses. It is a short form of what `routes.ts` works out.
import { oncePer } from '../../../core/text/lazy';
import { childAt, field, type Node, type NodeOf, type NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { referencesOf } from '../scopes/references';
import { scopesOf } from '../scopes/scopes';
import { memberOf } from '../syntax/accesses';
import { withoutCasts } from '../syntax/operands';
import { lookUpIn } from './name-lookup';
import { OWN_EXPORTS, type Route, Routes, routesOf } from './routes';

export interface ImportedExport {
  /** The code that names the module. It need not be a string literal. */
  readonly source: Node;
  /** The module, as that code spells it. */
  readonly module: string;
  /** A whole `require("m")` is both `default` and `*`. */
  readonly names: readonly string[];
}

/** The exported names that a route stands for. One that goes on, as `ns.f.g` does, has none. */
export function exportedNames({ source, path, isRequired }: Route): readonly string[] {
  if (source === OWN_EXPORTS || path.length > 1) {
    return [];
  }
  if (path.length === 1) {
    return path;
  }
  return isRequired ? ['default', '*'] : ['*'];
}

const routesThroughAliases = oncePer(
  (file: SourceFile) => new Routes(file, lookUpIn(file), (owner) => referencesOf(file).end(owner)),
);

function routesFor(file: SourceFile, followsAliases: boolean): Routes {
  return followsAliases ? routesThroughAliases(file) : routesOf(file);
}

/** With `followsAliases`, the namespace in `ns.f` may be a variable that was given the real one. */
export function importedBy(
  use: Node,
  file: SourceFile,
  followsAliases: boolean = false,
): ImportedExport | undefined {
  const node = withoutCasts(use);
  const route = routesFor(file, followsAliases).ofValue(node);
  return route?.sourceNode && !isDeclaringName(node, file)
    ? exportWithNames(route, exportedNames(route))
    : undefined;
}

/**
 * Like `importedBy`, but it also takes a property of the default import, such as `fs.exists`, and
 * the type `import("m").T`.
 */
export function exportReachedBy(
  use: Node,
  file: SourceFile,
  followsAliases: boolean = false,
): ImportedExport | undefined {
  const node = withoutCasts(use);
  const routes = routesFor(file, followsAliases);
  if (node.type === 'TSImportType') {
    const route = routes.loadedBy(node);
    const name = firstQualifierOf(node);
    return exportAlong(route && name ? { ...route, path: [name.name] } : route);
  }
  const route = routes.ofValue(node);
  if (!route || isDeclaringName(node, file) || isInQualifier(node, file)) {
    return undefined;
  }
  return exportAlong(route);
}

/** The export that a specifier, a key of a destructured module or a whole `import()` names. */
export function exportNamedBy(node: Node, file: SourceFile): ImportedExport | undefined {
  const routes = routesOf(file);
  switch (node.type) {
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return exportAlong(routes.ofPattern(node.local));
    case 'ExportSpecifier':
      return field(file.parent(node) ?? node, 'source')
        ? exportAlong(routes.ofKey(node.local))
        : undefined;
    case 'Property':
      return file.parent(node)?.type === 'ObjectPattern'
        ? exportAlong(routes.ofKey(node.key))
        : undefined;
    case 'ExportAllDeclaration':
    case 'ImportExpression':
    case 'TSExternalModuleReference':
      return exportAlong(routes.loadedBy(node));
    default:
      return undefined;
  }
}

/** The types of node for which `exportNamedBy` may give an export. */
export const NAMING_TYPES: readonly NodeType[] = [
  'ImportSpecifier',
  'ImportDefaultSpecifier',
  'ImportNamespaceSpecifier',
  'ExportSpecifier',
  'Property',
  'ExportAllDeclaration',
  'ImportExpression',
  'TSExternalModuleReference',
];

function exportAlong(route: Route | undefined): ImportedExport | undefined {
  if (!route) {
    return undefined;
  }
  const isOnDefault = route.path.length === 2 && route.path[0] === 'default';
  return exportWithNames(route, isOnDefault ? route.path.slice(1) : exportedNames(route));
}

function exportWithNames(
  { sourceNode, source }: Route,
  names: readonly string[],
): ImportedExport | undefined {
  return sourceNode && names.length > 0 ? { source: sourceNode, module: source, names } : undefined;
}

/** The `A` of the type `import("m").A.B`. */
export function firstQualifierOf({
  qualifier,
}: NodeOf<'TSImportType'>): NodeOf<'Identifier'> | undefined {
  let first: Node | null = qualifier;
  while (first?.type === 'TSQualifiedName') {
    first = first.left;
  }
  return first?.type === 'Identifier' ? first : undefined;
}

function isInQualifier(name: Node, file: SourceFile): boolean {
  const holder = file.ancestor(name, ({ type }) => type !== 'TSQualifiedName');
  return holder?.type === 'TSImportType';
}

/** Where a use or a specifier spells the export's name. One that does not gives itself. */
export function spelledNameIn(node: Node): Node {
  if (node.type === 'TSImportType') {
    return firstQualifierOf(node) ?? node;
  }
  const inSpecifier = childAt(node, 'imported') ?? childAt(node, 'local') ?? childAt(node, 'key');
  return memberOf(node)?.property ?? inSpecifier ?? node;
}

function isDeclaringName(node: Node, file: SourceFile): boolean {
  if (node.type !== 'Identifier') {
    return false;
  }
  const scopes = scopesOf(file);
  return !scopes.isUse(node) && scopes.bindingOf(node) !== undefined;
}
