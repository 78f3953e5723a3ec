// Finds the global hooks, which every ajax call obeys and no fetch would.
import { withoutCasts, type Finding, type Hit, type Node, type Script } from 'syngmod';
import { query } from './queries';
import { isJquery } from './sites';
import { kindOf, lastName } from './values';

const HOOK_WORD = /\bajax(Setup|Settings|Prefilter|Transport|Start|Stop|Send|Success|Error|Complete)\b/;

export const mayHaveHooks = (text: string): boolean => HOOK_WORD.test(text) || /\.ajax\s*=[^=]/.test(text);

const hookAt = ({ start, end }: { start: number; end: number }, name: string): Finding => ({
  start,
  end,
  message: `${name} is a global hook, and fetch would pass it by.`,
});

/** It is called on `$(document)`, `$body` or the like, or is given a function. `logger.ajaxError(xhr)` is neither. */
function mayListen({ node, captures: { target } }: Hit, script: Script): boolean {
  if (!target || node.type !== 'CallExpression') return false;
  const isSelection = /^\$|\$$/.test(lastName(target) ?? '') || script.valueOf(target).type === 'CallExpression';
  return isSelection || node.arguments.some((argument) => kindOf(argument, script) === 'function');
}

/** It errs towards finding one: a hook that is missed makes every converted call wrong. */
export function hooksIn(script: Script): Finding[] {
  if (!mayHaveHooks(script.text)) return [];
  const find = (macro: string): Hit[] => script.find(query(macro));
  const isOwnObject = (node: Node): boolean =>
    node.type === 'MemberExpression' && script.valueOf(withoutCasts(node.object)).type === 'ObjectExpression';
  // A custom `xhr` setting often starts with `$.ajaxSettings.xhr()`, which sets nothing.
  const makesXhr = (node: Node): boolean => /^\.xhr\(\)/.test(script.textOf({ start: node.end, end: node.end + 6 }));
  const hooks = [
    ...find('global-setting!').filter(({ node }) => !isOwnObject(node) && !makesXhr(node)),
    ...find('global-event-method!').filter((hit) => mayListen(hit, script)),
    ...find('global-event-listener!'),
  ].map(({ node }) => hookAt(node, HOOK_WORD.exec(script.textOf(node))?.[0] ?? 'This call'));
  const replaced = find('replaced-ajax!')
    .filter(({ captures: { target } }) => target && isJquery(target, script))
    .map(({ node }) => hookAt(node, 'This replacement of ajax'));
  const copies = find('jquery-itself!').map(({ node }) => node);
  const own = [...hooks, ...replaced].filter(({ start }) =>
    copies.every((copy) => start < copy.start || start >= copy.end),
  );
  // A call and its callee start at one place.
  return [...new Map(own.map((hook) => [hook.start, hook])).values()];
}

/** In a script that does not parse, the word alone counts. */
export function suspectedHooks(text: string): Finding[] {
  const { 0: word, index = 0 } = HOOK_WORD.exec(text) ?? {};
  if (word === undefined) return [];
  const message = `${word} may be a global hook, in a file that does not parse. Mend the file, or --ignore it.`;
  return [{ start: index, end: index + word.length, message }];
}
