// Which module, and which names inside it, a piece of code stands for. It reads one file only.
// Queries, the editing of imports and the REPL all ask here, so that they agree.
import { oncePer } from '../../../core/text/lazy';
import { childAt, field, type Node, type NodeType } from '../../../core/tree/nodes';
import { isSkipped } from '../../../core/tree/skim';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import { scopesOf } from '../scopes/scopes';
import { accessOf, importedName, keyName, memberOf } from '../syntax/accesses';
import { declaredOrImportedNames } from '../syntax/declared-names';
import { programOf } from '../syntax/file';
import { isCast, isFunction } from '../syntax/kinds';
import { nameOf } from '../syntax/names';
import { withoutCasts } from '../syntax/operands';
import {
  calleeName,
  fixedPath,
  isJestRequire,
  isMockCall,
  isRequire,
  mockReturning,
} from './loaders';

/** How a module is asked for. */
export interface ModuleRequest {
  readonly source: string;
  /** A package may give `require` another file than `import`. */
  readonly isRequired?: boolean | undefined;
}

/** `lib.http.get` after `import * as lib from "m"` is `m`, then `http` and `get`. An empty path is the whole module. */
export interface Route extends ModuleRequest {
  readonly path: readonly string[];
  /** The code that names the module. A route that is kept for long leaves it out, since it holds on to the tree. */
  readonly sourceNode?: Node | undefined;
}

/** The source of a route into the file's own exports. No import can spell it. */
export const OWN_EXPORTS = '\0';

/** It ends a cycle, as in `const a = a.b`, and keeps a long chain cheap. */
const MAX_STEPS = 24;

/** The name that gives a variable its one value, `global` if nothing declares it, and nothing if it has several. */
export type NameLookup = (use: Node) => Node | 'global' | undefined;

function into(route: Route | undefined, name: string | undefined): Route | undefined {
  return route && name !== undefined ? { ...route, path: [...route.path, name] } : undefined;
}

export class Routes {
  constructor(
    private readonly file: SourceFile,
    private readonly lookUp: NameLookup,
    /** What the `o` of `o.f` and of `const { f } = o` stands for, if more than declarations are to be followed. */
    private readonly followOwner: (owner: Node) => Node = (owner) => owner,
  ) {}

  /** The module that a statement, a `require()` or an `import()` names. */
  loadedBy(node: Node): Route | undefined {
    const argument = this.sourceOf(node);
    const source = argument && fixedPath(argument, this.file);
    return source === undefined
      ? undefined
      : { source, path: [], isRequired: isRequire(node), sourceNode: argument };
  }

  /** The module that `jest.mock("m", …)` or `vi.mock(import("m"), …)` replaces. */
  mockedBy(call: Node): Route | undefined {
    const argument =
      call.type === 'CallExpression' && isMockCall(call) ? call.arguments[0] : undefined;
    if (argument?.type === 'ImportExpression') {
      return this.loadedBy(argument);
    }
    const source = argument && fixedPath(argument, this.file);
    return source === undefined ? undefined : { source, path: [] };
  }

