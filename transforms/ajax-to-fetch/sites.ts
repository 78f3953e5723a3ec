// Finds the calls that are jQuery's ajax.
import path from 'node:path';
import { keyName, withoutCasts, type Binding, type Node, type NodeOf, type Script } from 'syngmod';
import { query } from './queries';
import { constantOf, isFunction, lastName } from './values';

export type Api = 'ajax' | 'get' | 'post' | 'getJSON';

export interface Site {
  readonly api: Api;
  /** What names the function. */
  readonly callee: Node;
  /** Nothing, where the function is used as a value. */
  readonly call: NodeOf<'CallExpression'> | undefined;
}

export const CANDIDATES = 'ajax-candidate!';
const JQUERY_MODULE = /^jquery(\/(dist|src)\/jquery[\w.]*)?$/;
const isApi = (name: string | undefined): name is Api => /^(ajax|get|post|getJSON)$/.test(name ?? '');

/** Whether a text is worth parsing. */
export const mayHaveSites = (text: string): boolean =>
  /ajax/.test(text) || (/\b(get|post|getJSON)\b/.test(text) && /\$(?![\w{])|jquery/i.test(text));

/** TypeScript's `declare const $` only describes a global. */
function globalName(node: Node, script: Script): string | undefined {
  if (node.type === 'MemberExpression')
    return /^(window|globalThis|self)$/.test(globalName(withoutCasts(node.object), script) ?? '')
      ? lastName(node)
      : undefined;
  if (node.type !== 'Identifier') return undefined;
  const binding = script.bindingOf(node);
  const isAmbient = binding?.declarations.every((declaration) =>
    [declaration.node, script.parent(declaration.node)].some((each) => each && 'declare' in each && each.declare),
  );
  if (!binding || isAmbient) return node.name;
  const argument = wrapperArgument(binding, script);
  return argument && globalName(withoutCasts(argument), script);
}

interface Parameter {
  readonly index: number;
  /** The function that has it, or the `.call` on that function. */
  readonly owner: Node;
  readonly call: NodeOf<'CallExpression'>;
}

/** For a parameter that keeps its value, of a function that is written in a call. */
function parameterOf({ declarations, isReassigned }: Binding, script: Script): Parameter | undefined {
  const [declaration, second] = declarations;
  if (!declaration?.isParameter || second || isReassigned || !isFunction(declaration.node)) return undefined;
  const { node, name } = declaration;
  const index = (node.params as readonly Node[]).indexOf(name);
  const parent = script.parent(node);
  const owner = parent?.type === 'MemberExpression' && lastName(parent) === 'call' ? parent : node;
  const call = script.parent(owner);
  if (index < 0 || call?.type !== 'CallExpression' || call.arguments.some(({ type }) => type === 'SpreadElement'))
    return undefined;
  return { index: owner === node ? index : index + 1, owner, call };
}

/** The `jQuery` of `(function ($) {…})(jQuery)`. */
function wrapperArgument(binding: Binding, script: Script): Node | undefined {
  const parameter = parameterOf(binding, script);
  return parameter?.call.callee === parameter?.owner ? parameter?.call.arguments[parameter.index] : undefined;
}

/** The `$` of `jQuery(function ($) {…})` and of `define(["jquery"], function ($) {…})`. */
function isGivenJquery(binding: Binding, script: Script): boolean {
  const parameter = parameterOf(binding, script);
  if (!parameter || !isFunction(parameter.owner)) return false;
  const { call, index, owner } = parameter;
  const given: readonly Node[] = call.arguments;
  const modules = given[given.indexOf(owner) - 1];
  if (modules?.type === 'ArrayExpression' && /^(define|require|requirejs)$/.test(lastName(call.callee) ?? '')) {
    const module = modules.elements[index];
    return Boolean(module && constantOf(module, script)?.value === 'jquery');
  }
  const { callee } = call;
  const wrapped = callee.type === 'MemberExpression' && lastName(callee) === 'ready' ? callee.object : call;
  return index === 0 && given[0] === owner && wrapped.type === 'CallExpression' && isJquery(wrapped.callee, script);
}

export function isJquery(expression: Node, script: Script): boolean {
  const node = script.valueOf(expression);
  const imported = script.importOf(node) ?? script.importOf(expression);
  if (imported)
    return JQUERY_MODULE.test(imported.module) && imported.names.some((name) => /^(default|\*|\$|jQuery)$/.test(name));
  if (/^(\$|jQuery)$/.test(globalName(node, script) ?? '')) return true;
  if (node.type === 'CallExpression') {
    const { callee } = node;
    return callee.type === 'MemberExpression' && lastName(callee) === 'noConflict' && isJquery(callee.object, script);
  }
  const binding = node.type === 'Identifier' ? script.bindingOf(node) : undefined;
  if (!binding) return false;
  const argument = wrapperArgument(binding, script);
  return argument ? isJquery(argument, script) : isGivenJquery(binding, script);
}

/** `named` is spelled as the importer spells it, or as a path from the working directory. */
function isSameModule(module: string, named: string, importer: string): boolean {
  const bare = (file: string): string => file.replace(/\.[mc]?[jt]sx?$/, '').replace(/[\\/]index$/, '');
  if (/^rxjs(\/|$)/.test(module)) return false;
  if (bare(module) === bare(named)) return true;
  return module.startsWith('.') && bare(path.resolve(path.dirname(importer), module)) === bare(path.resolve(named));
}

function apiOf(callee: Node, script: Script, modules: readonly string[]): Api | undefined {
  const node = script.valueOf(callee);
  const isNamed = (use: Node, names: readonly string[]): boolean => {
    const imported = script.importOf(use);
    if (!imported?.names.some((name) => names.includes(name))) return false;
    return modules.some((named) => isSameModule(imported.module, named, script.path));
  };
  if (node.type === 'MemberExpression') {
    const spelled = node.computed ? keyName(script.valueOf(node.property), true) : lastName(node);
    if (isApi(spelled) && isJquery(node.object, script)) return spelled;
    return spelled === 'ajax' && isNamed(script.valueOf(node.object), ['default', '*']) ? 'ajax' : undefined;
  }
  const imported = script.importOf(node);
  if (imported && JQUERY_MODULE.test(imported.module)) return imported.names.find(isApi);
  if (isNamed(node, ['ajax']) || (lastName(callee) === 'ajax' && isNamed(node, ['default']))) return 'ajax';
  return node.type === 'Identifier' && globalName(node, script) === 'ajax' ? 'ajax' : undefined;
}

/** `modules` are those whose `ajax` takes jQuery's settings. */
export function sitesIn(script: Script, modules: readonly string[]): Site[] {
  if (!mayHaveSites(script.text)) return [];
  return script.find(query(CANDIDATES)).flatMap(({ node: callee }): Site[] => {
    const api = apiOf(callee, script, modules);
    if (!api) return [];
    let parent = script.parent(callee);
    while (parent && withoutCasts(parent) === withoutCasts(callee)) parent = script.parent(parent);
    if (parent?.type === 'CallExpression' && withoutCasts(parent.callee) === withoutCasts(callee))
      return [{ api, callee, call: parent }];
    // The calls of an alias are sites of their own, and an assignment is a global hook.
    const isElsewhere =
      parent?.type === 'VariableDeclarator' || (parent?.type === 'AssignmentExpression' && parent.left === callee);
    return isElsewhere ? [] : [{ api, callee, call: undefined }];
  });
}
