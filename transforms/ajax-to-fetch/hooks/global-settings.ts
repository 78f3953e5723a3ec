// Finds the uses of `ajaxSetup`, `ajaxSettings`, `ajaxPrefilter` and `ajaxTransport` that may
// change something.
import { type Node, type Script, withoutCasts } from 'syngmod';
import { isExposed } from '../code/callers';
import { mergeTargetOf } from '../code/members';
import { isCall, isSame, lastName, takerOf } from '../code/nodes';
import { search } from '../code/queries';

/** The members of `ajaxSettings` that are objects, and so can be changed by whoever gets them. */
const OBJECT_SETTING =
  /^(ajaxSettings|ajaxSetup|headers|accepts|contents|converters|data|xhrFields|statusCode|flatOptions|responseFields)$/;
const READING_CALL = /^(console\.\w+|JSON\.stringify|Object\.keys)$/;

export function globalSettingsIn(script: Script): Node[] {
  const nodes = search('global-setting!', script).map(({ node }) => node);
  return nodes.filter((node) => !isOnOwnObject(node, script) && !onlyReadsSettings(node, script));
}

/** After `const api = {…}`, `api.ajaxSetup` is not jQuery's. */
function isOnOwnObject(node: Node, script: Script): boolean {
  if (node.type !== 'MemberExpression') {
    return false;
  }
  return script.valueOf(withoutCasts(node.object)).type === 'ObjectExpression';
}

function onlyReadsSettings(node: Node, script: Script): boolean {
  const member = isCall(node) ? node.callee : node;
  const name = lastName(member);
  const givesSettings = name === 'ajaxSettings' || name === 'ajaxSetup';
  return givesSettings && isOnlyRead(member, script, new Set());
}

function isWrittenBy(taker: Node, value: Node): boolean {
  switch (taker.type) {
    case 'AssignmentExpression':
      return isSame(taker.left, value);
    case 'UpdateExpression':
      return true;
    case 'UnaryExpression':
      return taker.operator === 'delete';
    default:
      return false;
  }
}

/** Whether the code only reads `$.ajaxSettings`, or the part of it that `value` is. */
function isOnlyRead(value: Node, script: Script, seen: Set<Node>): boolean {
  const taker = takerOf(value, script);
  if (!taker || seen.has(value)) {
    return true;
  }
  seen.add(value);
  const memberName = value.type === 'MemberExpression' ? lastName(value) : undefined;
  if (isCall(taker) && isSame(taker.callee, value)) {
    if (lastName(value) === 'ajaxSetup' && taker.arguments.length === 0) {
      return isOnlyRead(taker, script, seen);
    }
    // A method such as `push` may change the settings. But a custom `xhr` often starts with
    // `$.ajaxSettings.xhr()`, which does not.
    return memberName === 'xhr' || memberName === 'hasOwnProperty';
  }
  if (isWrittenBy(taker, value)) {
    return false;
  }
  if (memberName !== undefined && !OBJECT_SETTING.test(memberName)) {
    return true;
  }
  switch (taker.type) {
    case 'MemberExpression':
    case 'LogicalExpression':
    case 'ConditionalExpression':
      return isOnlyRead(taker, script, seen);
    case 'VariableDeclarator':
      return isOnlyReadThrough(taker.id, script, seen);
    case 'CallExpression': {
      const isMergedIntoOther = mergeTargetOf(value, script) !== undefined;
      return isMergedIntoOther || READING_CALL.test(script.textOf(taker.callee));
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

/** `target` is a variable or a pattern that is given the settings, or an object in them. */
function isOnlyReadThrough(target: Node, script: Script, seen: Set<Node>): boolean {
  if (target.type === 'ObjectPattern') {
    return target.properties.every((item) => {
      const key = item.type === 'Property' ? lastName(item.key) : undefined;
      return key !== undefined && !OBJECT_SETTING.test(key);
    });
  }
  const binding = script.bindingOf(target);
  if (!binding || isExposed(binding, script)) {
    return false;
  }
  return binding.uses.every((use) => isOnlyRead(use, script, seen));
}
