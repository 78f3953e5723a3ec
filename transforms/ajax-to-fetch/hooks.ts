// Finds the global hooks, which every ajax call obeys and no fetch would.
import { withoutCasts, type Finding, type Hit, type Node, type Script } from 'syngmod';
import { query } from './queries';
import { isJquery } from './sites';
import { lastName } from './values';

const HOOK_WORD = /\bajax(Setup|Settings|Prefilter|Transport|Start|Stop|Send|Success|Error|Complete)\b/;

export const mayHaveHooks = (text: string): boolean => HOOK_WORD.test(text) || /\.ajax\s*=[^=]/.test(text);

const hookAt = ({ start, end }: { start: number; end: number }, name: string): Finding => ({
  start,
  end,
  message: `${name} is a global hook, and fetch would pass it by.`,
});

/** `$(document)`, `$body` and the like, but not `this` or `logger`. */
function mayBeSelection(target: Node | undefined, script: Script): boolean {
  if (!target) return false;
  const isNamedSo = /^\$|\$$/.test(lastName(target) ?? '');
  return isNamedSo || script.valueOf(target).type === 'CallExpression';
}

/** It errs towards finding one: a hook that is missed makes every converted call wrong. */
export function hooksIn(script: Script): Finding[] {
  if (!mayHaveHooks(script.text)) return [];
  const find = (macro: string): Hit[] => script.find(query(macro));
  const isOwnObject = (node: Node): boolean =>
    node.type === 'MemberExpression' && script.valueOf(withoutCasts(node.object)).type === 'ObjectExpression';
  const hooks = [
    ...find('global-setting!').filter(({ node }) => !isOwnObject(node)),
    ...find('global-event-method!').filter(({ captures }) => mayBeSelection(captures['target'], script)),
    ...find('global-event-listener!'),
  ].map(({ node }) => hookAt(node, HOOK_WORD.exec(script.textOf(node))?.[0] ?? 'This call'));
  const replaced = find('replaced-ajax!')
    .filter(({ captures: { target } }) => target && isJquery(target, script))
    .map(({ node }) => hookAt(node, 'This replacement of ajax'));
  // A call and its callee start at one place.
  return [...new Map([...hooks, ...replaced].map((hook) => [hook.start, hook])).values()];
}

/** In a script that does not parse, the word alone counts. */
export function suspectedHooks(text: string): Finding[] {
  const { 0: word, index = 0 } = HOOK_WORD.exec(text) ?? {};
  if (word === undefined) return [];
  const message = `${word} may be a global hook, in a file that does not parse. Mend the file, or --ignore it.`;
  return [{ start: index, end: index + word.length, message }];
}
