// Finds the global hooks, which every ajax call obeys and no fetch would.
import {
  relativePathOf,
  withoutCasts,
  type Finding,
  type Hit,
  type Node,
  type Script,
} from 'syngmod';
import { isApi, mayHaveSites } from '../calls/find';
import { isExposed } from '../code/callers';
import { jqueryIn } from '../code/jquery';
import { isInJquery, isMinified } from '../code/libraries';
import { definesMember, mergeTargetOf } from '../code/members';
import { around, isCall, isSame, lastName, takerOf } from '../code/nodes';
import { query } from '../code/queries';
import { possibleValues } from '../code/possible-values';
import { constantOf, kindOf, mayBe } from '../code/values';
import { railsHookAt, railsHooksIn } from '../run/surroundings';
import { hookAt, type Hook } from './policy';
import { portOf } from './port';

const HOOK_WORD =
  /\bajax(Setup|Settings|Prefilter|Transport|Start|Stop|Send|Success|Error|Complete)\b/;
const REPLACEMENT = /(\$|\bjQuery)\.(ajax|get|post|getJSON)(?=\s*=[^=])/;
const NAMED_LIKE_DATA =
  /^((jq)?xhr|e|err|error|event|res|resp|response|result|data|msg|message|status)$/i;
const NO_LISTENER =
  /^(off|unbind|undelegate|die|trigger|triggerHandler|log|info|warn|error|debug|Error)$/;

/** The members of `ajaxSettings` that are objects, and so can be changed by whoever gets them. */
const OBJECT_SETTING =
  /^(ajaxSettings|ajaxSetup|headers|accepts|contents|converters|data|xhrFields|statusCode|flatOptions|responseFields)$/;
