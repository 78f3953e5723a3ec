// Side effects, which decide whether two settings may be evaluated in the other order.
import { type Node, type NodeOf, type Script, someNode, withoutCasts } from 'syngmod';
import { globalWrites } from './members';
import {
  type FunctionNode,
  isCall,
  isFunction,
  isWithin,
  lastName,
  type NodeTypes,
  runsSomething,
} from './nodes';
import { fixedValueOf } from './possible-values';
import { search } from './queries';

const EFFECTS: NodeTypes = new Set([
  'AssignmentExpression',
  'UpdateExpression',
  'AwaitExpression',
  'YieldExpression',
  'TaggedTemplateExpression',
]);
const HANDLER_SETTING = /^(success|error|complete)$/;
const BUILT_IN = /^(JSON|Math|Date|\$|jQuery)$/;
const READING_CALL =
  /^(stringify|serialize(Array)?|param|encodeURI(Component)?|String|Number|parseInt|toString|join|trim|replace|bind|proxy|getItem|getAttribute|getElementById|querySelector|find|closest|now|getTime|Date|FormData|\$|jQuery)$|(_path|_url)$/;
/** With these few arguments, jQuery's accessors only read. */
const GETTER_ARITY = new Map(
  Object.entries({ val: 0, text: 0, html: 0, attr: 1, data: 1, prop: 1 }),
);

/** A function that is in sight is judged by its body, and any other by its name. */
function hasEffect(node: Node, script: Script, entered: Set<Node> = new Set()): boolean {
  if (node.type === 'UnaryExpression') {
    return node.operator === 'delete';
  }
  if (!isCall(node)) {
    return EFFECTS.has(node.type);
  }
  const callee = fixedValueOf(node.callee, script);
  if (isFunction(callee) && callee.body) {
    if (entered.has(callee)) {
      return false;
    }
    entered.add(callee);
    return runsSomething(callee.body, (inner) => hasEffect(inner, script, entered));
  }
  const name = lastName(node.callee) ?? '';
  const getterArity = GETTER_ARITY.get(name);
  const isGetter = getterArity !== undefined && node.arguments.length <= getterArity;
  return !isGetter && !READING_CALL.test(name);
}

function isGlobalAssigned(name: string, script: Script): boolean {
  const variable = `(global ${JSON.stringify(name)})`;
  const writes = `(:or (assign ${variable}) (unary (:or "++" "--") ${variable}))`;
  return search(writes, script).length > 0;
}

export function hasEffects(expression: Node, script: Script): boolean {
  return runsSomething(expression, (node) => hasEffect(node, script));
}

/**
 * Unlike `hasEffects`, this trusts every call, apart from that of a function in sight which writes
 * to something that is not its own.
 */
export function hasEvidentEffects(expression: Node, script: Script): boolean {
  return runsSomething(expression, (node) => {
    if (!isCall(node)) {
      return hasEffect(node, script);
    }
    const callee = fixedValueOf(node.callee, script);
    return isFunction(callee) && writesOutside(callee, script);
  });
}

function writesOutside(owner: FunctionNode, script: Script): boolean {
  return someNode(owner, (node) => {
    if (isCall(node) || !hasEffect(node, script)) {
      return false;
    }
    const written = writtenBy(node);
    const declaredName = written && script.bindingOf(written)?.declarations[0]?.name;
    return !declaredName || !isWithin(declaredName, owner);
  });
}

function writtenBy(node: Node): Node | undefined {
  if (node.type === 'AssignmentExpression') {
    return node.left;
  }
  return node.type === 'UpdateExpression' ? node.argument : undefined;
}

/** Whether running `actor` may change what `other` gives. */
export function disturbs(actor: Node, other: Node, script: Script): boolean {
  if (!hasEffects(actor, script)) {
    return false;
  }
  const setting = script.parent(other);
  const isHandler =
    setting?.type === 'Property' && HANDLER_SETTING.test(lastName(setting.key) ?? '');
  return runsSomething(other, (node) => {
    if (node.type === 'Identifier') {
      return mayBeWritten(node, script);
    }
    // A method stays what it is, and so do the members of a built-in.
    if (node.type === 'MemberExpression') {
      return !isHandler && !BUILT_IN.test(script.textOf(withoutCasts(node.object)));
    }
    if (hasEffect(node, script)) {
      return true;
    }
    // A function in sight may read anything, even if it writes nothing.
    return isCall(node) && isFunction(fixedValueOf(node.callee, script));
  });
}

/** Whether the name is that of a variable which the script writes to somewhere. */
function mayBeWritten(node: NodeOf<'Identifier'>, script: Script): boolean {
  const binding = script.bindingOf(node);
  if (binding?.isReassigned) {
    return true;
  }
  if (binding && !binding.isTopLevel) {
    return false;
  }
  const parent = script.parent(node);
  const isKey = parent?.type === 'Property' && parent.value !== node && !parent.computed;
  if (isKey) {
    return false;
  }
  if (globalWrites(node.name, script).length > 0) {
    return true;
  }
  return !binding && isGlobalAssigned(node.name, script);
}
