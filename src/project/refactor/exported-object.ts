// The object that a CommonJS module exports, under all its names. After `module.exports = App`,
// `App.f` is an export.
import { oncePer } from '../../core/text/lazy';
import { childAt, field, listAt, type Node } from '../../core/tree/nodes';
import { adopt, type SourceFile } from '../../core/tree/source-file';
import { calleeName } from '../../languages/javascript/modules/loaders';
import { OWN_EXPORTS, routesOf } from '../../languages/javascript/modules/routes';
import { type Binding, scopesOf } from '../../languages/javascript/scopes/scopes';
import { accessOf, keyName, propertyName } from '../../languages/javascript/syntax/accesses';
import { isClass, isFunction } from '../../languages/javascript/syntax/kinds';
import { nameOf } from '../../languages/javascript/syntax/names';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { walk } from '../../languages/javascript/syntax/walk';

/** These give back their first argument. */
const PASSING_CALLS: ReadonlySet<string> = new Set([
  'Object.assign',
  'Object.freeze',
  'Object.seal',
]);

export class ExportedObject {
  /** Each place in the file that spells one of its keys. */
  readonly keys = new Set<Node>();
  /** False where the exports, or a variable that holds them, are given several values. */
  isCertain = true;
  /** Where it is made, if it is a function or a class. */
  callable: Node | undefined;
  /** The expressions and names that stand for it. */
  private readonly values = new Set<Node>();
  private readonly variables = new Set<Binding>();

  constructor(private readonly file: SourceFile) {
    const routes = routesOf(file);
    let replacements = 0;
    walk(file.program, (node, parent) => {
      adopt(node, parent);
      if (routes.replacesExports(node)) {
        replacements++;
      }
      const lastName = nameOf(accessOf(node)?.property ?? node);
      const route = lastName === 'exports' ? routes.ofValue(node) : undefined;
      if (route?.source === OWN_EXPORTS && route.path.length === 0) {
        this.values.add(node);
      }
      return undefined;
    });
    if (replacements > 1) {
      this.isCertain = false;
    }
    // The loop also reaches the values that are added as it runs.
    for (const value of this.values) {
      this.lookInside(value);
      this.lookAround(value);
    }
  }

  private add(value: Node | null | undefined): void {
    if (value) {
      this.values.add(withoutCasts(value));
    }
  }

  private addKeys(members: readonly (Node | null)[]): void {
    for (const member of members) {
      const key = member && propertyName(member) !== undefined ? childAt(member, 'key') : undefined;
      if (key) {
        this.keys.add(key);
      }
    }
  }

  /** Takes the keys that the value spells, and the parts of it that stand for the same object. */
  private lookInside(value: Node): void {
    if (value.type === 'Identifier') {
      this.addVariable(value);
    } else if (value.type === 'ObjectExpression' || value.type === 'ObjectPattern') {
      this.addKeys(value.properties);
    } else if (value.type === 'AssignmentExpression') {
      this.add(value.left);
      this.add(value.right);
    } else if (PASSING_CALLS.has(calleeName(value))) {
      this.add(listAt(value, 'arguments')[0]);
    } else if (isFunction(value)) {
      this.callable = value;
      this.add(value.id);
    } else if (isClass(value)) {
      this.callable = value;
      this.add(value.id);
      this.addKeys(value.body.body.filter((member) => field(member, 'static') === true));
    }
  }

  private addVariable(name: Node): void {
    const binding = scopesOf(this.file).bindingOf(name);
    if (!binding || this.variables.has(binding)) {
      return;
    }
    this.variables.add(binding);
    if (binding.isReassigned || binding.declarations.length > 1) {
      this.isCertain = false;
    }
    for (const declaration of binding.declarations) {
      this.add(declaration.name);
    }
    for (const use of binding.uses) {
      this.add(use);
    }
  }

  /** Takes the keys that the code round the value gives it, and the names that it gets there. */
  private lookAround(value: Node): void {
    const holder = routesOf(this.file).parentPastCasts(value);
    if (!holder) {
      return;
    }
    const member = accessOf(holder);
    if (member) {
      const isSpelled = keyName(member.property, member.computed) !== undefined;
      if (isSpelled && withoutCasts(member.object) === value) {
        this.keys.add(member.property);
      }
    } else if (holder.type === 'VariableDeclarator') {
      this.add(holder.id);
      this.add(holder.init);
    } else if (holder.type === 'AssignmentExpression' && holder.operator === '=') {
      this.add(holder);
    } else if (childAt(holder, 'id') === value) {
      // The value is the name of a function or a class.
      this.add(holder);
    } else if (holder.type === 'CallExpression') {
      this.addKeysFromCall(holder, value);
    }
  }

  /** Takes the `f` of `Object.assign(value, { f })` and `Object.defineProperty(value, "f")`. */
  private addKeysFromCall(call: Node, value: Node): void {
    const [target, ...rest] = listAt(call, 'arguments').flatMap((argument) =>
      argument ? withoutCasts(argument) : [],
    );
    if (target !== value) {
      return;
    }
    const callee = calleeName(call);
    const [key] = rest;
    if (callee === 'Object.defineProperty' && key && keyName(key, true) !== undefined) {
      this.keys.add(key);
    }
    if (callee === 'Object.assign' || callee === 'Object.defineProperties') {
      for (const literal of rest) {
        this.addKeys(listAt(literal, 'properties'));
      }
    }
  }
}

export const exportedObjectOf: (file: SourceFile) => ExportedObject = oncePer(
  (file: SourceFile) => new ExportedObject(file),
);
