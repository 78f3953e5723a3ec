// Tells whether an expression is jQuery.
import { withoutCasts, type Node, type Script } from 'syngmod';
import { callersOf } from './callers';
import { valuesOfMember } from './members';
import { around, branchesOf, isCall, isSame, lastName, takerOf, type CallNode } from './nodes';
import { assignedValues, parameterOf } from './possible-values';
import { constantOf } from './values';

export const JQUERY_MODULE = /^jquery(\/(dist|src)\/jquery[\w.]*)?$/;
/** In minified code, nearly everything leads to everything. */
const MOST_STEPS = 100;

const isJqueryModule = (name: Node | null | undefined, script: Script): boolean =>
  name !== null &&
  name !== undefined &&
  JQUERY_MODULE.test(String(constantOf(name, script)?.value));

/** TypeScript's `declare const $` only describes a global. */
function isGlobal(node: Node, script: Script): boolean {
  const isAmbient = (declarer: Node): boolean =>
    [declarer, script.parent(declarer)].some((each) => each && 'declare' in each && each.declare);
  return (
    script.bindingOf(node)?.declarations.every((declaration) => isAmbient(declaration.node)) ?? true
  );
}

/** `window` by any name, as the `root` that a wrapper is given. */
function isGlobalObject(expression: Node, script: Script, seen: readonly Node[]): boolean {
  const node = withoutCasts(expression);
  if (node.type === 'ThisExpression') {
    return !around(node, ({ type }) => /^(Function|Class)/.test(type), script);
  }
  if (seen.includes(node)) {
    return false;
  }
  const branches = branchesOf(node);
  if (branches) {
    return branches.every((branch) => isGlobalObject(branch, script, [...seen, node]));
  }
  return /^(window|globalThis|self|global)$/.test(globalName(node, script, seen) ?? '');
}

/** The global that an expression names: directly, as a member of `window`, or as a wrapper's parameter. */
export function globalName(
  node: Node,
  script: Script,
  seen: readonly Node[] = [],
): string | undefined {
  if (seen.includes(node)) {
    return undefined;
  }
  const inner = [...seen, node];
  if (node.type === 'MemberExpression') {
    return isGlobalObject(node.object, script, inner) ? lastName(node) : undefined;
  }
  if (node.type !== 'Identifier') {
    return undefined;
  }
  if (isGlobal(node, script)) {
    return node.name;
  }
  const { owner, index = 0 } = parameterOf(node, script) ?? {};
  if (!owner || script.bindingOf(node)?.isReassigned) {
    return undefined;
  }
  const { invocations, escapes } = callersOf(owner, script);
  const argument =
    invocations.length === 1 && escapes.length === 0 ? invocations[0]?.given?.[index] : undefined;
  if (!argument) {
    return undefined;
  }
  const value = withoutCasts(argument);
  if (value.type === 'Identifier' || value.type === 'MemberExpression') {
    return globalName(value, script, inner);
  }
  return isGlobalObject(value, script, inner) ? 'window' : undefined;
}

/** One way for an expression to get its value: from another expression, or from what is known to be jQuery or not. */
type Lead = Node | 'jquery' | 'other';

/** It is jQuery by its name alone. */
const UNPROVEN: readonly Lead[] = ['jquery', 'other'];
const jqueryIf = (isJquery: boolean): Lead[] => [isJquery ? 'jquery' : 'other'];

function leadsOf(node: Node, script: Script): readonly Lead[] {
  const imported = script.importOf(node);
  if (imported) {
    const isWhole = imported.names.some((name) => /^(default|\*|\$|jQuery)$/.test(name));
    return jqueryIf(isWhole && JQUERY_MODULE.test(imported.module));
  }
  if (/^(\$|jQuery)$/.test(globalName(node, script) ?? '')) {
    return ['jquery'];
  }
  // A call on nothing fails as it is.
  const constant = constantOf(node, script);
  if (constant && constant.value == null) {
    return [];
  }
  const value = script.valueOf(node);
  const branches = value === node ? branchesOf(node) : [value];
  if (branches) {
    return branches;
  }
  if (node.type === 'Identifier') {
    return leadsOfVariable(node, script);
  }
  if (node.type === 'CallExpression') {
    return leadsOfCall(node, script);
  }
  if (node.type !== 'MemberExpression') {
    return ['other'];
  }
  // `django.jQuery`, `Backbone.$`
  if (/^(\$|jQuery)$/.test(lastName(node) ?? '')) {
    return UNPROVEN;
  }
  // `_interopRequireDefault(require("jquery")).default`
  const module = lastName(node) === 'default' ? script.valueOf(node.object) : undefined;
  return [...(isCall(module) ? module.arguments : valuesOfMember(node, script)), 'other'];
}

function leadsOfCall({ callee, arguments: [first] }: CallNode, script: Script): readonly Lead[] {
  if (callee.type === 'MemberExpression' && lastName(callee) === 'noConflict') {
    return [callee.object];
  }
  // `require("jquery")(window)` gives jQuery or a selection, by where it runs.
  if (isCall(callee) && isJqueryModule(callee.arguments[0], script)) {
    return UNPROVEN;
  }
  if (lastName(callee) !== 'require' || !isJqueryModule(first, script)) {
    return ['other'];
  }
  // A module loader passes its `require` as a parameter.
  return parameterOf(callee, script) ? ['jquery'] : UNPROVEN;
}

function leadsOfVariable(node: Node, script: Script): Lead[] {
  const binding = script.bindingOf(node);
  if (!binding) {
    return ['other'];
  }
  const { values, isComplete } = assignedValues(binding, script);
  const assigned: Lead[] = isComplete ? [...values] : [...values, 'other'];
  const { owner, index = 0 } = parameterOf(node, script) ?? {};
  if (!owner) {
    return assigned;
  }
  const { invocations, escapes } = callersOf(owner, script);
  return [
    ...assigned,
    ...invocations.flatMap(({ given }): Lead | Lead[] => (given ? (given[index] ?? []) : 'other')),
    ...escapes.flatMap((use) => leadsOfCallback(use, index, script)),
  ];
}

/** What `define(["jquery"], use)`, `jQuery(use)` or `jQuery(document).ready(use)` passes at that position. */
function leadsOfCallback(use: Node, index: number, script: Script): Lead[] {
  const call = takerOf(use, script);
  if (call?.type !== 'CallExpression') {
    return ['other'];
  }
  const { callee, arguments: given } = call;
  const position = given.findIndex((argument) => isSame(argument, use));
  const modules = given[position - 1];
  if (
    modules?.type === 'ArrayExpression' &&
    /^(define|require|requirejs)$/.test(lastName(callee) ?? '')
  ) {
    return jqueryIf(isJqueryModule(modules.elements[index], script));
  }
  const wrapped =
    callee.type === 'MemberExpression' && lastName(callee) === 'ready' ? callee.object : call;
  return [
    index === 0 && position === 0 && wrapped.type === 'CallExpression' ? wrapped.callee : 'other',
  ];
}

/** `maybe`, where it has other values too, or is jQuery only by its name. */
export function jqueryIn(expression: Node, script: Script): 'surely' | 'maybe' | undefined {
  const leads = new Set<Lead>([withoutCasts(expression)]);
  for (const lead of leads) {
    if (typeof lead === 'string') {
      continue;
    }
    const further: readonly Lead[] = leads.size > MOST_STEPS ? ['other'] : leadsOf(lead, script);
    for (const next of further) {
      leads.add(typeof next === 'string' ? next : withoutCasts(next));
    }
  }
  return leads.has('jquery') ? (leads.has('other') ? 'maybe' : 'surely') : undefined;
}
