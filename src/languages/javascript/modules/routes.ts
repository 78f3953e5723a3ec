// Which module, and which names inside it, some code stands for. It reads one file only.
// Queries, the editing of imports and the REPL all ask here, so that they agree.
import { oncePer } from '../../../core/text/lazy';
import { childAt, field, type Node, type NodeOf } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import {
  accessedName,
  accessOf,
  importedName,
  keyName,
  memberOf,
  propertyName,
} from '../syntax/accesses';
import { isCast, isFunction, isIdentifier } from '../syntax/kinds';
import { nameOf } from '../syntax/names';
import { argumentsOf, withoutCasts } from '../syntax/operands';
import { fixedPath } from './fixed-paths';
import { calleeName, isJestRequire, isMockCall, isRequire, mockReturning } from './loaders';
import { lookUpIn, type NameLookup } from './name-lookup';

/** How a module is asked for. */
export interface ModuleRequest {
  readonly source: string;
  /** A package may give `require` another file than `import`. */
  readonly isRequired?: boolean | undefined;
}

/** After `import * as lib from "m"`, the route of `lib.http.get` is `m`, then `http` and `get`. */
export interface Route extends ModuleRequest {
  /** Empty for the whole module. */
  readonly path: readonly string[];
  /** The code that names the module. It holds on to the tree, so a route that is kept omits it. */
  readonly sourceNode?: Node | undefined;
}

/** The source of a route into the file's own exports. No import can spell it. */
export const OWN_EXPORTS = '\0';

const ROUTE_TO_OWN_EXPORTS: Route = { source: OWN_EXPORTS, path: [] };

/** It ends a cycle, as in `const a = a.b`, and keeps a long chain cheap. */
const MAX_STEPS = 24;

/** The route that goes one name further. */
function into(route: Route | undefined, name: string | undefined): Route | undefined {
  return route && name !== undefined ? { ...route, path: [...route.path, name] } : undefined;
}

export class Routes {
  constructor(
    private readonly file: SourceFile,
    private readonly lookUp: NameLookup,
    /** Gives what the `o` of `o.f` and of `const { f } = o` stands for, to follow aliases too. */
    private readonly followOwner: (owner: Node) => Node = (owner) => owner,
  ) {}

  /** The module that a statement, a `require()` or an `import()` names. */
  loadedBy(node: Node): Route | undefined {
    const sourceNode = this.sourceOf(node);
    const source = sourceNode && fixedPath(sourceNode, this.file);
    if (source === undefined) {
      return undefined;
    }
    return { source, path: [], isRequired: isRequire(node), sourceNode };
  }

  /** The module that `jest.mock("m", …)` or `vi.mock(import("m"), …)` replaces. */
  mockedBy(call: Node): Route | undefined {
    const [argument] = isMockCall(call) ? argumentsOf(call) : [];
    if (argument?.type === 'ImportExpression') {
      return this.loadedBy(argument);
    }
    const source = argument && fixedPath(argument, this.file);
    return source === undefined ? undefined : { source, path: [] };
  }

  /** What an expression, or the name of a type, stands for. */
  ofValue(value: Node, steps: number = 0): Route | undefined {
    const node = withoutCasts(value);
    if (steps > MAX_STEPS) {
      return undefined;
    }
    if (this.isModuleExports(node) || this.replacesExports(node)) {
      return ROUTE_TO_OWN_EXPORTS;
    }
    const member = memberOf(node);
    if (member) {
      const owner = this.ofValue(this.followOwner(member.object), steps + 1);
      return into(owner, accessedName(member));
    }
    if (node.type === 'AwaitExpression') {
      const awaited = withoutCasts(node.argument);
      const mayLoad = awaited.type === 'ImportExpression' || isRequire(awaited);
      return mayLoad ? this.loadedBy(awaited) : undefined;
    }
    if (isRequire(node)) {
      return this.loadedBy(node);
    }
    return isIdentifier(node) ? this.ofIdentifier(node, steps) : undefined;
  }

  /** What a declaring name or a destructuring pattern is given. */
  ofPattern(pattern: Node, steps: number = 0): Route | undefined {
    const seat = this.file.seatOf(pattern);
    if (!seat || steps > MAX_STEPS) {
      return undefined;
    }
    const { parent, key, index } = seat;
    switch (parent.type) {
      case 'ImportNamespaceSpecifier':
        return this.loadedBy(this.above(parent));
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
        return into(this.loadedBy(this.above(parent)), importedName(parent));
      case 'TSImportEqualsDeclaration':
        return this.ofValue(parent.moduleReference, steps + 1);
      case 'VariableDeclarator':
        return key === 'id' ? this.ofDeclarator(pattern, parent.init, steps) : undefined;
      case 'AssignmentExpression':
        return key === 'left' ? this.ofValue(parent.right, steps + 1) : undefined;
      case 'AssignmentPattern':
        return key === 'left' ? this.ofPattern(parent, steps + 1) : undefined;
      case 'Property': {
        const object = key === 'value' ? this.ofPattern(this.above(parent), steps + 1) : undefined;
        return into(object, propertyName(parent));
      }
      default:
        return key === 'params' && index === 0 ? this.handedTo(parent) : undefined;
    }
  }

