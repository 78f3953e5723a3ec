// Tells which global an expression names.
import { type Node, type Script, withoutCasts } from 'syngmod';
import { callersOf } from './callers';
import { around, branchesOf, lastName, type NodeTypes } from './nodes';
import { parameterOf } from './possible-values';

const GLOBAL_OBJECT = /^(window|globalThis|self|global)$/;

/** Inside one of these, `this` is not the global object. */
const BINDS_THIS: NodeTypes = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ClassDeclaration',
  'ClassExpression',
]);

/** TypeScript's `declare const $` only describes a global. */
function isGlobal(node: Node, script: Script): boolean {
  const hasDeclare = (each: Node | undefined): boolean =>
    each !== undefined && 'declare' in each && Boolean(each.declare);
  const declarations = script.bindingOf(node)?.declarations ?? [];
  return declarations.every(
    ({ node: declarer }) => hasDeclare(declarer) || hasDeclare(script.parent(declarer)),
  );
}

/** Whether it is `window` by any name, such as the `root` that a wrapper is given. */
function isGlobalObject(expression: Node, script: Script, seen: readonly Node[]): boolean {
  const node = withoutCasts(expression);
  if (node.type === 'ThisExpression') {
    return !around(node, ({ type }) => BINDS_THIS.has(type), script);
  }
  if (seen.includes(node)) {
    return false;
  }
  const branches = branchesOf(node);
  if (branches) {
    return branches.every((branch) => isGlobalObject(branch, script, [...seen, node]));
  }
  return GLOBAL_OBJECT.test(globalName(node, script, seen) ?? '');
}

/** What a parameter always holds, because its function is called in one place only. */
function onlyArgumentFor(use: Node, script: Script): Node | undefined {
  const parameter = parameterOf(use, script);
  if (!parameter || script.bindingOf(use)?.isReassigned) {
    return undefined;
  }
  const { invocations, escapes } = callersOf(parameter.owner, script);
  if (invocations.length !== 1 || escapes.length > 0) {
    return undefined;
  }
  return invocations[0]?.given?.[parameter.index] ?? undefined;
}

/** The global that a node names: directly, as a member of `window`, or as a wrapper's parameter. */
export function globalName(
  node: Node,
  script: Script,
  seen: readonly Node[] = [],
): string | undefined {
  if (seen.includes(node)) {
    return undefined;
  }
  const seenNow = [...seen, node];
  if (node.type === 'MemberExpression') {
    return isGlobalObject(node.object, script, seenNow) ? lastName(node) : undefined;
  }
  if (node.type !== 'Identifier') {
    return undefined;
  }
  if (isGlobal(node, script)) {
    return node.name;
  }
  const argument = onlyArgumentFor(node, script);
  if (!argument) {
    return undefined;
  }
  const value = withoutCasts(argument);
  if (value.type === 'Identifier' || value.type === 'MemberExpression') {
    return globalName(value, script, seenNow);
  }
  return isGlobalObject(value, script, seenNow) ? 'window' : undefined;
}
