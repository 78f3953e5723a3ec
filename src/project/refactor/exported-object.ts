// The object that a CommonJS module exports, under all its names: after `module.exports = App`, `App.f` is an export.
import { oncePer } from '../../core/text/lazy';
import { childAt, field, listAt, type Node } from '../../core/tree/nodes';
import { adopt, type SourceFile } from '../../core/tree/source-file';
import { calleeName } from '../../languages/javascript/modules/loaders';
import { OWN_EXPORTS, routesOf } from '../../languages/javascript/modules/routes';
import { type Binding, scopesOf } from '../../languages/javascript/scopes/scopes';
import { accessOf, keyName, propertyName } from '../../languages/javascript/syntax/accesses';
import { isFunction } from '../../languages/javascript/syntax/kinds';
import { nameOf } from '../../languages/javascript/syntax/names';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { walk } from '../../languages/javascript/syntax/walk';

export class ExportedObject {
  /** Each place in the file that spells one of its keys. */
  readonly keys = new Set<Node>();
  /** False where the exports, or a variable that holds them, are given several values. */
  isCertain = true;
  /** Where it is made, if it is a function or a class. */
  callable: Node | undefined;
  /** The code that stands for it. */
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
      const route =
        nameOf(accessOf(node)?.property ?? node) === 'exports' ? routes.ofValue(node) : undefined;
      if (route?.source === OWN_EXPORTS && route.path.length === 0) {
        this.values.add(node);
      }
      return undefined;
    });
    if (replacements > 1) {
      this.isCertain = false;
    }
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

  private lookInside(value: Node): void {
    if (value.type === 'Identifier') {
      this.addVariable(value);
    } else if (value.type === 'ObjectExpression' || value.type === 'ObjectPattern') {
      this.addKeys(value.properties);
    } else if (value.type === 'AssignmentExpression') {
      for (const side of [value.left, value.right]) {
        this.add(side);
      }
    } else if (/^Object\.(assign|freeze|seal)$/.test(calleeName(value))) {
      this.add(listAt(value, 'arguments')[0]);
    } else if (
      isFunction(value) ||
      value.type === 'ClassDeclaration' ||
      value.type === 'ClassExpression'
    ) {
      this.callable = value;
      this.add(value.id);
      if (!isFunction(value)) {
        this.addKeys(value.body.body.filter((member) => field(member, 'static') === true));
      }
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
    for (const each of [
      ...binding.declarations.map((declaration) => declaration.name),
      ...binding.uses,
    ]) {
      this.add(each);
    }
  }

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
      for (const side of [holder.id, holder.init]) {
        this.add(side);
      }
    } else if (
      holder.type === 'AssignmentExpression'
        ? holder.operator === '='
        : childAt(holder, 'id') === value
    ) {
      this.add(holder);
    } else if (holder.type === 'CallExpression') {
      this.addDefined(holder, value);
    }
  }

  /** `Object.assign(value, { f })` and `Object.defineProperty(value, "f", …)`. */
  private addDefined(call: Node, value: Node): void {
    const [target, ...rest] = listAt(call, 'arguments').flatMap((argument) =>
      argument ? withoutCasts(argument) : [],
    );
    if (target !== value) {
      return;
    }
    const callee = calleeName(call);
    if (callee === 'Object.defineProperty' && rest[0] && keyName(rest[0], true) !== undefined) {
      this.keys.add(rest[0]);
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
