// Places that may use a renamed thing in a way that cannot be followed. They are listed, and left.
import { WHOLE, type ModuleGraph } from '../modules/graph';
import { memberOf, OWN, routesOf, type Route, type Routes } from '../modules/routes';
import type { Problem } from '../runner/errors';
import { childAt, type Node } from '../source/nodes';
import { scopesOf } from '../source/scopes';
import type { SourceFile } from '../source/source-file';
import { isCast, keyName, nameOf, propertyName, withoutCasts } from '../source/syntax';
import { exportId, type Family, type Mention } from './family';
import { codeIn } from './names';
import { wordPattern } from './pinned';
import { remarkAt, spotOf, type Project, type Source } from './project';

export function unfollowedUses(family: Family, name: string, project: Project, sources: readonly Source[]): Problem[] {
  const { graph } = project;
  const homes = new Set(family.members.flatMap(({ source, isExporting }) => (isExporting ? [source.realPath] : [])));
  const changed = [...new Set(family.members.map(({ source }) => source))];
  const holdsIt = (module: string): boolean => exposes(module, name, family, graph, new Set());
  const mayHoldNamespace = (source: Source): boolean => {
    const { realPath } = source;
    const { imports, isCommonJs } = source.links();
    if (homes.has(realPath) && isCommonJs) return true;
    return imports.some((route) => {
      const module = graph.moduleAt(realPath, route);
      return module !== undefined && [...graph.reachedFrom(module)].some((file) => homes.has(file));
    });
  };
  return [
    ...project.gather(sources, (source) =>
      mayHoldNamespace(source) ? looseNamespaces(source, name, holdsIt, graph) : [],
    ),
    ...lookalikes(family, name, homes, project),
    ...project.gather(changed, (source) => inCodeAsText(source, name)),
  ];
}

/** Whether the module's namespace has the export, itself or in a namespace that it exports. */
function exposes(module: string, name: string, family: Family, graph: ModuleGraph, seen: Set<string>): boolean {
  if (seen.has(module)) return false;
  seen.add(module);
  if (family.ids.has(exportId(graph.trailOf(module, { source: OWN, path: [name] })) ?? '')) return true;
  const { exports, stars } = graph.links(module);
  const routes = [...exports.values()].flatMap(({ route }) => route ?? []);
  return [...routes, ...stars.map((source) => ({ source, path: [] }))].some((route) => {
    const end = graph.trailOf(module, route).at(-1);
    return end?.name === WHOLE && exposes(end.file, name, family, graph, seen);
  });
}

function looseNamespaces(
  source: Source,
  name: string,
  holdsIt: (module: string) => boolean,
  graph: ModuleGraph,
): Problem[] {
  const isNamespace = (node: Node, file: SourceFile): boolean => {
    const route = namespaceRoute(node, file);
    const module = route && graph.moduleAt(source.realPath, route);
    return module !== undefined && holdsIt(module);
  };
  return codeIn(source, isNamespace).flatMap((code) => {
    const how = howLoose(code.node, code.script.file());
    return how ? [remarkAt(spotOf(code), `${how}, so a use of ${name} through it cannot be followed`)] : [];
  });
}

function namespaceRoute(node: Node, file: SourceFile): Route | undefined {
  const routes = routesOf(file);
  if (node.type === 'ObjectPattern') return routes.ofPattern(node);
  if (node.type === 'ImportExpression' || (node.type === 'TSImportType' && !node.qualifier))
    return routes.loadedBy(node);
  if (isCast(node) || node.type === 'ChainExpression') return undefined;
  return nameOf(node) === undefined || scopesOf(file).isUse(node) ? routes.ofValue(node) : undefined;
}

/** Nothing, where all that is taken from the namespace is spelled out. */
function howLoose(node: Node, file: SourceFile): string | undefined {
  const routes = routesOf(file);
  if (node.type === 'ObjectPattern') {
    if (node.properties.some(({ type }) => type === 'RestElement')) return 'the rest of a namespace is taken whole';
    return node.properties.some((each) => propertyName(each) === undefined)
      ? 'a namespace is read by a computed key'
      : undefined;
  }
  const holder = routes.holderOf(node);
  if (!holder || holder.type === 'ExpressionStatement') return undefined;
  const member = memberOf(holder);
  if (node.type === 'ImportExpression') {
    const call = member && file.parent(holder);
    const callback = call?.type === 'CallExpression' ? call.arguments[0] : undefined;
    const isFollowed = holder.type === 'AwaitExpression' || (callback && routes.handedTo(callback));
    return isFollowed ? undefined : 'the promise of a namespace is passed on whole';
  }
  if (member && withoutCasts(member.object) === node)
    return keyName(member.property, member.computed) === undefined
      ? 'a namespace is read by a computed key'
      : undefined;
  return isHandedOn(node, holder, routes, file) ? undefined : 'a namespace is passed on whole';
}

