// Finds the calls that are jQuery's ajax.
import path from 'node:path';
import { isSameModule, keyName, withoutCasts, type Node, type NodeOf, type Script } from 'syngmod';
import { globalName, JQUERY_MODULE, jqueryIn } from '../code/jquery';
import { lastName } from '../code/nodes';
import { query } from '../code/queries';

export type Api = 'ajax' | 'get' | 'post' | 'getJSON';

export interface Site {
  readonly api: Api;
  /** If not, the object that it is called on is jQuery only at times, or only by its name. */
  readonly isSure: boolean;
  /** What names the function. */
  readonly callee: Node;
  /** Nothing, where the function is used as a value. */
  readonly call: NodeOf<'CallExpression'> | undefined;
}

export const CANDIDATES = 'ajax-candidate!';
export const isApi = (name: string | undefined): name is Api =>
  /^(ajax|get|post|getJSON)$/.test(name ?? '');

export const placeOf = ({ call, callee }: Site): Node => call ?? callee;

/** Whether a text is worth parsing. */
export const mayHaveSites = (text: string): boolean =>
  /ajax/.test(text) || (/\b(get|post|getJSON)\b/.test(text) && /\$(?![\w{])|jquery/i.test(text));

/** `named` is spelled as the importer spells it, or as a path from the working directory. */
function isNamedModule(module: string, named: string, importer: string): boolean {
  const isRxjs = /^rxjs(\/|$)/.test(module);
  return (
    !isRxjs && [named, path.resolve(named)].some((source) => isSameModule(module, source, importer))
  );
}

function apiOf(
  callee: Node,
  script: Script,
  modules: readonly string[],
): Pick<Site, 'api' | 'isSure'> | undefined {
  const node = script.valueOf(callee);
  const sure = (api: Api | undefined): ReturnType<typeof apiOf> => api && { api, isSure: true };
  const isNamed = (use: Node, names: readonly string[]): boolean => {
    const imported = script.importOf(use);
    if (!imported?.names.some((name) => names.includes(name))) {
      return false;
    }
    return modules.some((named) => isNamedModule(imported.module, named, script.path));
  };
  if (node.type === 'MemberExpression') {
    const spelled = node.computed ? keyName(script.valueOf(node.property), true) : lastName(node);
    if (!isApi(spelled)) {
      return undefined;
    }
    const verdict = jqueryIn(node.object, script);
    if (verdict) {
      return { api: spelled, isSure: verdict === 'surely' };
    }
    return spelled === 'ajax' && isNamed(script.valueOf(node.object), ['default', '*'])
      ? sure('ajax')
      : undefined;
  }
  const imported = script.importOf(node);
  if (imported && JQUERY_MODULE.test(imported.module)) {
    return sure(imported.names.find(isApi));
  }
  if (isNamed(node, ['ajax']) || (lastName(callee) === 'ajax' && isNamed(node, ['default']))) {
    return sure('ajax');
  }
  return node.type === 'Identifier' && globalName(node, script) === 'ajax'
    ? sure('ajax')
    : undefined;
}

/** `modules` are those whose `ajax` takes jQuery's settings. */
export function sitesIn(script: Script, modules: readonly string[]): Site[] {
  if (!mayHaveSites(script.text)) {
    return [];
  }
  return script.find(query(CANDIDATES)).flatMap(({ node: callee }): Site[] => {
    const found = apiOf(callee, script, modules);
    if (!found) {
      return [];
    }
    let parent = script.parent(callee);
    while (parent && withoutCasts(parent) === withoutCasts(callee)) {
      parent = script.parent(parent);
    }
    if (parent?.type === 'CallExpression' && withoutCasts(parent.callee) === withoutCasts(callee)) {
      return [{ ...found, callee, call: parent }];
    }
    // The calls of an alias are sites of their own, and an assignment is a global hook.
    const isElsewhere =
      parent?.type === 'VariableDeclarator' ||
      (parent?.type === 'AssignmentExpression' && parent.left === callee);
    return isElsewhere || !found.isSure ? [] : [{ ...found, callee, call: undefined }];
  });
}
