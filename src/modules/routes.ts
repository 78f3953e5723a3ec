// Which module, and which names inside it, a piece of code stands for. It reads one file only.
import { importedName } from '../source/imported';
import { childAt, field, type Node } from '../source/nodes';
import { scopesOf } from '../source/scopes';
import { wholeOf, type SourceFile } from '../source/source-file';
import { accessOf, isCast, isFunction, keyName, nameOf, withoutCasts, type Access } from '../source/syntax';
import { oncePer } from '../text/lazy';
import { fixedPath, isMockCall, isRequireMethod, mockReturning } from './loaders';

/** How a module is asked for. */
export interface Request {
  readonly source: string;
  /** A package may give `require` another file than `import`. */
  readonly isRequired?: boolean | undefined;
}

/** `lib.http.get` after `import * as lib from "m"` is `m`, then `http` and `get`. An empty path is the whole module. */
export interface Route extends Request {
  readonly path: readonly string[];
}

/** The source of a route into the file's own exports. No import can spell it. */
export const OWN = '\0';

/** It ends a cycle, as in `const a = a.b`, and keeps a long chain cheap. */
const MAX_STEPS = 24;

/** The name that gives a variable its one value, `global` if nothing declares it, and nothing if it has several. */
export type LookUp = (use: Node) => Node | 'global' | undefined;

/** `a.b`, in Flow's types too. */
export function memberOf(node: Node): Access | undefined {
  const [object, property] = [childAt(node, 'qualification'), childAt(node, 'id')];
  return object && property ? { object, property, computed: false } : accessOf(node);
}

export const isRequire = ({ type }: Node): boolean => type === 'CallExpression' || type === 'TSExternalModuleReference';

function into(route: Route | undefined, name: string | undefined): Route | undefined {
  return route && name !== undefined ? { ...route, path: [...route.path, name] } : undefined;
}

export class Routes {
  constructor(
    private readonly file: SourceFile,
    private readonly lookUp: LookUp,
  ) {}

  /** The module that a statement, a `require()` or an `import()` names. */
  loadedBy(node: Node): Route | undefined {
    const argument = this.sourceOf(node);
    const source = argument && fixedPath(argument, this.file);
    return source === undefined ? undefined : { source, path: [], isRequired: isRequire(node) };
  }

  /** The module that `jest.mock("m", …)` or `vi.mock(import("m"), …)` replaces. */
  mockedBy(call: Node): Route | undefined {
    const argument = call.type === 'CallExpression' && isMockCall(call) ? call.arguments[0] : undefined;
    if (argument?.type === 'ImportExpression') return this.loadedBy(argument);
    const source = argument && fixedPath(argument, this.file);
    return source === undefined ? undefined : { source, path: [] };
  }

  ofValue(value: Node, steps: number = 0): Route | undefined {
    const node = withoutCasts(value);
    if (steps > MAX_STEPS) return undefined;
    if (this.isModuleExports(node) || this.replacesExports(node)) return { source: OWN, path: [] };
    const member = memberOf(node);
    if (member) return into(this.ofValue(member.object, steps + 1), keyName(member.property, member.computed));
    if (node.type === 'AwaitExpression')
      return /^(Import|Call)Expression$/.test(node.argument.type) ? this.loadedBy(node.argument) : undefined;
    if (isRequire(node)) return this.loadedBy(node);
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return undefined;
    if (this.isGlobal(node, 'exports')) return { source: OWN, path: [] };
    const declared = this.lookUp(node);
    if (declared === undefined) return this.ofQualifier(node);
    return declared === 'global' ? undefined : this.ofPattern(declared, steps + 1);
  }

  /** What a declaring name or a destructuring pattern is given. */
  ofPattern(pattern: Node, steps: number = 0): Route | undefined {
    const { parent, key, index } = this.file.seatOf(pattern) ?? {};
    if (!parent || steps > MAX_STEPS) return undefined;
    const imported = importedName(parent);
    if (imported !== undefined) {
      const whole = this.loadedBy(this.file.parent(parent) ?? parent);
      return parent.type === 'ImportNamespaceSpecifier' ? whole : into(whole, imported);
    }
    if (parent.type === 'TSImportEqualsDeclaration') return this.ofValue(parent.moduleReference, steps + 1);
    if (parent.type === 'VariableDeclarator' && key === 'id' && parent.init) {
      // `const g = f` declares a variable of its own.
      const isAlias = pattern.type === 'Identifier' && withoutCasts(parent.init).type === 'Identifier';
      return isAlias ? undefined : this.ofValue(parent.init, steps + 1);
    }
    if (parent.type === 'AssignmentExpression' && key === 'left') return this.ofValue(parent.right, steps + 1);
    if (parent.type === 'AssignmentPattern' && key === 'left') return this.ofPattern(parent, steps + 1);
    if (parent.type === 'Property' && key === 'value')
      return into(this.ofPattern(this.file.parent(parent) ?? parent, steps + 1), keyName(parent.key, parent.computed));
    return key === 'params' && index === 0 ? this.handedTo(parent) : undefined;
  }