  /** The export spelled by a name that is no variable: in a specifier, after a dot, or as a key. */
  ofKey(name: Node): Route | undefined {
    const seat = this.file.seatOf(name);
    if (!seat) {
      return undefined;
    }
    const { parent, key } = seat;
    if (memberOf(parent)?.property === wholeOf(name)) {
      const route = this.ofValue(parent);
      return route?.path.length ? route : undefined;
    }
    const spelled = keyName(name, field(parent, 'computed') === true);
    if (key === 'exported') {
      return into(ROUTE_TO_OWN_EXPORTS, spelled);
    }
    if (key === 'imported' || (key === 'local' && parent.type === 'ExportSpecifier')) {
      return into(this.loadedBy(this.above(parent)), spelled);
    }
    if (parent.type === 'Property' && key === 'key') {
      return into(this.ofObject(this.above(parent)), spelled);
    }
    return this.ofQualifier(name);
  }

  /** Whether the node is `module.exports = …`. */
  replacesExports(node: Node): boolean {
    return node.type === 'AssignmentExpression' && this.isModuleExports(node.left);
  }

  parentPastCasts(node: Node): Node | undefined {
    return this.file.ancestor(node, (above) => !isCast(above));
  }

  /** The module that the callback in `import("m").then(callback)` is handed. */
  handedTo(callback: Node): Route | undefined {
    const call = this.file.parent(callback);
    const isFirstArgument = call?.type === 'CallExpression' && call.arguments[0] === callback;
    if (!isFirstArgument || !isFunction(callback)) {
      return undefined;
    }
    const method = accessOf(call.callee);
    const isThen = method?.object.type === 'ImportExpression' && accessedName(method) === 'then';
    return isThen ? this.loadedBy(method.object) : undefined;
  }

  private ofIdentifier(identifier: Node, steps: number): Route | undefined {
    if (this.isGlobal(identifier, 'exports')) {
      return ROUTE_TO_OWN_EXPORTS;
    }
    const declared = this.lookUp(identifier);
    if (declared === undefined) {
      return this.ofQualifier(identifier);
    }
    return declared === 'global' ? undefined : this.ofPattern(declared, steps + 1);
  }

  private ofDeclarator(id: Node, init: Node | null, steps: number): Route | undefined {
    if (!init) {
      return undefined;
    }
    if (id.type !== 'Identifier') {
      return this.ofValue(this.followOwner(init), steps + 1);
    }
    // `const g = f` declares a variable of its own.
    const isAlias = withoutCasts(init).type === 'Identifier';
    return isAlias ? undefined : this.ofValue(init, steps + 1);
  }

  /** What an object's keys are the names of: as a pattern, as a mock, or as `module.exports`. */
  private ofObject(object: Node): Route | undefined {
    if (object.type === 'ObjectPattern') {
      return this.ofPattern(object);
    }
    const mock = mockReturning(object, this.file);
    if (mock) {
      return this.mockedBy(mock);
    }
    const assignment = this.parentPastCasts(object);
    return assignment && this.replacesExports(assignment) ? ROUTE_TO_OWN_EXPORTS : undefined;
  }

  /** The `A` of the type `import("m").A.B`. */
  private ofQualifier(name: Node): Route | undefined {
    let seat = this.file.seatOf(name);
    while (seat?.parent.type === 'TSQualifiedName' && seat.key === 'left') {
      seat = this.file.seatOf(seat.parent);
    }
    return seat?.key === 'qualifier' ? into(this.loadedBy(seat.parent), nameOf(name)) : undefined;
  }

  private sourceOf(node: Node): Node | undefined {
    switch (node.type) {
      case 'TSExternalModuleReference':
        return node.expression;
      case 'TSModuleDeclaration':
        return node.id;
      case 'CallExpression':
        return isJestRequire(node) || this.callsRequire(node) ? node.arguments[0] : undefined;
      default:
        return childAt(node, 'source');
    }
  }

  /** Whether it calls Node's `require`, and not something else of that name. */
  private callsRequire(call: NodeOf<'CallExpression'>): boolean {
    const { callee } = call;
    if (call.arguments.length !== 1) {
      return false;
    }
    if (calleeName(call) === 'module.require') {
      return this.isGlobal(accessOf(callee)?.object ?? callee, 'module');
    }
    const declared = nameOf(callee) === 'require' ? this.lookUp(callee) : undefined;
    if (declared === undefined) {
      return false;
    }
    return declared === 'global' || this.declaresRealRequire(declared);
  }

  private declaresRealRequire(name: Node): boolean {
    const declarer = this.above(name);
    const init = childAt(declarer, 'init');
    if (init?.type === 'CallExpression') {
      return /\bcreateRequire$/.test(this.file.slice(init.callee));
    }
    // `declare const require: …` only gives the real one a type.
    return [declarer, this.above(declarer)].some((node) => field(node, 'declare') === true);
  }

  private isModuleExports(node: Node): boolean {
    const member = accessOf(node);
    if (!member) {
      return false;
    }
    return accessedName(member) === 'exports' && this.isGlobal(member.object, 'module');
  }

  private isGlobal(node: Node, name: string): boolean {
    return nameOf(node) === name && this.lookUp(node) === 'global';
  }

  /** The parent of a node that is known to have one. */
  private above(node: Node): Node {
    return this.file.parent(node) ?? node;
  }
}

export const routesOf: (file: SourceFile) => Routes = oncePer(
  (file: SourceFile) => new Routes(file, lookUpIn(file)),
);
