// Which export of which module some code uses. It is a short form of what `routes.ts` works out.
import { oncePer } from '../../../core/text/lazy';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { referencesOf } from '../scopes/references';
import { scopesOf } from '../scopes/scopes';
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

/** With `followsAliases`, the namespace in `ns.f` may be a variable that was given the real one. */
export function importedBy(
  use: Node,
  file: SourceFile,
  followsAliases: boolean = false,
): ImportedExport | undefined {
  const node = withoutCasts(use);
  const routes = followsAliases ? routesThroughAliases(file) : routesOf(file);
  const route = routes.ofValue(node);
  if (!route?.sourceNode || isDeclaringName(node, file)) {
    return undefined;
  }
  const names = exportedNames(route);
  return names.length > 0 ? { source: route.sourceNode, module: route.source, names } : undefined;
}

function isDeclaringName(node: Node, file: SourceFile): boolean {
  if (node.type !== 'Identifier') {
    return false;
  }
  const scopes = scopesOf(file);
  return !scopes.isUse(node) && scopes.bindingOf(node) !== undefined;
}
