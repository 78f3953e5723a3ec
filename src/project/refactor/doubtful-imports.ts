// Names that are taken from a module which may have the renamed export, though the module graph
// does not show that it does.
import path from 'node:path';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { fixedPath, partsOfString } from '../../languages/javascript/modules/fixed-paths';
import { calleeName, isMockCall } from '../../languages/javascript/modules/loaders';
import { lookUpIn } from '../../languages/javascript/modules/name-lookup';
import {
  OWN_EXPORTS,
  type Route,
  Routes,
  routesOf,
} from '../../languages/javascript/modules/routes';
import { memberOf } from '../../languages/javascript/syntax/accesses';
import { argumentsOf } from '../../languages/javascript/syntax/operands';
import { plainText } from '../../languages/javascript/syntax/values';
import { isInstalled } from '../workspace/modules/package-json';
import { type Code, ProjectFile } from './project';
import type { RenamedExport } from './renamed-export';

const LOADER = /(^|\.)(require|(require|import)Actual)$/;

/** Why a name that is not renamed may have to be. */
export function importDoubt(code: Code, renamed: RenamedExport): string | undefined {
  const route = routesOf(code.script.file()).ofKey(code.node);
  const doubt = route
    ? routeDoubt(route, code.source.realPath, renamed)
    : loaderDoubt(code, renamed);
  return doubt ?? mockDoubt(code, renamed);
}

function takesOldName(route: Route, renamed: RenamedExport): boolean {
  return route.source !== OWN_EXPORTS && route.path.at(-1) === renamed.name;
}

function routeDoubt(route: Route, importer: string, renamed: RenamedExport): string | undefined {
  if (!takesOldName(route, renamed)) {
    return undefined;
  }
  const doubt = moduleDoubt(route, importer, renamed);
  if (!doubt || !mayReadNamespace(route, renamed)) {
    return undefined;
  }
  return `${JSON.stringify(route.source)} ${doubt}`;
}

/** What is in doubt about the module that the route names. */
function moduleDoubt(route: Route, importer: string, renamed: RenamedExport): string | undefined {
  const { graph } = renamed.project;
  const module = graph.resolve(importer, route);
  if (module === undefined) {
    return renamed.mayBeLocal(importer, route.source) ? 'cannot be resolved' : undefined;
  }
  const writer = graph.trailOf(importer, route).findLast(({ exported }) => exported)?.file;
  if (renamed.mayBeBuild(writer ?? module, importer, route.source)) {
    return 'leads to what may be a build of the renamed module';
  }
  const isUnseen = writer === undefined && route.path.length === 1;
  const isOwnScript = !isInstalled(module) && !module.endsWith('.json');
  return isUnseen && isOwnScript ? 'has no such export that can be seen' : undefined;
}

/** A route that ends in `owner.f` leads to the export only if `owner` may be its module. */
function mayReadNamespace({ path: names }: Route, renamed: RenamedExport): boolean {
  const owner = names.at(-2);
  if (owner === undefined) {
    return true;
  }
  if (owner === 'default' && renamed.modules.some((module) => module.links().isCommonJs)) {
    return true;
  }
  return renamed.sources.some((source) => {
    if (!source.text.includes(owner)) {
      return false;
    }
    const route = source.links().exports.get(owner)?.route;
    return route !== undefined && renamed.isExportOf(source.realPath, route);
  });
}

/** Routes from calls that only may load a module. Each has its doubt in place of a specifier. */
class DoubtedRoutes extends Routes {
  constructor(
    file: SourceFile,
    private readonly doubtOf: (call: Node) => string | undefined,
  ) {
    super(file, lookUpIn(file));
  }

  override loadedBy(node: Node): Route | undefined {
    if (node.type !== 'CallExpression' && node.type !== 'ImportExpression') {
      return undefined;
    }
    const doubt = this.doubtOf(node);
    return doubt === undefined ? undefined : { source: doubt, path: [] };
  }
}

/** The doubt about the `f` of `require(name).f` or of `proxyquire("./a", stubs).f`. */
function loaderDoubt({ source, script, node }: Code, renamed: RenamedExport): string | undefined {
  const file = script.file();
  const routes = new DoubtedRoutes(file, (call) => callDoubt(call, file, source.realPath, renamed));
  const route = routes.ofKey(node);
  if (!route || !takesOldName(route, renamed)) {
    return undefined;
  }
  return mayReadNamespace(route, renamed) ? route.source : undefined;
}

/** Why the call may load one of the modules, if it may. */
function callDoubt(
  call: Node,
  file: SourceFile,
  importer: string,
  renamed: RenamedExport,
): string | undefined {
  const [argument] = argumentsOf(call);
  if (!argument) {
    return undefined;
  }
  const specifier = fixedPath(argument, file);
  if (specifier === undefined) {
    const loads = call.type === 'ImportExpression' || LOADER.test(calleeName(call));
    const mayLoadModule = loads && mayComputeTo(argument, file, importer, renamed.modules);
    return mayLoadModule ? 'the path of its module is computed' : undefined;
  }
  const isPath = specifier.includes('/') || /require|import/i.test(calleeName(call));
  if (!isPath) {
    return undefined;
  }
  const module = { source: specifier, path: [] };
  return renamed.isExportOf(importer, module) || renamed.seemsToLeadHere(importer, module)
    ? `it comes from a call that may load ${JSON.stringify(specifier)}`
    : undefined;
}

/** `"./locales/" + name` stays in its folder, and `name + ".json"` is no script. */
function mayComputeTo(
  argument: Node,
  file: SourceFile,
  importer: string,
  modules: readonly ProjectFile[],
): boolean {
  const parts = partsOfPath(argument, file);
  const last = parts.at(-1);
  if (typeof last === 'string' && last.endsWith('.json')) {
    return false;
  }
  const [first] = parts;
  if (typeof first !== 'string' || !first.startsWith('.')) {
    return true;
  }
  const prefix = path.join(path.dirname(importer), first);
  return modules.some(({ realPath }) => realPath.startsWith(prefix));
}

/** Of a call such as `path.join(folder, "a.json")`, only the end is known. */
function partsOfPath(argument: Node, file: SourceFile): readonly (Node | string)[] {
  if (argument.type !== 'CallExpression') {
    return partsOfString(argument, file);
  }
  const last = argument.arguments.at(-1);
  return last ? [argument, plainText(last, file) ?? last] : [argument];
}

/** The doubt about a key in a mock's factory, outside the object that it is seen to return. */
function mockDoubt({ source, script, node }: Code, renamed: RenamedExport): string | undefined {
  const file = script.file();
  const seat = file.seatOf(node);
  const isKey = seat && (seat.key === 'key' || memberOf(seat.parent)?.property === node);
  if (!isKey) {
    return undefined;
  }
  const mock = file.ancestor(node, isMockCall);
  const module = mock && routesOf(file).mockedBy(mock);
  if (!module || !renamed.isExportOf(source.realPath, module)) {
    return undefined;
  }
  return `this mocks ${JSON.stringify(module.source)}`;
}