const TEST_FILE = /(^|\/)__(tests|mocks)__\/|\.(test|spec)\.\w+$/;
/** An application may have a folder or a page of such a name too. */
const MAYBE_TEST_FILE = /(^|\/)(tests?|specs?)\/|[_-](test|spec)\.\w+$/;
const TEST_CODE = /\b(describe|it|test|beforeEach|setup)\(|\bQUnit\./;
const MOCK = /\b(jest|vi|sinon|jasmine)\.\w+\(/;

export const mayHaveHooks = (text: string): boolean =>
  HOOK_WORD.test(text) || /ujs|jquery-rails/.test(text) || mayHaveSites(text);

/** Whether the code only reads `$.ajaxSettings`, or the part of it that `value` is. */
function isOnlyRead(value: Node, script: Script, seen: Set<Node> = new Set()): boolean {
  const taker = takerOf(value, script);
  if (!taker || seen.has(value)) {
    return true;
  }
  seen.add(value);
  const isWritten =
    (taker.type === 'AssignmentExpression' && isSame(taker.left, value)) ||
    taker.type === 'UpdateExpression' ||
    (taker.type === 'UnaryExpression' && taker.operator === 'delete');
  const name = value.type === 'MemberExpression' ? lastName(value) : undefined;
  // A method such as `push` or `call` may change them, but a custom `xhr` often starts with `$.ajaxSettings.xhr()`.
  if (isCall(taker) && isSame(taker.callee, value)) {
    const givesSettings = lastName(value) === 'ajaxSetup' && taker.arguments.length === 0;
    return givesSettings
      ? isOnlyRead(taker, script, seen)
      : name === 'xhr' || name === 'hasOwnProperty';
  }
  if (isWritten || (name !== undefined && !OBJECT_SETTING.test(name))) {
    return !isWritten;
  }
  switch (taker.type) {
    case 'MemberExpression':
    case 'LogicalExpression':
    case 'ConditionalExpression':
      return isOnlyRead(taker, script, seen);
    case 'VariableDeclarator': {
      const binding = script.bindingOf(taker.id);
      if (taker.id.type === 'ObjectPattern') {
        return taker.id.properties.every(
          (item) => item.type === 'Property' && !OBJECT_SETTING.test(lastName(item.key) ?? 'data'),
        );
      }
      return (
        binding !== undefined &&
        !isExposed(binding, script) &&
        binding.uses.every((use) => isOnlyRead(use, script, seen))
      );
    }
    case 'CallExpression': {
      const target = mergeTargetOf(value, script);
      return (
        target !== undefined ||
        /^(console\.\w+|JSON\.stringify|Object\.keys)$/.test(script.textOf(taker.callee))
      );
    }
    case 'SpreadElement':
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'IfStatement':
    case 'ExpressionStatement':
      return true;
    default:
      return false;
  }
}

/** A test that replaces `$.ajax` does not do so for the application. */
function isMock(replacement: Node, script: Script): boolean {
  const file = relativePathOf(script.path);
  const isTest =
    TEST_FILE.test(file) || (MAYBE_TEST_FILE.test(file) && TEST_CODE.test(script.text));
  return isTest || MOCK.test(script.textOf(replacement));
}

/** It may be a call of jQuery's method, unless the code shows otherwise, as in `logger.ajaxError(xhr)`. */
function mayListen({ node, captures: { target } }: Hit, script: Script): boolean {
  if (!target || node.type !== 'CallExpression') {
    return false;
  }
  const isSelection =
    /^\$|\$$/.test(lastName(target) ?? '') || script.valueOf(target).type === 'CallExpression';
  if (isSelection || node.arguments.some((argument) => mayBe('function', argument, script))) {
    return true;
  }
  const [handler, second] = node.arguments;
  if (!handler || second || constantOf(handler, script) || kindOf(handler, script)) {
    return false;
  }
  return (
    !NAMED_LIKE_DATA.test(lastName(handler) ?? '') && !definesMember(lastName(node.callee), script)
  );
}

/** The names of global events that may reach a listener through a list, a parameter or a property. */
function looseEventNames(script: Script, listeners: readonly Hit[]): Hit[] {
  const isLoose = ({ node }: Hit): boolean => {
    if (
      listeners.some(
        (listener) => listener.node.start <= node.start && node.end <= listener.node.end,
      )
    ) {
      return false;
    }
    const taker = script.parent(node);
    if (isCall(taker)) {
      return !NO_LISTENER.test(lastName(taker.callee) ?? '');
    }
    return (
      taker?.type !== 'SwitchCase' && (taker?.type !== 'BinaryExpression' || taker.operator === '+')
    );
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
  if (!target) {
    return false;
  }
  const isNamedSo =
    /^(\$|jQuery)$/.test(lastName(target) ?? '') && script.valueOf(target) === withoutCasts(target);
  return isNamedSo || jqueryIn(target, script) !== undefined;
}

/** The `name` of `$[name] = …`, where the script gives it a method's name, or has one in a list. */
function mayNameApi(key: Node, script: Script): boolean {
  const namesApi = (node: Node): boolean => node.type === 'Literal' && isApi(String(node.value));
  if (possibleValues(key, script).some(namesApi)) {
    return true;
  }
  const loop = constantOf(key, script)
    ? undefined
    : around(key, ({ type }) => /^(Call|ForOf)/.test(type), script);
  const lists = loop ? script.find(query('(arr (el _ (str ajax-method!)))')) : [];
  return lists.some(({ node }) => loop && loop.start <= node.start && node.end <= loop.end);
}

function replacementsIn(script: Script): Node[] {
  const find = (macro: string): Hit[] => script.find(query(macro));
  return [
    ...find('replaced-ajax!').filter(({ captures: { target } }) => mayBeJquery(target, script)),
    ...find('merged-ajax!').filter(({ node }) => mayBeJquery(mergeTargetOf(node, script), script)),
    ...find('computed-assignment!').filter(
      ({ captures: { key, target } }) =>
        key && mayBeJquery(target, script) && mayNameApi(key, script),
    ),
  ].map(({ node }) => node);
}

function hookFor(node: Node, script: Script): Hook {
  const hook = hookAt(node, HOOK_WORD.exec(script.textOf(node))?.[0] ?? 'This call');
  const call = takerOf(node, script);
  if (
    lastName(node) === 'ajaxPrefilter' &&
    call &&
    script.textOf(call).includes('CSRFProtection(')
  ) {
    return railsHookAt(node, 'Rails');
  }
  const port = isMinified(script) ? undefined : portOf(node, script);
  const isOutOfReach = port !== undefined && !port.isDone && script.isOnlySurveyed;
  return isOutOfReach
    ? { ...hook, message: `${hook.message} It can be ported if a path names this file.` }
    : { ...hook, port };
}

/** It errs towards finding one: a hook that is missed makes every converted call wrong. */
export function hooksIn(script: Script): Hook[] {
  if (!mayHaveHooks(script.text)) {
    return [];
  }
  const find = (macro: string): Hit[] => script.find(query(macro));
  const isOwnObject = (node: Node): boolean =>
    node.type === 'MemberExpression' &&
    script.valueOf(withoutCasts(node.object)).type === 'ObjectExpression';
  const isRead = (node: Node): boolean => {
    const member = isCall(node) ? node.callee : node;
    return /^ajaxSet(tings|up)$/.test(lastName(member) ?? '') && isOnlyRead(member, script);
  };
  const listeners = find('global-event-listener!');
  const settings = find('global-setting!').filter(
    ({ node }) => !isOwnObject(node) && !isRead(node),
  );
  const events = [
    ...find('global-event-method!').filter((hit) => mayListen(hit, script)),
    ...listeners,
    ...looseEventNames(script, listeners),
  ];
  const replaced = replacementsIn(script).filter((node) => !isMock(node, script));
  const hooks = [
    ...[...settings, ...events].map(({ node }) => hookFor(node, script)),
    ...replaced.map((node) => hookAt(node, 'This replacement of an ajax method')),
    ...railsHooksIn(script),
  ].filter((hook) => !isInJquery(hook, script));
  // A call and its callee start at one place, and the callee comes last.
  return [...new Map(hooks.map((hook) => [hook.start, hook])).values()];
}

/** In a script that does not parse, the word alone counts. */
export function suspectedHooks(text: string): Finding[] {
  const { 0: word, index = 0 } = HOOK_WORD.exec(text) ?? REPLACEMENT.exec(text) ?? {};
  if (word === undefined) {
    return [];
  }
  const message = `${word} may be a global hook, in a file that does not parse. Mend the file, or --ignore it.`;
  return [{ start: index, end: index + word.length, message }];
}
