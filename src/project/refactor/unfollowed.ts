// Places that may use a renamed thing in a way that cannot be followed. They are listed, and left.
import { childAt, type Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { isMockCall, mockReturning } from '../../languages/javascript/modules/loaders';
import {
  OWN_EXPORTS,
  type Route,
  type Routes,
  routesOf,
} from '../../languages/javascript/modules/routes';
import { scopesOf } from '../../languages/javascript/scopes/scopes';
import { keyName, memberOf, propertyName } from '../../languages/javascript/syntax/accesses';
import { dialectOf } from '../../languages/javascript/syntax/file';
import { isCast } from '../../languages/javascript/syntax/kinds';
import { nameOf, wordPattern } from '../../languages/javascript/syntax/names';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { WHOLE } from '../workspace/modules/graph';
import type { Problem } from '../workspace/problem';
import { exportsOfAlternates } from './alternate-modules';
import { importDoubt } from './doubtful-imports';
import { exportedObjectOf } from './exported-object';
import { codeIn } from './names';
import { type ProjectFile, remarkAt, spotOf } from './project';
import type { RenamedExport } from './renamed-export';
import type { NameMention, TiedMentions } from './tied-mentions';
import { importsInTemplates } from './unparsed-templates';

export function unfollowedUses(family: TiedMentions, exposure: RenamedExport): Problem[] {
  const { name, project, sources } = exposure;
  const { graph } = project;
  const homes = new Set(
    family.members.flatMap(({ source, isExporting }) => (isExporting ? [source.realPath] : [])),
  );
  const changed = [...new Set(family.members.map(({ source }) => source))];
  const mayHoldNamespace = (source: ProjectFile): boolean => {
    const { realPath } = source;
    const { imports, isCommonJs } = source.links();
    if (homes.has(realPath) && isCommonJs) {
      return true;
    }
    return imports.some((route) => {
      if (homes.size > 0 && exposure.isLikely(realPath, route)) {
        return true;
      }
      const module = graph.moduleAt(realPath, route);
      return module !== undefined && [...graph.reachedFrom(module)].some((file) => homes.has(file));
    });
  };
  return [
    ...project.gather(sources, (source) =>
      mayHoldNamespace(source) ? looseNamespaces(source, exposure) : [],
    ),
    ...lookalikes(family, homes, exposure),
    ...exportsOfAlternates(exposure),
    ...importsInTemplates(exposure),
    ...project.gather(changed, (source) => inCodeAsText(source, name)),
  ];
}

/** Whether the module's namespace has the export, itself or in a namespace that it exports. */
function exposes(module: string, exposure: RenamedExport, seen: Set<string>): boolean {
  if (seen.has(module)) {
    return false;
  }
  seen.add(module);
  if (exposure.isExportOf(module)) {
    return true;
  }
  const { graph } = exposure.project;
  const { exports, stars } = graph.links(module);
  const routes = [...exports.values()].flatMap(({ route }) => route ?? []);
  return [...routes, ...stars].some((route) => {
    const end = graph.trailOf(module, route).at(-1);
    return end?.name === WHOLE && exposes(end.file, exposure, seen);
  });
}

function looseNamespaces(source: ProjectFile, exposure: RenamedExport): Problem[] {
  const { name, project } = exposure;
  const isNamespace = (node: Node, file: SourceFile): boolean => {
    const route = namespaceRoute(node, file);
    if (!route) {
      return false;
    }
    const module = project.graph.moduleAt(source.realPath, route);
    return (
      (module !== undefined && exposes(module, exposure, new Set())) ||
      exposure.isLikely(source.realPath, route)
    );
  };
  return codeIn(source, isNamespace).flatMap((code) => {
    const how = howLoose(code.node, code.script.file());
    return how
      ? [remarkAt(spotOf(code), `${how}, so a use of ${name} through it cannot be followed`)]
      : [];
  });
}

function namespaceRoute(node: Node, file: SourceFile): Route | undefined {
  const routes = routesOf(file);
  if (node.type === 'ObjectPattern') {
    return routes.ofPattern(node);
  }
  if (node.type === 'ImportExpression' || (node.type === 'TSImportType' && !node.qualifier)) {
    return routes.loadedBy(node);
  }
  if (isCast(node) || node.type === 'ChainExpression') {
    return undefined;
  }
  return nameOf(node) === undefined || scopesOf(file).isUse(node)
    ? routes.ofValue(node)
    : undefined;
}

/** Nothing, where all that is taken from the namespace is spelled out. */
function howLoose(node: Node, file: SourceFile): string | undefined {
  const routes = routesOf(file);
  if (node.type === 'ObjectPattern') {
    if (node.properties.some(({ type }) => type === 'RestElement')) {
      return 'the rest of a namespace is taken whole';
    }
    return node.properties.some((each) => propertyName(each) === undefined)
      ? 'a namespace is read by a computed key'
      : undefined;
  }
  const holder = routes.parentPastCasts(node);
  if (!holder || holder.type === 'ExpressionStatement' || isMockCall(holder)) {
    return undefined;
  }
  const member = memberOf(holder);
  if (node.type === 'ImportExpression') {
    const call = member && file.parent(holder);
    const callback = call?.type === 'CallExpression' ? call.arguments[0] : undefined;
    const isFollowed = holder.type === 'AwaitExpression' || (callback && routes.handedTo(callback));
    return isFollowed ? undefined : 'the promise of a namespace is passed on whole';
  }
  if (member && withoutCasts(member.object) === node) {
    return keyName(member.property, member.computed) === undefined
      ? 'a namespace is read by a computed key'
      : undefined;
  }
  return isHandedOn(node, holder, routes, file) ? undefined : 'a namespace is passed on whole';
}

/** Whether it goes to a variable, a pattern or an export that is followed in its turn. */
function isHandedOn(node: Node, holder: Node, routes: Routes, file: SourceFile): boolean {
  if (/^(Export\w+|TSExportAssignment|TSImportEqualsDeclaration)$/.test(holder.type)) {
    return true;
  }
  if (holder.type === 'VariableDeclarator') {
    return holder.id.type === 'ObjectPattern' || routes.ofValue(holder.id) !== undefined;
  }
  if (holder.type === 'AssignmentExpression') {
    return (
      holder.left === node ||
      holder.left.type === 'ObjectPattern' ||
      routes.ofValue(holder.left)?.source === OWN_EXPORTS
    );
  }
  const object =
    holder.type === 'Property' || holder.type === 'SpreadElement' ? file.parent(holder) : undefined;
  // `...jest.requireActual("m")`, in a mock of `m`.
  const mock = object && holder.type === 'SpreadElement' ? mockReturning(object, file) : undefined;
  if (mock) {
    return routes.mockedBy(mock)?.source === routes.ofValue(node)?.source;
  }
  const assignment = object && routes.parentPastCasts(object);
  return assignment !== undefined && routes.replacesExports(assignment);
}

/** Mentions of the same name that may be the renamed thing after all. */
function lookalikes(
  { members, strangers }: TiedMentions,
  homes: ReadonlySet<string>,
  exposure: RenamedExport,
): Problem[] {
  const { name } = exposure;
  // In a sloppy script, a function that is declared in a block is visible outside it too.
  const mayLeak = ({ script, node }: NameMention): boolean => {
    const file = script.file();
    const declarer = file.seatOf(node)?.key === 'id' ? file.parent(node) : undefined;
    return declarer?.type === 'FunctionDeclaration' && dialectOf(file).syntax === 'js';
  };
  const declaring = new Set(members.filter(mayLeak).map(({ source }) => source));
  const doubt = (stranger: NameMention): string | undefined => {
    const { source, script, node } = stranger;
    const file = script.file();
    if (scopesOf(file).isGlobal(node)) {
      return declaring.has(source) ? `nothing in scope declares this ${name}` : undefined;
    }
    const parent = file.parent(node);
    const isOnThis = parent && memberOf(parent)?.object.type === 'ThisExpression';
    if (homes.has(source.realPath) && source.links().isCommonJs) {
      if (isOnThis) {
        return '`this` may be the exports here';
      }
      if (exportedObjectOf(file).keys.has(node)) {
        return 'this object may be the exports';
      }
    }
    return homes.size > 0 ? importDoubt(stranger, exposure) : undefined;
  };
  return strangers.flatMap((stranger) => {
    const reason = doubt(stranger);
    return reason
      ? [remarkAt(spotOf(stranger), `${reason}, so it may be the ${name} that is renamed`)]
      : [];
  });
}

/** `eval`, `with`, and the types in JSDoc comments. */
function inCodeAsText(source: ProjectFile, name: string): Problem[] {
  const word = wordPattern(name);
  const isDynamic = (node: Node, file: SourceFile): boolean =>
    (node.type === 'WithStatement' && word.test(file.slice(node))) ||
    (node.type === 'CallExpression' && nameOf(childAt(node, 'callee') ?? node) === 'eval');
  const dynamic = /\b(eval|with)\s*\(/.test(source.text) ? codeIn(source, isDynamic) : [];
  const scripts = source.document().scripts();
  const typed = scripts.flatMap(({ file, offset }) =>
    (dialectOf(file()).syntax === 'js' ? file().comments : []).flatMap(({ start, value }) =>
      [...value.matchAll(/@\w+\s*\{[^@\n]*\}/g)]
        .filter(([tag]) => value.startsWith('*') && word.test(tag.slice(tag.indexOf('{'))))
        .map(({ index }) => ({ source, start: offset + start + '/*'.length + index })),
    ),
  );
  return [
    ...dynamic.map((code) =>
      remarkAt(spotOf(code), `what ${name} means here is known only at run time`),
    ),
    ...typed.map((place) =>
      remarkAt(place, `this JSDoc type mentions ${name}, and comments are not changed`),
    ),
  ];
}
