// Names that are taken from a module which may have the renamed export, though no trail leads there.
import path from 'node:path';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import {
  calleeName,
  fixedPath,
  isMockCall,
  partsOfString,
} from '../../languages/javascript/modules/loaders';
import {
  lookUpIn,
  OWN_EXPORTS,
  type Route,
  Routes,
  routesOf,
} from '../../languages/javascript/modules/routes';
import { memberOf } from '../../languages/javascript/syntax/accesses';
import { argumentsOf } from '../../languages/javascript/syntax/operands';
import { plainText } from '../../languages/javascript/syntax/values';
import { isInstalled } from '../workspace/modules/package-json';
import type { Code } from './project';
import type { RenamedExport } from './renamed-export';

/** Why a name that is not renamed may have to be. */
export function importDoubt(code: Code, exposure: RenamedExport): string | undefined {
  const route = routesOf(code.script.file()).ofKey(code.node);
  const doubt = route
    ? routeDoubt(route, code.source.realPath, exposure)
    : loaderDoubt(code, exposure);
  return doubt ?? mockDoubt(code, exposure);
}

function routeDoubt(route: Route, importer: string, exposure: RenamedExport): string | undefined {
  if (route.source === OWN_EXPORTS || route.path.at(-1) !== exposure.name) {
    return undefined;
  }
  const { graph } = exposure.project;
  const [module, trail] = [graph.resolve(importer, route), graph.trailOf(importer, route)];
  const writer = trail.findLast(({ exported }) => exported)?.file;
  const reason = (): string | undefined => {
    if (module === undefined) {
      return exposure.mayBeLocal(importer, route.source) ? 'cannot be resolved' : undefined;
    }
    if (exposure.mayBeBuild(writer ?? module, importer, route.source)) {
      return 'leads to what may be a build of the renamed module';
    }
    const isUnseen = writer === undefined && route.path.length === 1 && !isInstalled(module);
    return isUnseen && !module.endsWith('.json')
      ? 'has no such export that can be seen'
      : undefined;
  };
  const found = reason();
  return found && mayBeNamespace(route.path.at(-2), exposure)
    ? `${JSON.stringify(route.source)} ${found}`
    : undefined;
}

/** `owner.f` is an export only if something exports the module under that name. */
function mayBeNamespace(owner: string | undefined, exposure: RenamedExport): boolean {
  if (owner === undefined) {
    return true;
  }
  if (owner === 'default' && exposure.modules.some((module) => module.links().isCommonJs)) {
    return true;
  }
  return exposure.sources.some((source) => {
    const route = source.text.includes(owner)
      ? source.links().exports.get(owner)?.route
      : undefined;
    return route !== undefined && exposure.isExportOf(source.realPath, route);
  });
}

/** Routes from calls that only may load a module. The source of each is the reason for the doubt. */
class DoubtedRoutes extends Routes {
  constructor(
    file: SourceFile,
    private readonly doubtOf: (call: Node) => string | undefined,
  ) {
    super(file, lookUpIn(file));
  }

  override loadedBy(node: Node): Route | undefined {
    const source =
      node.type === 'CallExpression' || node.type === 'ImportExpression'
        ? this.doubtOf(node)
        : undefined;
    return source === undefined ? undefined : { source, path: [] };
  }
}

/** `require(name).f`, and `proxyquire("./a", stubs).f`. */
function loaderDoubt(
  { source: { realPath }, script, node }: Code,
  exposure: RenamedExport,
): string | undefined {
  const file = script.file();
  const doubtOf = (call: Node): string | undefined => {
    const [argument] = argumentsOf(call);
    if (!argument) {
      return undefined;
    }
    const source = fixedPath(argument, file);
    if (source === undefined) {
      const loads =
        call.type === 'ImportExpression' ||
        /(^|\.)(require|(require|import)Actual)$/.test(calleeName(call));
      return loads && mayComputeTo(argument, file, realPath, exposure)
        ? 'the path of its module is computed'
        : undefined;
    }
    const module = { source, path: [] };
    const isPath = source.includes('/') || /require|import/i.test(calleeName(call));
    return isPath && (exposure.isExportOf(realPath, module) || exposure.isLikely(realPath, module))
      ? `it comes from a call that may load ${JSON.stringify(source)}`
      : undefined;
  };
  const route = new DoubtedRoutes(file, doubtOf).ofKey(node);
  const isExport = route && route.source !== OWN_EXPORTS && route.path.at(-1) === exposure.name;
  return isExport && mayBeNamespace(route.path.at(-2), exposure) ? route.source : undefined;
}

/** `"./locales/" + name` stays in its folder, and `name + ".json"` is no script. */
function mayComputeTo(
  argument: Node,
  file: SourceFile,
  importer: string,
  { modules }: RenamedExport,
): boolean {
  const parts =
    argument.type === 'CallExpression'
      ? [argument, ...argument.arguments.slice(-1).map((last) => plainText(last, file) ?? last)]
      : partsOfString(argument, file);
  const [first, last] = [parts[0], parts.at(-1)];
  if (typeof last === 'string' && last.endsWith('.json')) {
    return false;
  }
  if (typeof first !== 'string' || !first.startsWith('.')) {
    return true;
  }
  const start = path.join(path.dirname(importer), first);
  return modules.some(({ realPath }) => realPath.startsWith(start));
}

/** A key in the factory of a mock, other than those of the object that it is seen to return. */
function mockDoubt(
  { source: { realPath }, script, node }: Code,
  exposure: RenamedExport,
): string | undefined {
  const file = script.file();
  const seat = file.seatOf(node);
  const isKey = seat && (seat.key === 'key' || memberOf(seat.parent)?.property === node);
  const mock = isKey ? file.ancestor(node, isMockCall) : undefined;
  const module = mock && routesOf(file).mockedBy(mock);
  return module && exposure.isExportOf(realPath, module)
    ? `this mocks ${JSON.stringify(module.source)}`
    : undefined;
}
