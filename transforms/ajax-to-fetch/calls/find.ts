// Finds the calls that are jQuery's ajax.
import path from 'node:path';
import { isSameModule, keyName, type Node, type NodeOf, type Script } from 'syngmod';
import { globalName } from '../code/globals';
import { JQUERY_MODULE, jqueryIn } from '../code/jquery';
import { isInJquery, isMinified } from '../code/libraries';
import { isSame, lastName, takerOf } from '../code/nodes';
import { search } from '../code/queries';

const APIS = ['ajax', 'get', 'post', 'getJSON'] as const;

export type Api = (typeof APIS)[number];

/** A place that calls one of jQuery's four functions, or uses one as a value. */
export interface AjaxCall {
  readonly api: Api;
  /** If not, the object that it is called on is jQuery only at times, or only by its name. */
  readonly isSure: boolean;
  /** What names the function. */
  readonly callee: Node;
  /** There is none where the function is used as a value. */
  readonly call: NodeOf<'CallExpression'> | undefined;
}

type Identification = Pick<AjaxCall, 'api' | 'isSure'>;

const SURELY_AJAX: Identification = { api: 'ajax', isSure: true };

export const CANDIDATES = 'ajax-candidate!';

export function isApi(name: string | undefined): name is Api {
  return APIS.some((api) => api === name);
}

export function placeOf({ call, callee }: AjaxCall): Node {
  return call ?? callee;
}

/** Whether a text is worth parsing. */
export function mayHaveAjaxCalls(text: string): boolean {
  if (text.includes('ajax')) {
    return true;
  }
  return /\b(get|post|getJSON)\b/.test(text) && /\$(?![\w{])|jquery/i.test(text);
}

/** `modules` are those whose `ajax` takes jQuery's settings. */
export function ajaxCallsIn(script: Script, modules: readonly string[]): AjaxCall[] {
  if (!mayHaveAjaxCalls(script.text)) {
    return [];
  }
  return search(CANDIDATES, script).flatMap(({ node }) => ajaxCallAt(node, script, modules) ?? []);
}

/** The calls that are the project's own, and that nothing asks to pass over. */
export function ownAjaxCallsIn(script: Script, modules: readonly string[]): AjaxCall[] {
  if (isMinified(script)) {
    return [];
  }
  return ajaxCallsIn(script, modules).filter((ajaxCall) => {
    const place = placeOf(ajaxCall);
    return !script.isSkipped(place) && !isInJquery(place, script);
  });
}

function ajaxCallAt(
  callee: Node,
  script: Script,
  modules: readonly string[],
): AjaxCall | undefined {
  const value = script.valueOf(callee);
  const found =
    value.type === 'MemberExpression'
      ? identifyMethod(value, script, modules)
      : identifyFunction(callee, value, script, modules);
  if (!found) {
    return undefined;
  }
  const taker = takerOf(callee, script);
  if (taker?.type === 'CallExpression' && isSame(taker.callee, callee)) {
    return { ...found, callee, call: taker };
  }
  // The calls of an alias are found by themselves, and an assignment is a global hook.
  const isAliased = taker?.type === 'VariableDeclarator';
  const isReplaced = taker?.type === 'AssignmentExpression' && taker.left === callee;
  if (isAliased || isReplaced || !found.isSure) {
    return undefined;
  }
  return { ...found, callee, call: undefined };
}

function identifyMethod(
  member: NodeOf<'MemberExpression'>,
  script: Script,
  modules: readonly string[],
): Identification | undefined {
  const api = member.computed ? keyName(script.valueOf(member.property), true) : lastName(member);
  if (!isApi(api)) {
    return undefined;
  }
  const verdict = jqueryIn(member.object, script);
  if (verdict) {
    return { api, isSure: verdict === 'surely' };
  }
  const isOnModule =
    api === 'ajax' && isImported(script.valueOf(member.object), ['default', '*'], modules, script);
  return isOnModule ? SURELY_AJAX : undefined;
}

/** `value` is what the callee stands for. */
function identifyFunction(
  callee: Node,
  value: Node,
  script: Script,
  modules: readonly string[],
): Identification | undefined {
  const imported = script.importOf(value);
  if (imported && JQUERY_MODULE.test(imported.module)) {
    const api = imported.names.find(isApi);
    return api && { api, isSure: true };
  }
  // A default import counts only where it is called `ajax`.
  const exportNames = lastName(callee) === 'ajax' ? ['ajax', 'default'] : ['ajax'];
  if (isImported(value, exportNames, modules, script)) {
    return SURELY_AJAX;
  }
  const isGlobalAjax = value.type === 'Identifier' && globalName(value, script) === 'ajax';
  return isGlobalAjax ? SURELY_AJAX : undefined;
}

/** Whether the node stands for one of these exports of one of these modules. */
function isImported(
  node: Node,
  exportNames: readonly string[],
  modules: readonly string[],
  script: Script,
): boolean {
  const imported = script.importOf(node);
  if (!imported?.names.some((name) => exportNames.includes(name))) {
    return false;
  }
  // The `ajax` of RxJS gives an observable.
  if (/^rxjs(\/|$)/.test(imported.module)) {
    return false;
  }
  // A module is named as the importer spells it, or by its path from the working directory.
  const spellings = modules.flatMap((module) => [module, path.resolve(module)]);
  return spellings.some((spelling) => isSameModule(imported.module, spelling, script.path));
}