/** Whether it goes to a variable, a pattern or an export that is followed in its turn. */
function isHandedOn(node: Node, holder: Node, routes: Routes, file: SourceFile): boolean {
  if (/^(Export\w+|TSExportAssignment|TSImportEqualsDeclaration)$/.test(holder.type)) return true;
  if (holder.type === 'VariableDeclarator')
    return holder.id.type === 'ObjectPattern' || routes.ofValue(holder.id) !== undefined;
  if (holder.type === 'AssignmentExpression')
    return holder.left === node || holder.left.type === 'ObjectPattern' || routes.ofValue(holder.left)?.source === OWN;
  const object = holder.type === 'Property' || holder.type === 'SpreadElement' ? file.parent(holder) : undefined;
  const assignment = object && routes.holderOf(object);
  return assignment !== undefined && routes.replacesExports(assignment);
}

/** Mentions of the same name that may be the renamed thing after all. */
function lookalikes(
  { members, strangers }: Family,
  name: string,
  homes: ReadonlySet<string>,
  project: Project,
): Problem[] {
  // In a sloppy script, a function that is declared in a block is visible outside it too.
  const mayLeak = ({ script, node }: Mention): boolean => {
    const file = script.file();
    const declarer = file.seatOf(node)?.key === 'id' ? file.parent(node) : undefined;
    return declarer?.type === 'FunctionDeclaration' && file.dialect.syntax === 'js';
  };
  const declaring = new Set(members.filter(mayLeak).map(({ source }) => source));
  const doubt = ({ source, script, node }: Mention): string | undefined => {
    const file = script.file();
    if (scopesOf(file).isGlobal(node))
      return declaring.has(source) ? `nothing in scope declares this ${name}` : undefined;
    const parent = file.parent(node);
    const isOnThis = parent && memberOf(parent)?.object.type === 'ThisExpression';
    if (isOnThis && homes.has(source.realPath) && source.links().isCommonJs) return '`this` may be the exports here';
    const route = homes.size > 0 ? routesOf(file).ofKey(node) : undefined;
    // What looks like the name of a package is taken to be one.
    if (route?.path.length !== 1 || !/^([.~#/]|@\/)/.test(route.source)) return undefined;
    const trail = project.graph.trailOf(source.realPath, route);
    if (exportId(trail) !== undefined) return undefined;
    return `${JSON.stringify(route.source)} ${trail.length === 0 ? 'cannot be resolved' : 'has no such export that can be seen'}`;
  };
  const doubted = strangers.flatMap((stranger) => {
    const reason = doubt(stranger);
    return reason ? [remarkAt(spotOf(stranger), `${reason}, so it may be the ${name} that is renamed`)] : [];
  });
  return [...doubted, ...usesOfScriptGlobal(members, name, project)];
}

/** What a classic script declares at its top is a global to every other file. */
function usesOfScriptGlobal(members: readonly Mention[], name: string, project: Project): Problem[] {
  const home = members.find(({ script, node }) => scopesOf(script.file()).bindingOf(node)?.isTopLevel)?.source;
  if (!home || /\b(import|export|require|exports)\b/.test(home.text)) return [];
  const others = project.sources().filter((source) => source !== home && source.text.includes(name));
  return project.gather(others, (source) =>
    codeIn(source, (node, file) => nameOf(node) === name && scopesOf(file).isGlobal(node)).map((code) =>
      remarkAt(spotOf(code), `this global may be the ${name} that the script ${home.path} declares`),
    ),
  );
}

/** `eval`, `with`, and the types in JSDoc comments. */
function inCodeAsText(source: Source, name: string): Problem[] {
  const word = wordPattern(name);
  const isDynamic = (node: Node, file: SourceFile): boolean =>
    (node.type === 'WithStatement' && word.test(file.slice(node))) ||
    (node.type === 'CallExpression' && nameOf(childAt(node, 'callee') ?? node) === 'eval');
  const dynamic = /\b(eval|with)\s*\(/.test(source.text) ? codeIn(source, isDynamic) : [];
  const scripts = source.document().scripts();
  const typed = scripts.flatMap(({ file, offset }) =>
    (file().dialect.syntax === 'js' ? file().comments : []).flatMap(({ start, value }) =>
      [...value.matchAll(/@\w+\s*\{[^@\n]*\}/g)]
        .filter(([tag]) => value.startsWith('*') && word.test(tag.slice(tag.indexOf('{'))))
        .map(({ index }) => ({ source, start: offset + start + '/*'.length + index })),
    ),
  );
  return [
    ...dynamic.map((code) => remarkAt(spotOf(code), `what ${name} means here is known only at run time`)),
    ...typed.map((place) => remarkAt(place, `this JSDoc type mentions ${name}, and comments are not changed`)),
  ];
}
