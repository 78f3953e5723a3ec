// Finds the global hooks, which every ajax call obeys and no fetch would.
import { withoutCasts, type Finding, type Hit, type Node, type Script } from 'syngmod';
import { jqueryIn } from './jquery';
import { definesMember, mergeTargetOf } from './members';
import { around, isCall, lastName } from './nodes';
import { possibleValues } from './origins';
import { query } from './queries';
import { isApi, mayHaveSites } from './sites';
import { constantOf, kindOf, mayBe } from './values';

const HOOK_WORD = /\bajax(Setup|Settings|Prefilter|Transport|Start|Stop|Send|Success|Error|Complete)\b/;
const REPLACEMENT = /(\$|\bjQuery)\.(ajax|get|post|getJSON)(?=\s*=[^=])/;
const NAMED_LIKE_DATA = /^((jq)?xhr|e|err|error|event|res|resp|response|result|data|msg|message|status)$/i;
const NO_LISTENER = /^(off|unbind|undelegate|die|trigger|triggerHandler|log|info|warn|error|debug|Error)$/;

export const mayHaveHooks = (text: string): boolean => HOOK_WORD.test(text) || mayHaveSites(text);

const hookAt = ({ start, end }: { start: number; end: number }, name: string): Finding => ({
  start,
  end,
  message: `${name} is a global hook, and fetch would pass it by.`,
});

/** It may be a call of jQuery's method, unless the code shows otherwise, as in `logger.ajaxError(xhr)`. */
function mayListen({ node, captures: { target } }: Hit, script: Script): boolean {
  if (!target || node.type !== 'CallExpression') return false;
  const isSelection = /^\$|\$$/.test(lastName(target) ?? '') || script.valueOf(target).type === 'CallExpression';
  if (isSelection || node.arguments.some((argument) => mayBe('function', argument, script))) return true;
  const [handler, second] = node.arguments;
  if (!handler || second || constantOf(handler, script) || kindOf(handler, script)) return false;
  return !NAMED_LIKE_DATA.test(lastName(handler) ?? '') && !definesMember(lastName(node.callee), script);
}

/** The names of global events that may reach a listener through a list, a parameter or a property. */
function looseEventNames(script: Script, listeners: readonly Hit[]): Hit[] {
  const isLoose = ({ node }: Hit): boolean => {
    if (listeners.some((listener) => listener.node.start <= node.start && node.end <= listener.node.end)) return false;
    const taker = script.parent(node);
    if (isCall(taker)) return !NO_LISTENER.test(lastName(taker.callee) ?? '');
    return taker?.type !== 'SwitchCase' && (taker?.type !== 'BinaryExpression' || taker.operator === '+');
  };
  const names = script.find(query('hook-event-name!')).filter(isLoose);
  const isComputed = ({ node, captures: { event } }: Hit): boolean =>
    event !== undefined &&
    event.type !== 'ThisExpression' &&
    !listeners.some((listener) => listener.node === node) &&
    (!constantOf(event, script) || (isCall(node) && lastName(node.callee) === 'delegate'));
  return names.length > 0 && script.find(query('listener!')).some(isComputed) ? names : [];
}

/** A `$` whose value the script does not show counts too. */
function mayBeJquery(target: Node | undefined, script: Script): boolean {
  if (!target) return false;
  const isNamedSo = /^(\$|jQuery)$/.test(lastName(target) ?? '') && script.valueOf(target) === withoutCasts(target);
  return isNamedSo || jqueryIn(target, script) !== undefined;
}

/** The `name` of `$[name] = …`, where the script gives it a method's name, or has one in a list. */
function mayNameApi(key: Node, script: Script): boolean {
  const namesApi = (node: Node): boolean => node.type === 'Literal' && isApi(String(node.value));
  if (possibleValues(key, script).some(namesApi)) return true;
  const loop = constantOf(key, script) ? undefined : around(key, ({ type }) => /^(Call|ForOf)/.test(type), script);
  const lists = loop ? script.find(query('(arr (el _ (str ajax-method!)))')) : [];
  return lists.some(({ node }) => loop && loop.start <= node.start && node.end <= loop.end);
}

function replacementsIn(script: Script): Node[] {
  const find = (macro: string): Hit[] => script.find(query(macro));
  return [
    ...find('replaced-ajax!').filter(({ captures: { target } }) => mayBeJquery(target, script)),
    ...find('merged-ajax!').filter(({ node }) => mayBeJquery(mergeTargetOf(node, script), script)),
    ...find('computed-assignment!').filter(
      ({ captures: { key, target } }) => key && mayBeJquery(target, script) && mayNameApi(key, script),
    ),
  ].map(({ node }) => node);
}

/** It errs towards finding one: a hook that is missed makes every converted call wrong. */
export function hooksIn(script: Script): Finding[] {
  if (!mayHaveHooks(script.text)) return [];
  const find = (macro: string): Hit[] => script.find(query(macro));
  const isOwnObject = (node: Node): boolean =>
    node.type === 'MemberExpression' && script.valueOf(withoutCasts(node.object)).type === 'ObjectExpression';
  // A custom `xhr` setting often starts with `$.ajaxSettings.xhr()`, which sets nothing.
  const makesXhr = (node: Node): boolean => /^\.xhr\(\)/.test(script.textOf({ start: node.end, end: node.end + 6 }));
  const listeners = find('global-event-listener!');
  const hooks = [
    ...find('global-setting!').filter(({ node }) => !isOwnObject(node) && !makesXhr(node)),
    ...find('global-event-method!').filter((hit) => mayListen(hit, script)),
    ...listeners,
    ...looseEventNames(script, listeners),
  ].map(({ node }) => hookAt(node, HOOK_WORD.exec(script.textOf(node))?.[0] ?? 'This call'));
  const replaced = replacementsIn(script).map((node) => hookAt(node, 'This replacement of an ajax method'));
  const copies = find('jquery-itself!').map(({ node }) => node);
  const own = [...hooks, ...replaced].filter(({ start }) =>
    copies.every((copy) => start < copy.start || start >= copy.end),
  );
  // A call and its callee start at one place.
  return [...new Map(own.map((hook) => [hook.start, hook])).values()];
}

/** In a script that does not parse, the word alone counts. */
export function suspectedHooks(text: string): Finding[] {
  const { 0: word, index = 0 } = HOOK_WORD.exec(text) ?? REPLACEMENT.exec(text) ?? {};
  if (word === undefined) return [];
  const message = `${word} may be a global hook, in a file that does not parse. Mend the file, or --ignore it.`;
  return [{ start: index, end: index + word.length, message }];
}
