// Whether two settings may be evaluated in the other order.
import { someNode, withoutCasts, type Node, type Script } from 'syngmod';
import { globalWrites } from './members';
import { isCall, isFunction, lastName } from './nodes';
import { query } from './queries';
import { fixedValueOf } from './possible-values';
import { runsSomething } from './values';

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
    return /^(Assignment|Update|Await|Yield|TaggedTemplate)Expression$/.test(node.type);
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
  return !READING_CALL.test(name) && node.arguments.length > (GETTER_ARITY.get(name) ?? -1);
}

function isAssigned(name: string, script: Script): boolean {
  const variable = `(global ${JSON.stringify(name)})`;
  const writes = query(`(:or (assign ${variable}) (unary (:or "++" "--") ${variable}))`);
  return script.find(writes).length > 0;
}

export function hasEffects(expression: Node, script: Script): boolean {
  return runsSomething(expression, (node) => hasEffect(node, script));
}

/** Unlike `hasEffects`, it trusts every call but that of a function in sight which writes to something not its own. */
export function hasEvidentEffects(expression: Node, script: Script): boolean {
  const writes = (node: Node): boolean => !isCall(node) && hasEffect(node, script);
  const writesOutside = (owner: Node): boolean =>
    someNode(owner, (node) => {
      const target =
        (node.type === 'AssignmentExpression' && node.left) ||
        (node.type === 'UpdateExpression' && node.argument);
      const declaration = target ? script.bindingOf(target)?.declarations[0]?.name : undefined;
      return (
        writes(node) &&
        !(declaration && owner.start <= declaration.start && declaration.end <= owner.end)
      );
    });
  return runsSomething(expression, (node) => {
    const callee = isCall(node) ? fixedValueOf(node.callee, script) : undefined;
    return callee ? isFunction(callee) && writesOutside(callee) : writes(node);
  });
}

/** Whether running `actor` may change what `other` gives. */
export function disturbs(actor: Node, other: Node, script: Script): boolean {
  if (!hasEffects(actor, script)) {
    return false;
  }
  const setting = script.parent(other);
  const isHandler =
    setting?.type === 'Property' && /^(success|error|complete)$/.test(lastName(setting.key) ?? '');
  const mayChange = (node: Node): boolean => {
    if (node.type === 'Identifier') {
      const binding = script.bindingOf(node);
      if (binding && (binding.isReassigned || !binding.isTopLevel)) {
        return binding.isReassigned;
      }
      const parent = script.parent(node);
      if (parent?.type === 'Property' && parent.value !== node && !parent.computed) {
        return false;
      }
      return (
        globalWrites(node.name, script).length > 0 || (!binding && isAssigned(node.name, script))
      );
    }
    // A method stays what it is, and so do the members of a built-in.
    if (node.type === 'MemberExpression') {
      return (
        !isHandler && !/^(JSON|Math|Date|\$|jQuery)$/.test(script.textOf(withoutCasts(node.object)))
      );
    }
    return (
      hasEffect(node, script) || (isCall(node) && isFunction(fixedValueOf(node.callee, script)))
    );
  };
  return runsSomething(other, mayChange);
}
