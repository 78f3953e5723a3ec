// Finds the global hooks, which every ajax call obeys and no fetch would.
import type { Finding, Node, Script } from 'syngmod';
import { mayHaveAjaxCalls } from '../calls/find';
import { isInJquery, isMinified } from '../code/libraries';
import { lastName, takerOf } from '../code/nodes';
import { globalEventsIn } from './global-events';
import { globalSettingsIn } from './global-settings';
import { type Hook, hookAt } from './policy';
import { portOf } from './port';
import { mayMentionRails, railsHookAt, railsHooksIn } from './rails';
import { replacedMethodsIn } from './replaced-methods';

const HOOK_WORD =
  /\bajax(Setup|Settings|Prefilter|Transport|Start|Stop|Send|Success|Error|Complete)\b/;
const REPLACEMENT = /(\$|\bjQuery)\.(ajax|get|post|getJSON)(?=\s*=[^=])/;

export function mayHaveHooks(text: string): boolean {
  return HOOK_WORD.test(text) || mayMentionRails(text) || mayHaveAjaxCalls(text);
}

/** This errs towards finding a hook, since one that is missed makes every converted call wrong. */
export function hooksIn(script: Script): Hook[] {
  if (!mayHaveHooks(script.text)) {
    return [];
  }
  const hooks = [
    ...globalSettingsIn(script).map((node) => hookFor(node, script)),
    ...globalEventsIn(script).map((node) => hookFor(node, script)),
    ...replacedMethodsIn(script).map((node) => hookAt(node, 'This replacement of an ajax method')),
    ...railsHooksIn(script),
  ];
  const ownHooks = hooks.filter((hook) => !isInJquery(hook, script));
  // A call and its callee start at one place. The callee comes last, and is the one that is kept.
  const byStart = new Map(ownHooks.map((hook) => [hook.start, hook]));
  return [...byStart.values()];
}

/** Whether it is the prefilter in a copy of the source of Rails' own package. */
function isRailsPrefilter(node: Node, script: Script): boolean {
  const call = lastName(node) === 'ajaxPrefilter' ? takerOf(node, script) : undefined;
  return call !== undefined && script.textOf(call).includes('CSRFProtection(');
}

function hookFor(node: Node, script: Script): Hook {
  if (isRailsPrefilter(node, script)) {
    return railsHookAt(node, 'Rails');
  }
  const name = HOOK_WORD.exec(script.textOf(node))?.[0] ?? 'This call';
  const hook = hookAt(node, name);
  const port = isMinified(script) ? undefined : portOf(node, script);
  if (port && !port.isDone && script.isOnlySurveyed) {
    return { ...hook, message: `${hook.message} It can be ported if a path names this file.` };
  }
  return { ...hook, port };
}

/** In a script that does not parse, the word alone counts. */
export function suspectedHooks(text: string): Finding[] {
  const match = HOOK_WORD.exec(text) ?? REPLACEMENT.exec(text);
  if (!match) {
    return [];
  }
  const { 0: word, index } = match;
  const message = `${word} may be a global hook, in a file that does not parse. Mend the file, or --ignore it.`;
  return [{ start: index, end: index + word.length, message }];
}