  /** The export that a name spells out, where that name is no variable: in a specifier, after a dot, or as a key. */
  ofKey(name: Node): Route | undefined {
    const { parent, key } = this.file.seatOf(name) ?? {};
    if (!parent) return undefined;
    if (memberOf(parent)?.property === wholeOf(name)) {
      const route = this.ofValue(parent);
      return route?.path.length ? route : undefined;
    }
    const above = this.file.parent(parent) ?? parent;
    const spelled = keyName(name, field(parent, 'computed') === true);
    if (key === 'exported') return into({ source: OWN, path: [] }, spelled);
    if (key === 'imported' || (key === 'local' && parent.type === 'ExportSpecifier'))
      return into(this.loadedBy(above), spelled);
    if (parent.type !== 'Property' || key !== 'key') return this.ofQualifier(name);
    if (above.type === 'ObjectPattern') return into(this.ofPattern(above), spelled);
    const mock = mockReturning(above, this.file);
    if (mock) return into(this.mockedBy(mock), spelled);
    const assignment = this.holderOf(above);
    return assignment && this.replacesExports(assignment) ? into({ source: OWN, path: [] }, spelled) : undefined;
  }

  /** Whether the node is `module.exports = …`. */
  replacesExports(node: Node): boolean {
    return node.type === 'AssignmentExpression' && this.isModuleExports(node.left);
  }

  /** The parent, past any casts. */
  holderOf(node: Node): Node | undefined {
    return this.file.ancestor(node, (above) => !isCast(above));
  }

  /** The module that the callback in `import("m").then(callback)` is handed. */
  handedTo(callback: Node): Route | undefined {
    const call = this.file.parent(callback);
    if (!isFunction(callback) || call?.type !== 'CallExpression' || call.arguments[0] !== callback) return undefined;
    const method = accessOf(call.callee);
    const isThen = method?.object.type === 'ImportExpression' && keyName(method.property, method.computed) === 'then';
    return isThen ? this.loadedBy(method.object) : undefined;
  }

  /** The `A` of the type `import("m").A.B`. */
  private ofQualifier(name: Node): Route | undefined {
    let seat = this.file.seatOf(name);
    while (seat?.parent.type === 'TSQualifiedName' && seat.key === 'left') seat = this.file.seatOf(seat.parent);
    return seat?.key === 'qualifier' ? into(this.loadedBy(seat.parent), nameOf(name)) : undefined;
  }

  private sourceOf(node: Node): Node | undefined {
    if (node.type === 'TSExternalModuleReference') return node.expression;
    if (node.type === 'TSModuleDeclaration') return node.id;
    if (node.type !== 'CallExpression') return childAt(node, 'source');
    if (isRequireMethod(node)) return node.arguments[0];
    if (nameOf(node.callee) !== 'require' || node.arguments.length !== 1) return undefined;
    const declared = this.lookUp(node.callee);
    const made = typeof declared === 'object' ? childAt(this.file.parent(declared) ?? declared, 'init') : undefined;
    const isMade = made?.type === 'CallExpression' && /\bcreateRequire$/.test(this.file.slice(made.callee));
    return declared === 'global' || isMade ? node.arguments[0] : undefined;
  }

  private isModuleExports(node: Node): boolean {
    const member = accessOf(node);
    return (
      !!member && keyName(member.property, member.computed) === 'exports' && this.isGlobal(member.object, 'module')
    );
  }

  private isGlobal(node: Node, name: string): boolean {
    return nameOf(node) === name && this.lookUp(node) === 'global';
  }
}

export function lookUpIn(file: SourceFile): LookUp {
  return (use) => {
    if (scopesOf(file).isGlobal(use)) return 'global';
    const binding = scopesOf(file).bindingOf(use);
    return binding?.declarations.length === 1 && !binding.isReassigned ? binding.declarations[0]?.name : undefined;
  };
}

export const routesOf: (file: SourceFile) => Routes = oncePer((file: SourceFile) => new Routes(file, lookUpIn(file)));
