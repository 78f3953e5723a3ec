// Tells whether an expression is jQuery.
import { type Node, type NodeOf, type Script, withoutCasts } from 'syngmod';
import { callersOf } from './callers';
import { globalName } from './globals';
import { valuesOfMember } from './members';
import {
  branchesOf,
  type CallNode,
  isCall,
  isJqueryName,
  isNamedJquery,
  isSame,
  lastName,
  takerOf,
} from './nodes';
import { assignedValues, type Parameter, parameterOf } from './possible-values';
import { constantOf } from './values';

export const JQUERY_MODULE = /^jquery(\/(dist|src)\/jquery[\w.]*)?$/;
/** The names under which the module exports jQuery itself. */
const WHOLE_EXPORT = /^(default|\*|\$|jQuery)$/;
const AMD_LOADER = /^(define|require|requirejs)$/;
/** In minified code, nearly everything leads to everything. */
const MOST_STEPS = 100;

/** Where a value may come from: another expression, or what is known to be jQuery or not. */
type Lead = Node | 'jquery' | 'other';

/** The leads of what is jQuery by its name alone. */
const UNPROVEN: readonly Lead[] = ['jquery', 'other'];

/** Gives `maybe` where it has other values too, or is jQuery only by its name. */
export function jqueryIn(expression: Node, script: Script): 'surely' | 'maybe' | undefined {
  const leads = new Set<Lead>([withoutCasts(expression)]);
  // The loop also reaches the leads that are added as it runs.
  for (const lead of leads) {
    if (typeof lead === 'string') {
      continue;
    }
    const further: readonly Lead[] = leads.size > MOST_STEPS ? ['other'] : leadsOf(lead, script);
    for (const next of further) {
      leads.add(typeof next === 'string' ? next : withoutCasts(next));
    }
  }
  if (!leads.has('jquery')) {
    return undefined;
  }
  return leads.has('other') ? 'maybe' : 'surely';
}

function isJqueryModule(specifier: Node | null | undefined, script: Script): boolean {
  const constant = specifier && constantOf(specifier, script);
  return JQUERY_MODULE.test(String(constant?.value));
}

function leadsOf(node: Node, script: Script): readonly Lead[] {
  const imported = script.importOf(node);
  if (imported) {
    const isWhole = imported.names.some((name) => WHOLE_EXPORT.test(name));
    return isWhole && JQUERY_MODULE.test(imported.module) ? ['jquery'] : ['other'];
  }
  if (isJqueryName(globalName(node, script))) {
    return ['jquery'];
  }
  // A call on `null` or `undefined` fails as it is, so such a value does not count.
  const constant = constantOf(node, script);
  if (constant && constant.value == null) {
    return [];
  }
  const value = script.valueOf(node);
  if (value !== node) {
    return [value];
  }
  switch (node.type) {
    case 'Identifier':
      return leadsOfVariable(node, script);
    case 'CallExpression':
      return leadsOfCall(node, script);
    case 'MemberExpression':
      return leadsOfMember(node, script);
    default:
      return branchesOf(node) ?? ['other'];
  }
}

function leadsOfMember(node: NodeOf<'MemberExpression'>, script: Script): readonly Lead[] {
  // `django.jQuery` and `Backbone.$` are probably jQuery.
  if (isNamedJquery(node)) {
    return UNPROVEN;
  }
  // Babel writes `_interopRequireDefault(require("jquery")).default`.
  const module = lastName(node) === 'default' ? script.valueOf(node.object) : undefined;
  const values = isCall(module) ? module.arguments : valuesOfMember(node, script);
  return [...values, 'other'];
}

function leadsOfCall({ callee, arguments: [first] }: CallNode, script: Script): readonly Lead[] {
  if (callee.type === 'MemberExpression' && lastName(callee) === 'noConflict') {
    return [callee.object];
  }
  // `require("jquery")(window)` gives jQuery or a selection, depending on where it runs.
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
  const parameter = parameterOf(node, script);
  return parameter ? [...assigned, ...leadsOfParameter(parameter, script)] : assigned;
}

function leadsOfParameter({ owner, index }: Parameter, script: Script): Lead[] {
  const { invocations, escapes } = callersOf(owner, script);
  const passed = invocations.flatMap(({ given }): Lead[] => {
    if (!given) {
      return ['other'];
    }
    const argument = given[index];
    return argument ? [argument] : [];
  });
  return [...passed, ...escapes.map((use) => leadOfCallback(use, index, script))];
}

/** What `define(["jquery"], use)`, `$(use)` or `$(document).ready(use)` passes at that index. */
function leadOfCallback(use: Node, index: number, script: Script): Lead {
  const call = takerOf(use, script);
  if (call?.type !== 'CallExpression') {
    return 'other';
  }
  const { callee, arguments: given } = call;
  const position = given.findIndex((argument) => isSame(argument, use));
  const modules = given[position - 1];
  if (modules?.type === 'ArrayExpression' && AMD_LOADER.test(lastName(callee) ?? '')) {
    return isJqueryModule(modules.elements[index], script) ? 'jquery' : 'other';
  }
  if (index !== 0 || position !== 0) {
    return 'other';
  }
  // jQuery passes itself, so the lead is whatever stands for the `$` here.
  const isReady = callee.type === 'MemberExpression' && lastName(callee) === 'ready';
  const selection = isReady ? callee.object : call;
  return selection.type === 'CallExpression' ? selection.callee : 'other';
}