  ofValue(value: Node, steps: number = 0): Route | undefined {
    const node = withoutCasts(value);
    if (steps > MAX_STEPS) {
      return undefined;
    }
    if (this.isModuleExports(node) || this.replacesExports(node)) {
      return { source: OWN_EXPORTS, path: [] };
    }
    const member = memberOf(node);
    if (member) {
      const owner = this.ofValue(this.followOwner(member.object), steps + 1);
      return into(owner, keyName(member.property, member.computed));
    }
    if (node.type === 'AwaitExpression') {
      const awaited = withoutCasts(node.argument);
      return awaited.type === 'ImportExpression' || isRequire(awaited)
        ? this.loadedBy(awaited)
        : undefined;
    }
    if (isRequire(node)) {
      return this.loadedBy(node);
    }
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') {
      return undefined;
    }
    if (this.isGlobal(node, 'exports')) {
      return { source: OWN_EXPORTS, path: [] };
    }
    const declared = this.lookUp(node);
    if (declared === undefined) {
      return this.ofQualifier(node);
    }
    return declared === 'global' ? undefined : this.ofPattern(declared, steps + 1);
  }

  /** What a declaring name or a destructuring pattern is given. */
  ofPattern(pattern: Node, steps: number = 0): Route | undefined {
    const { parent, key, index } = this.file.seatOf(pattern) ?? {};
    if (!parent || steps > MAX_STEPS) {
      return undefined;
    }
    const imported = importedName(parent);
    if (imported !== undefined) {
      const whole = this.loadedBy(this.file.parent(parent) ?? parent);
      return parent.type === 'ImportNamespaceSpecifier' ? whole : into(whole, imported);
    }
    if (parent.type === 'TSImportEqualsDeclaration') {
      return this.ofValue(parent.moduleReference, steps + 1);
    }
    if (parent.type === 'VariableDeclarator' && key === 'id' && parent.init) {
      if (pattern.type !== 'Identifier') {
        return this.ofValue(this.followOwner(parent.init), steps + 1);
      }
      // `const g = f` declares a variable of its own.
      const isAlias = withoutCasts(parent.init).type === 'Identifier';
      return isAlias ? undefined : this.ofValue(parent.init, steps + 1);
    }
    if (parent.type === 'AssignmentExpression' && key === 'left') {
      return this.ofValue(parent.right, steps + 1);
    }
    if (parent.type === 'AssignmentPattern' && key === 'left') {
      return this.ofPattern(parent, steps + 1);
    }
    if (parent.type === 'Property' && key === 'value') {
      return into(
        this.ofPattern(this.file.parent(parent) ?? parent, steps + 1),
        keyName(parent.key, parent.computed),
      );
    }
    return key === 'params' && index === 0 ? this.handedTo(parent) : undefined;
  }

  /** The export that a name spells out, where that name is no variable: in a specifier, after a dot, or as a key. */
  ofKey(name: Node): Route | undefined {
    const { parent, key } = this.file.seatOf(name) ?? {};
    if (!parent) {
      return undefined;
    }
    if (memberOf(parent)?.property === wholeOf(name)) {
      const route = this.ofValue(parent);
      return route?.path.length ? route : undefined;
    }
    const above = this.file.parent(parent) ?? parent;
    const spelled = keyName(name, field(parent, 'computed') === true);
    if (key === 'exported') {
      return into({ source: OWN_EXPORTS, path: [] }, spelled);
    }
    if (key === 'imported' || (key === 'local' && parent.type === 'ExportSpecifier')) {
      return into(this.loadedBy(above), spelled);
    }
    if (parent.type !== 'Property' || key !== 'key') {
      return this.ofQualifier(name);
    }
    if (above.type === 'ObjectPattern') {
      return into(this.ofPattern(above), spelled);
    }
    const mock = mockReturning(above, this.file);
    if (mock) {
      return into(this.mockedBy(mock), spelled);
    }
    const assignment = this.parentPastCasts(above);
    return assignment && this.replacesExports(assignment)
      ? into({ source: OWN_EXPORTS, path: [] }, spelled)
      : undefined;
  }

  /** Whether the node is `module.exports = …`. */
  replacesExports(node: Node): boolean {
    return node.type === 'AssignmentExpression' && this.isModuleExports(node.left);
  }

  /** The parent, past any casts. */
  parentPastCasts(node: Node): Node | undefined {
    return this.file.ancestor(node, (above) => !isCast(above));
  }

  /** The module that the callback in `import("m").then(callback)` is handed. */
  handedTo(callback: Node): Route | undefined {
    const call = this.file.parent(callback);
    if (
      !isFunction(callback) ||
      call?.type !== 'CallExpression' ||
      call.arguments[0] !== callback
    ) {
      return undefined;
    }
    const method = accessOf(call.callee);
    const isThen =
      method?.object.type === 'ImportExpression' &&
      keyName(method.property, method.computed) === 'then';
    return isThen ? this.loadedBy(method.object) : undefined;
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
    if (node.type === 'TSExternalModuleReference') {
      return node.expression;
    }
    if (node.type === 'TSModuleDeclaration') {
      return node.id;
    }
    if (node.type !== 'CallExpression') {
      return childAt(node, 'source');
    }
    if (isJestRequire(node)) {
      return node.arguments[0];
    }
    return node.arguments.length === 1 && this.callsRequire(node, node.callee)
      ? node.arguments[0]
      : undefined;
  }

  /** Whether the callee is Node's `require`, and not something else of that name. */
  private callsRequire(call: Node, callee: Node): boolean {
    if (calleeName(call) === 'module.require') {
      return this.isGlobal(accessOf(callee)?.object ?? callee, 'module');
    }
    const declared = nameOf(callee) === 'require' ? this.lookUp(callee) : undefined;
    if (typeof declared !== 'object') {
      return declared === 'global';
    }
    const declarer = this.file.parent(declared) ?? declared;
    const made = childAt(declarer, 'init');
    if (made?.type === 'CallExpression') {
      return /\bcreateRequire$/.test(this.file.slice(made.callee));
    }
    // `declare const require: …` only gives the real one a type.
    return [declarer, this.file.parent(declarer) ?? declarer].some(
      (node) => field(node, 'declare') === true,
    );
  }

  private isModuleExports(node: Node): boolean {
    const member = accessOf(node);
    return (
      !!member &&
      keyName(member.property, member.computed) === 'exports' &&
      this.isGlobal(member.object, 'module')
    );
  }

  private isGlobal(node: Node, name: string): boolean {
    return nameOf(node) === name && this.lookUp(node) === 'global';
  }
}

/** These may share a name with a variable or an import, and give it no other value. */
const MERGING_DECLARATIONS: ReadonlySet<NodeType> = new Set([
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSModuleDeclaration',
]);

export function lookUpIn(file: SourceFile): NameLookup {
  return (use) => {
    if (scopesOf(file).isGlobal(use)) {
      return 'global';
    }
    const binding = scopesOf(file).bindingOf(use);
    if (!binding || binding.isReassigned) {
      return undefined;
    }
    const values = binding.declarations.filter(({ node }) => !MERGING_DECLARATIONS.has(node.type));
    return values.length === 1 ? values[0]?.name : undefined;
  };
}

/** For code at the top level. It needs no scopes, which cost more than parsing does. */
export function lookUpAtTopOf(file: SourceFile): NameLookup {
  const names = programOf(file)
    .body.filter((statement) => !isSkipped(statement))
    .flatMap(declaredOrImportedNames);
  const declared = new Map(names.map((name) => [nameOf(name), name]));
  return (use) => declared.get(nameOf(use)) ?? 'global';
}

export const routesOf: (file: SourceFile) => Routes = oncePer(
  (file: SourceFile) => new Routes(file, lookUpIn(file)),
);
