// The first look at a script, before anything is converted anywhere.
import type { MigrationOptions, Node, Script, Survey } from 'syngmod';
import {
  type AjaxCall,
  ajaxCallsIn,
  mayHaveAjaxCalls,
  ownAjaxCallsIn,
  placeOf,
} from '../calls/find';
import { Unsafe } from '../calls/unsafe';
import { globalName } from '../code/globals';
import { copiesOfJquery, isMinified } from '../code/libraries';
import { findingAt } from '../code/nodes';
import { search } from '../code/queries';
import { isTemplate } from '../code/text';
import { MODULE_HEADER, SHARED_HEADER } from '../helper/files';
import { helperWordsIn, USUAL_NAMES } from '../helper/names';
import { helperIn } from '../helper/print';
import { userOf } from '../helper/users';
import { hooksIn, mayHaveHooks, suspectedHooks } from '../hooks/find';
import { obstaclesAmong, portsAmong } from '../hooks/policy';
import { convertCall } from '../write/convert-call';
import type { Facts, Library } from './facts';

const NOT_NAMED = 'it is in a template that no path names outright. Name the file to convert it.';

export function surveyScript(script: Script, options: MigrationOptions): Survey<Facts> | undefined {
  const { text, path } = script;
  const words = helperWordsIn(text, options);
  const helper = helperIn(text);
  const isHelpersModule = text.includes(MODULE_HEADER);
  const bearsOnHelper = words.length > 0 || helper !== undefined || isHelpersModule;
  if (!bearsOnHelper && !mayHaveHooks(text)) {
    return undefined;
  }
  if (!script.parses) {
    return surveyUnparsed(script, words, options);
  }

  const modules = options['from'] ?? [];
  const ajaxCalls = ownAjaxCallsIn(script, modules);
  const toConvert = script.isOnlySurveyed ? [] : ajaxCalls;
  const toLeave = script.isOnlySurveyed ? ajaxCalls : [];
  const isUser = toConvert.some((ajaxCall) => canBeConverted(ajaxCall, script));
  const hooks = hooksIn(script);
  const { features, defaults } = portsAmong(hooks, options);
  const facts: Facts = {
    path,
    names: isHelpersModule
      ? []
      : words.filter((word) => usesName(word, script, ajaxCalls.length > 0)),
    features,
    defaults,
    helper,
    isHelpersModule,
    isSharedScript: text.includes(SHARED_HEADER),
    library: libraryOf(script, modules),
    user: isUser ? userOf(script) : undefined,
  };
  return {
    facts,
    hasWork: toConvert.length > 0 || features.includes('ported'),
    obstacles: obstaclesAmong(hooks, options),
    left: toLeave.map((ajaxCall) => findingAt(placeOf(ajaxCall), NOT_NAMED)),
  };
}

function surveyUnparsed(
  { path, text }: Script,
  names: readonly string[],
  options: MigrationOptions,
): Survey<Facts> {
  const facts = { path, names, features: [] };
  // A template is searched as text, with the surroundings.
  if (isTemplate(path)) {
    return { facts, hasWork: false, obstacles: [] };
  }
  // If the file may have calls, its conversion will report why it does not parse.
  return {
    facts,
    hasWork: mayHaveAjaxCalls(text),
    obstacles: obstaclesAmong(suspectedHooks(text), options),
  };
}

/** This is a trial, as the names and the defaults are not known before the plan is made. */
function canBeConverted(ajaxCall: AjaxCall, script: Script): boolean {
  const result = convertCall(ajaxCall, script, USUAL_NAMES, []);
  return !(result instanceof Unsafe);
}

function libraryOf(script: Script, modules: readonly string[]): Library | undefined {
  if (copiesOfJquery(script).length > 0) {
    return 'jquery';
  }
  return isMinified(script) && ajaxCallsIn(script, modules).length > 0 ? 'minified' : undefined;
}

/** Whether it is a global or a top-level name. Beside calls to convert, a local one counts too. */
function usesName(name: string, script: Script, hasCalls: boolean): boolean {
  const isUse = (node: Node): boolean => {
    const parent = script.parent(node);
    if (parent?.type === 'MemberExpression' && parent.property === node && !parent.computed) {
      return globalName(parent, script) === name;
    }
    const binding = script.bindingOf(node);
    if (!binding) {
      const isKey = parent !== undefined && 'key' in parent && parent.key === node;
      return !isKey;
    }
    // What the project's own module exports is counted there.
    const isFromOwnModule = script.importOf(node)?.module.startsWith('.') === true;
    return !isFromOwnModule && (hasCalls || binding.isTopLevel);
  };
  const spelled = JSON.stringify(name);
  const isWindowKey = search(`(mem ${spelled} (global window))`, script).length > 0;
  return isWindowKey || search(`(id ${spelled})`, script).some(({ node }) => isUse(node));
}
