// Finds the listeners for jQuery's global events, such as `ajaxError`.
import type { Hit, Node, Script } from 'syngmod';
import { kindOf, mayBe } from '../code/kinds';
import { definesMember } from '../code/members';
import { isCall, isWithin, lastName } from '../code/nodes';
import { search } from '../code/queries';
import { constantOf } from '../code/values';

const NAMED_LIKE_DATA =
  /^((jq)?xhr|e|err|error|event|res|resp|response|result|data|msg|message|status)$/i;
const NAMED_LIKE_SELECTION = /^\$|\$$/;
/** A call of one of these may be given the name of an event, and does not listen for it. */
const NO_LISTENER =
  /^(off|unbind|undelegate|die|trigger|triggerHandler|log|info|warn|error|debug|Error)$/;

export function globalEventsIn(script: Script): Node[] {
  const methods = search('global-event-method!', script).filter((hit) => mayListen(hit, script));
  const listeners = search('global-event-listener!', script);
  return [...methods, ...listeners, ...looseEventNames(script, listeners)].map(({ node }) => node);
}

/** A call counts as jQuery's unless the code shows otherwise, as `logger.ajaxError(xhr)` does. */
function mayListen({ node, captures: { target } }: Hit, script: Script): boolean {
  if (!target || node.type !== 'CallExpression') {
    return false;
  }
  const isOnSelection =
    NAMED_LIKE_SELECTION.test(lastName(target) ?? '') ||
    script.valueOf(target).type === 'CallExpression';
  if (isOnSelection || node.arguments.some((argument) => mayBe('function', argument, script))) {
    return true;
  }
  const [handler, second] = node.arguments;
  if (!handler || second) {
    return false;
  }
  const isKnownValue = Boolean(constantOf(handler, script) ?? kindOf(handler, script));
  if (isKnownValue || NAMED_LIKE_DATA.test(lastName(handler) ?? '')) {
    return false;
  }
  return !definesMember(lastName(node.callee), script);
}

/** The names of events that may reach a listener through a list, a parameter or a property. */
function looseEventNames(script: Script, knownListeners: readonly Hit[]): Hit[] {
  const names = search('hook-event-name!', script).filter(({ node }) => {
    const isAccountedFor = knownListeners.some((listener) => isWithin(node, listener.node));
    return !isAccountedFor && isHandedOn(node, script);
  });
  if (names.length === 0) {
    return [];
  }
  const isKnown = ({ node }: Hit): boolean =>
    knownListeners.some((listener) => listener.node === node);
  const mayBeTaken = search('listener!', script).some(
    (hit) => !isKnown(hit) && mayListenForAny(hit, script),
  );
  return mayBeTaken ? names : [];
}

/** A name that is only compared, logged or triggered goes no further. */
function isHandedOn(name: Node, script: Script): boolean {
  const taker = script.parent(name);
  if (isCall(taker)) {
    return !NO_LISTENER.test(lastName(taker.callee) ?? '');
  }
  if (taker?.type === 'BinaryExpression') {
    return taker.operator === '+';
  }
  return taker?.type !== 'SwitchCase';
}

/** Whether the call listens for an event that it does not spell out. */
function mayListenForAny({ node, captures: { event } }: Hit, script: Script): boolean {
  // `f.bind(this, a)` is no listener.
  if (!event || event.type === 'ThisExpression') {
    return false;
  }
  // The first argument of `delegate` is a selector, and its event comes after that.
  const isDelegate = isCall(node) && lastName(node.callee) === 'delegate';
  return isDelegate || !constantOf(event, script);
}
