// What a handler asks of its caller, as far as its code is in sight.
import { keyName, someNode, type Node, type Script } from 'syngmod';
import { Unsafe } from './unsafe';
import { isFunction, kindOf, lastName, type FunctionNode } from './values';

/** What a jqXHR has, and the reply's `xhr` does not. */
const MISSING_MEMBER =
  /^(abort|always|catch|done|fail|getAllResponseHeaders|overrideMimeType|pipe|progress|promise|responseXML|setRequestHeader|state|statusCode|then)$/;

function functionOf(handler: Node, script: Script): FunctionNode | undefined {
  const value = script.valueOf(handler);
  return isFunction(value) ? value : undefined;
}

/** Whether the function's own `this` or `arguments` is used. */
function usesOwn(word: 'this' | 'arguments' | 'super', owner: FunctionNode): boolean {
  if (owner.type === 'ArrowFunctionExpression') return false;
  const type = { this: 'ThisExpression', super: 'Super', arguments: 'Identifier' }[word];
  return someNode(
    owner,
    (node) => node.type === type && (node.type !== 'Identifier' || node.name === word),
    (node) => node === owner || !/^(Function(Declaration|Expression)|ClassBody)$/.test(node.type),
  );
}

/** Whether a promise's `then` gives it all that it looks at. */
export function takesOneValue(handler: Node, script: Script): boolean {
  const owner = functionOf(handler, script);
  if (!owner) return kindOf(handler, script) === 'nothing';
  const [first, second] = owner.params;
  return !second && first?.type !== 'RestElement' && !usesOwn('arguments', owner) && !usesOwn('this', owner);
}

export interface Role {
  /** The positions at which it may be given the xhr. */
  readonly xhrAt: readonly number[];
  readonly hasContext: boolean;
  /** What it returns goes on down the chain. */
  readonly isTransforming: boolean;
}

export function checkHandler(handler: Node, role: Role, script: Script): void {
  if (handler.type === 'ArrayExpression')
    for (const element of handler.elements) if (element) checkHandler(element, role, script);
  const owner = functionOf(handler, script);
  if (!owner) return;
  if ((!role.hasContext && usesOwn('this', owner)) || usesOwn('super', owner)) {
    const hint = 'Use variables for what it reads, or set `context`, and run this again';
    throw new Unsafe('a handler uses `this`, which jQuery sets to its own settings', hint);
  }
  for (const parameter of role.xhrAt.flatMap((index) => owner.params[index] ?? [])) {
    const missing = membersRead(parameter, script).find((name) => MISSING_MEMBER.test(name));
    if (missing) throw new Unsafe(`a handler uses ${missing} of the jqXHR`, 'Convert this call by hand');
    const isReturned = usesOf(parameter, script).some((use) =>
      /^(ReturnStatement|ArrowFunctionExpression)$/.test(script.parent(use)?.type ?? ''),
    );
    if (role.isTransforming && isReturned)
      throw new Unsafe('a handler returns the jqXHR, which acts as a promise', 'Throw it, or return its data');
  }
}

function usesOf(parameter: Node, script: Script): readonly Node[] {
  return script.bindingOf(parameter.type === 'AssignmentPattern' ? parameter.left : parameter)?.uses ?? [];
}

function membersRead(parameter: Node, script: Script): string[] {
  if (parameter.type === 'ObjectPattern')
    return parameter.properties.flatMap((item) => (item.type === 'Property' && keyName(item.key, item.computed)) || []);
  return usesOf(parameter, script).flatMap((use) => {
    const parent = script.parent(use);
    if (parent?.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern')
      return membersRead(parent.id, script);
    return (parent?.type === 'MemberExpression' && parent.object === use && lastName(parent)) || [];
  });
}
