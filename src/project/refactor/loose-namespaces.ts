// A namespace is loose where code takes from it without spelling out what, as in `ns[key]` or
// `use(ns)`. The renamed export may be used through it, and that use cannot be followed.
import type { Node, NodeOf } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { isMockCall, mockReturning } from '../../languages/javascript/modules/loaders';
import { OWN_EXPORTS, type Route, routesOf } from '../../languages/javascript/modules/routes';
import { scopesOf } from '../../languages/javascript/scopes/scopes';
import { keyName, memberOf, propertyName } from '../../languages/javascript/syntax/accesses';
import { isCast } from '../../languages/javascript/syntax/kinds';
import { nameOf } from '../../languages/javascript/syntax/names';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { WHOLE } from '../workspace/modules/graph';
import type { Problem } from '../workspace/problem';
import { codeIn, isExportSyntax } from './names';
import { type ProjectFile, remarkAt, spotOf } from './project';
import type { RenamedExport } from './renamed-export';

const COMPUTED_KEY = 'a namespace is read by a computed key';

/** `homes` are the real paths of the files that make the export. */
export function looseNamespaces(homes: ReadonlySet<string>, renamed: RenamedExport): Problem[] {
  return renamed.project.gather(renamed.sources, (source) =>
    mayHoldNamespace(source, homes, renamed) ? looseNamespacesIn(source, renamed) : [],
  );
}

function mayHoldNamespace(
  source: ProjectFile,
  homes: ReadonlySet<string>,
  renamed: RenamedExport,
): boolean {
  const { graph } = renamed.project;
  const { realPath } = source;
  const { imports, isCommonJs } = source.links();
  if (homes.has(realPath) && isCommonJs) {
    return true;
  }
  return imports.some((route) => {
    if (homes.size > 0 && renamed.seemsToLeadHere(realPath, route)) {
      return true;
    }
    const module = graph.moduleAt(realPath, route);
    return module !== undefined && [...graph.reachedFrom(module)].some((file) => homes.has(file));
  });
}

function looseNamespacesIn(source: ProjectFile, renamed: RenamedExport): Problem[] {
  const { name, project } = renamed;
  const isNamespace = (node: Node, file: SourceFile): boolean => {
    const route = namespaceRoute(node, file);
    if (!route) {
      return false;
    }
    const module = project.graph.moduleAt(source.realPath, route);
    const isSeenToExpose = module !== undefined && exposes(module, renamed, new Set());
    return isSeenToExpose || renamed.seemsToLeadHere(source.realPath, route);
  };
  return codeIn(source, isNamespace).flatMap((code) => {
    const how = howLoose(code.node, code.script.file());
    if (!how) {
      return [];
    }
    return [remarkAt(spotOf(code), `${how}, so a use of ${name} through it cannot be followed`)];
  });
}

/** Whether the module's namespace has the export, itself or in a namespace that it exports. */
function exposes(module: string, renamed: RenamedExport, seen: Set<string>): boolean {
  if (seen.has(module)) {
    return false;
  }
  seen.add(module);
  if (renamed.isExportOf(module)) {
    return true;
  }
  const { graph } = renamed.project;
  const { exports, stars } = graph.links(module);
  const routes = [...exports.values()].flatMap(({ route }) => route ?? []);
  return [...routes, ...stars].some((route) => {
    const end = graph.trailOf(module, route).at(-1);
    return end?.name === WHOLE && exposes(end.file, renamed, seen);
  });
}

/** The route of a node that may stand for a namespace. */
function namespaceRoute(node: Node, file: SourceFile): Route | undefined {
  const routes = routesOf(file);
  if (node.type === 'ObjectPattern') {
    return routes.ofPattern(node);
  }
  if (node.type === 'ImportExpression' || (node.type === 'TSImportType' && !node.qualifier)) {
    return routes.loadedBy(node);
  }
  // The expression inside is looked at by itself.
  if (isCast(node) || node.type === 'ChainExpression') {
    return undefined;
  }
  const isNameButNoUse = nameOf(node) !== undefined && !scopesOf(file).isUse(node);
  return isNameButNoUse ? undefined : routes.ofValue(node);
}

/** Gives nothing where all that is taken from the namespace is spelled out. */
function howLoose(node: Node, file: SourceFile): string | undefined {
  if (node.type === 'ObjectPattern') {
    return howPatternIsLoose(node);
  }
  const holder = routesOf(file).parentPastCasts(node);
  if (!holder || holder.type === 'ExpressionStatement' || isMockCall(holder)) {
    return undefined;
  }
  if (node.type === 'ImportExpression') {
    return unwrapsPromise(holder, file)
      ? undefined
      : 'the promise of a namespace is passed on whole';
  }
  const member = memberOf(holder);
  if (member && withoutCasts(member.object) === node) {
    return keyName(member.property, member.computed) === undefined ? COMPUTED_KEY : undefined;
  }
  return isHandedOn(node, holder, file) ? undefined : 'a namespace is passed on whole';
}

function howPatternIsLoose({ properties }: NodeOf<'ObjectPattern'>): string | undefined {
  if (properties.some(({ type }) => type === 'RestElement')) {
    return 'the rest of a namespace is taken whole';
  }
  return properties.some((each) => propertyName(each) === undefined) ? COMPUTED_KEY : undefined;
}

/** Whether what holds an `import()` is an `await`, or a `.then` whose callback is followed. */
function unwrapsPromise(holder: Node, file: SourceFile): boolean {
  if (holder.type === 'AwaitExpression') {
    return true;
  }
  const call = memberOf(holder) && file.parent(holder);
  const callback = call?.type === 'CallExpression' ? call.arguments[0] : undefined;
  return Boolean(callback && routesOf(file).handedTo(callback));
}

/** Whether it goes to a variable, a pattern or an export that is followed in its turn. */
function isHandedOn(node: Node, holder: Node, file: SourceFile): boolean {
  const routes = routesOf(file);
  switch (holder.type) {
    case 'TSExportAssignment':
    case 'TSImportEqualsDeclaration':
      return true;
    case 'VariableDeclarator':
      return holder.id.type === 'ObjectPattern' || routes.ofValue(holder.id) !== undefined;
    case 'AssignmentExpression': {
      const { left } = holder;
      return (
        left === node ||
        left.type === 'ObjectPattern' ||
        routes.ofValue(left)?.source === OWN_EXPORTS
      );
    }
    case 'Property':
    case 'SpreadElement':
      return isHandedOnInObject(node, holder, file);
    default:
      return isExportSyntax(holder);
  }
}

/** `module.exports = { ...ns }` is followed, and so is `...requireActual("m")` in a mock of m. */
function isHandedOnInObject(node: Node, member: Node, file: SourceFile): boolean {
  const routes = routesOf(file);
  const object = file.parent(member);
  if (!object) {
    return false;
  }
  const mock = member.type === 'SpreadElement' ? mockReturning(object, file) : undefined;
  if (mock) {
    return routes.mockedBy(mock)?.source === routes.ofValue(node)?.source;
  }
  const assignment = routes.parentPastCasts(object);
  return assignment !== undefined && routes.replacesExports(assignment);
}
