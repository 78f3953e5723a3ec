// Tells whether an expression is jQuery.
import { withoutCasts, type Node, type Script } from 'syngmod';
import { callersOf } from './callers';
import { valuesOfMember } from './members';
import { around, branchesOf, isCall, isSame, lastName, takerOf } from './nodes';
import { assignedValues, parameterOf, passedValues } from './origins';
import { constantOf } from './values';

export const JQUERY_MODULE = /^jquery(\/(dist|src)\/jquery[\w.]*)?$/;
/** In minified code, nearly everything leads to everything. */
const MOST_STEPS = 100;

type Verdict = 'surely' | 'maybe' | undefined;

const isJqueryModule = (name: Node | null | undefined, script: Script): boolean =>
  name !== null && name !== undefined && JQUERY_MODULE.test(String(constantOf(name, script)?.value));

/** TypeScript's `declare const $` only describes a global. */
function isGlobal(node: Node, script: Script): boolean {
  const isAmbient = (declarer: Node): boolean =>
    [declarer, script.parent(declarer)].some((each) => each && 'declare' in each && each.declare);
  return script.bindingOf(node)?.declarations.every((declaration) => isAmbient(declaration.node)) ?? true;
}

/** `window` by any name, as the `root` that a wrapper is given. */
function isGlobalObject(expression: Node, script: Script, seen: readonly Node[]): boolean {
  const node = withoutCasts(expression);
  if (node.type === 'ThisExpression') return !around(node, ({ type }) => /^(Function|Class)/.test(type), script);
  if (seen.includes(node)) return false;
  const branches = branchesOf(node);
  if (branches) return branches.every((branch) => isGlobalObject(branch, script, [...seen, node]));
  return /^(window|globalThis|self|global)$/.test(globalName(node, script, seen) ?? '');
}

/** The global that an expression names: directly, as a member of `window`, or as a wrapper's parameter. */
export function globalName(node: Node, script: Script, seen: readonly Node[] = []): string | undefined {
  if (seen.includes(node)) return undefined;
  const inner = [...seen, node];
  if (node.type === 'MemberExpression') return isGlobalObject(node.object, script, inner) ? lastName(node) : undefined;
  if (node.type !== 'Identifier') return undefined;
  if (isGlobal(node, script)) return node.name;
  const { owner, index = 0 } = parameterOf(node, script) ?? {};
  if (!owner || script.bindingOf(node)?.isReassigned) return undefined;
  const { invocations, escapes } = callersOf(owner, script);
  const argument = invocations.length === 1 && escapes.length === 0 ? invocations[0]?.given?.[index] : undefined;
  if (!argument) return undefined;
  const value = withoutCasts(argument);
  if (value.type === 'Identifier' || value.type === 'MemberExpression') return globalName(value, script, inner);
  return isGlobalObject(value, script, inner) ? 'window' : undefined;
}

/** Gathers all that an expression may be, and sorts it into jQuery and the rest. */
class Inquiry {
  private readonly pending = new Set<Node>();
  private hasJquery = false;
  private hasOther = false;

  constructor(private readonly script: Script) {}

  verdictOn(expression: Node): Verdict {
    this.follow([expression]);
    for (const node of this.pending) {
      if (this.pending.size <= MOST_STEPS) this.examine(node);
      else this.hasOther = true;
    }
    return this.hasJquery ? (this.hasOther ? 'maybe' : 'surely') : undefined;
  }

  private follow(values: readonly Node[], isComplete = true): void {
    for (const value of values) this.pending.add(withoutCasts(value));
    this.hasOther ||= !isComplete;
  }

  private note(verdict: Verdict): void {
    this.hasJquery ||= verdict !== undefined;
    this.hasOther ||= verdict !== 'surely';
  }

  private examine(node: Node): void {
    const { script } = this;
    const imported = script.importOf(node);
    if (imported) {
      const isWhole = imported.names.some((name) => /^(default|\*|\$|jQuery)$/.test(name));
      return this.note(isWhole && JQUERY_MODULE.test(imported.module) ? 'surely' : undefined);
    }
    if (/^(\$|jQuery)$/.test(globalName(node, script) ?? '')) return this.note('surely');
    // A call on nothing fails as it is.
    const constant = constantOf(node, script);
    if (constant && constant.value == null) return;
    const value = script.valueOf(node);
    const branches = value === node ? branchesOf(node) : [value];
    if (branches) return this.follow(branches);
    if (node.type === 'Identifier') return this.examineVariable(node);
    if (node.type === 'CallExpression') return this.examineCall(node.callee, node.arguments);
    if (node.type !== 'MemberExpression') return this.note(undefined);
    // `django.jQuery`, `Backbone.$`
    if (/^(\$|jQuery)$/.test(lastName(node) ?? '')) return this.note('maybe');
    // `_interopRequireDefault(require("jquery")).default`
    const module = lastName(node) === 'default' ? script.valueOf(node.object) : undefined;
    this.follow(isCall(module) ? module.arguments : valuesOfMember(node, script), false);
  }

  private examineCall(callee: Node, [first]: readonly Node[]): void {
    const { script } = this;
    if (callee.type === 'MemberExpression' && lastName(callee) === 'noConflict') return this.follow([callee.object]);
    // `require("jquery")(window)` gives jQuery or a selection, by where it runs.
    if (isCall(callee) && isJqueryModule(callee.arguments[0], script)) return this.note('maybe');
    if (lastName(callee) !== 'require' || !isJqueryModule(first, script)) return this.note(undefined);
    this.note(parameterOf(callee, script) ? 'surely' : 'maybe');
  }

  private examineVariable(node: Node): void {
    const { script } = this;
    const binding = script.bindingOf(node);
    if (!binding) return this.note(undefined);
    const { values, isComplete } = assignedValues(binding, script);
    this.follow(values, isComplete);
    const parameter = parameterOf(node, script);
    if (!parameter) return;
    const { invocations, escapes } = callersOf(parameter.owner, script);
    this.follow(
      passedValues(node, script),
      invocations.every(({ given }) => given !== undefined),
    );
    for (const use of escapes) this.examineCallback(use, parameter.index);
  }

  /** What `define(["jquery"], use)`, `jQuery(use)` or `jQuery(document).ready(use)` passes at that position. */
  private examineCallback(use: Node, index: number): void {
    const call = takerOf(use, this.script);
    if (call?.type !== 'CallExpression') return this.note(undefined);
    const { callee, arguments: given } = call;
    const position = given.findIndex((argument) => isSame(argument, use));
    const modules = given[position - 1];
    if (modules?.type === 'ArrayExpression' && /^(define|require|requirejs)$/.test(lastName(callee) ?? ''))
      return this.note(isJqueryModule(modules.elements[index], this.script) ? 'surely' : undefined);
    const wrapped = callee.type === 'MemberExpression' && lastName(callee) === 'ready' ? callee.object : call;
    if (index === 0 && position === 0 && wrapped.type === 'CallExpression') this.follow([wrapped.callee]);
    else this.note(undefined);
  }
}

/** `maybe`, where it has other values too, or is jQuery only by its name. */
export const jqueryIn = (expression: Node, script: Script): Verdict => new Inquiry(script).verdictOn(expression);
