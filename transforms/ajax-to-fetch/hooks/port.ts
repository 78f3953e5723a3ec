// Ports the global hooks that only give defaults or set headers. The helper reads them from one global list.
import {
  keyName,
  withoutCasts,
  type Insertion,
  type Node,
  type NodeOf,
  type Script,
} from 'syngmod';
import { hasEvidentEffects } from '../code/effects';
import { ownUses } from '../code/handlers';
import { jqueryIn } from '../code/jquery';
import {
  isCall,
  isFunction,
  isSame,
  lastName,
  standsInBlock,
  takerOf,
  type FunctionNode,
} from '../code/nodes';
import { fixedValueOf } from '../code/possible-values';
import { constantOf } from '../code/values';
import { DEFAULTS_LIST } from '../helper/text';

export interface Port {
  /** The hook's own, after which the ported code goes. */
  readonly statement: Node;
  /** An object literal for the helper's list. */
  readonly code: string;
  /** The settings for which it gives a value. */
  readonly defaults: readonly string[];
  /** An earlier run has written it. */
  readonly isDone: boolean;
}

type HookKind = 'beforeSend' | 'prefilter';

const LIST_TYPE =
  '{ [key: string]: unknown; beforeSend?(...all: any[]): void; prefilter?(...all: any[]): void }[]';

/** `hook` is the `$.ajaxSetup` or `$.ajaxPrefilter` of a call. Nothing, if it cannot be ported. */
export function portOf(hook: Node, script: Script): Port | undefined {
  const call = takerOf(hook, script);
  const statement = call && script.parent(call);
  if (
    hook.type !== 'MemberExpression' ||
    !isCall(call) ||
    statement?.type !== 'ExpressionStatement'
  ) {
    return undefined;
  }
  const [argument, second] = call.arguments;
  // A template's tag cannot be written twice.
  const canBeCopied = standsInBlock(statement, script) && !script.hasTagIn(statement);
  if (
    !argument ||
    second ||
    !isSame(call.callee, hook) ||
    !canBeCopied ||
    jqueryIn(hook.object, script) !== 'surely'
  ) {
    return undefined;
  }
  const following = script.text.slice(statement.end).replace(/^[ \t]*\/\/.*/, '');
  const isDone = new RegExp(`^[\\s;(]*globalThis( as any\\))?\\.${DEFAULTS_LIST}\\b`).test(
    following,
  );
  const object = withoutCasts(argument);
  if (lastName(hook) === 'ajaxSetup' && object.type === 'ObjectExpression') {
    const setup = portedSetup(object, script);
    return setup && { statement, isDone, ...setup };
  }
  const isPortable =
    lastName(hook) === 'ajaxPrefilter' && onlySetsHeaders(argument, 'prefilter', script);
  return isPortable
    ? { statement, isDone, code: `{ prefilter: ${script.textOf(argument)} }`, defaults: [] }
    : undefined;
}

export function portInsertion({ statement, code }: Port, script: Script): Insertion {
  const { semicolons } = script.style;
  const list = `${script.isTypeScript ? '(globalThis as any)' : 'globalThis'}.${DEFAULTS_LIST}`;
  const earlier = script.isTypeScript ? `((${list} || []) as ${LIST_TYPE})` : `(${list} || [])`;
  const guard = script.isTypeScript && !script.textOf(statement).endsWith(';') ? ';' : '';
  const comment = /^[ \t]*\/\/.*/.exec(script.text.slice(statement.end))?.[0] ?? '';
  const isLineEnd = /^[ \t]*([\r\n]|$)/.test(script.text.slice(statement.end + comment.length));
  const text = `\n${script.indentOf(statement)}${guard}${list} = ${earlier}.concat(${code})`;
  return { at: statement.end + comment.length, text: semicolons || !isLineEnd ? `${text};` : text };
}

/** The settings as they are written, but for those that the helper spells in another way. */
function portedSetup(
  object: NodeOf<'ObjectExpression'>,
  script: Script,
): Pick<Port, 'code' | 'defaults'> | undefined {
  const defaults: string[] = [];
  let code = '';
  let copied = object.start;
  for (const property of object.properties) {
    const key =
      property.type === 'Property' &&
      property.kind === 'init' &&
      keyName(property.key, property.computed);
    const ported = key && portedSetting(key, property, script);
    if (!ported || hasEvidentEffects(property, script)) {
      return undefined;
    }
    defaults.push(key === 'type' ? 'method' : key);
    code += script.text.slice(copied, property.start) + ported;
    copied = property.end;
  }
  return { code: code + script.text.slice(copied, object.end), defaults };
}

function portedSetting(
  key: string,
  property: NodeOf<'Property'>,
  script: Script,
): string | undefined {
  const [asWritten, value] = [script.textOf(property), script.textOf(property.value)];
  const constant = constantOf(property.value, script)?.value;
  const { quote } = script.style;
  switch (key) {
    case 'headers':
    case 'timeout':
    case 'traditional':
    case 'global':
      return asWritten;
    case 'cache':
      return typeof constant === 'boolean' ? asWritten : undefined;
    case 'async':
      return constant === true ? asWritten : undefined;
    case 'type':
    case 'method':
      return typeof constant === 'string' ? `method: ${value}` : undefined;
    case 'contentType':
      // As a default, it goes only with a body.
      return typeof constant === 'string' && !/charset=(?!utf-8)/i.test(constant)
        ? `bodyType: ${value}`
        : undefined;
    case 'dataType':
      return /^(json|xml|html|text)$/.test(String(constant)) ? asWritten : undefined;
    case 'xhrFields':
      return /^\{\s*["']?withCredentials["']?:\s*true,?\s*\}$/.test(value)
        ? `credentials: ${quote}include${quote}`
        : undefined;
    case 'beforeSend':
      return onlySetsHeaders(property.value, 'beforeSend', script) ? asWritten : undefined;
    default:
      return undefined;
  }
}

/** The helper gives a hook an xhr with `setRequestHeader` alone, and settings with a few members. */
function onlySetsHeaders(hook: Node, kind: HookKind, script: Script): boolean {
  const owner = fixedValueOf(hook, script);
  if (
    !isFunction(owner) ||
    owner.async ||
    owner.generator ||
    !owner.body ||
    ownUses('arguments', owner).length > 0
  ) {
    return false;
  }
  if (owner.params.some(({ type }) => type !== 'Identifier')) {
    return false;
  }
  const usesOf = (index: number): readonly Node[] => {
    const parameter = owner.params[index];
    return (parameter && script.bindingOf(parameter)?.uses) ?? [];
  };
  const self = ownUses('this', owner);
  const [xhrUses, settingsUses, otherUses] =
    kind === 'beforeSend'
      ? [usesOf(0), [...usesOf(1), ...self], usesOf(2)]
      : [usesOf(2), usesOf(0), [...usesOf(1), ...self]];
  const setsHeader = (use: Node): boolean =>
    lastName(takerOf(use, script) ?? use) === 'setRequestHeader';
  return (
    otherUses.length === 0 &&
    xhrUses.every(setsHeader) &&
    settingsUses.every((use) => isOffered(takerOf(use, script), kind, script)) &&
    isHeaderCode(owner.body, owner, script)
  );
}

function isOffered(member: Node | undefined, kind: HookKind, script: Script): boolean {
  const name = member?.type === 'MemberExpression' ? lastName(member) : undefined;
  if (member && name === 'type' && kind === 'prefilter') {
    // A prefilter gets the method from jQuery as the call spelled it, and from the helper in upper case.
    const taker = takerOf(member, script);
    return (
      taker !== undefined && /\.to(Upper|Lower)Case$|^\/.*\/i\.test\(/.test(script.textOf(taker))
    );
  }
  return (
    name === 'url' ||
    name === 'type' ||
    name === 'crossDomain' ||
    (name === 'headers' && kind === 'prefilter')
  );
}

/** Whether the code does nothing but choose headers and set them. */
function isHeaderCode(code: Node, owner: FunctionNode, script: Script): boolean {
  const isFine = (part: Node | null): boolean => part === null || isHeaderCode(part, owner, script);
  const isQuiet = (part: Node | null): boolean => part === null || !hasEvidentEffects(part, script);
  switch (code.type) {
    case 'BlockStatement':
      return code.body.every(isFine);
    case 'IfStatement':
      return isQuiet(code.test) && isFine(code.consequent) && isFine(code.alternate);
    case 'VariableDeclaration':
      return code.declarations.every(({ init }) => isQuiet(init));
    case 'ReturnStatement':
      // A `beforeSend` that gives false cancels the request.
      return code.argument === null || (isCall(code.argument) && isFine(code.argument));
    case 'ExpressionStatement':
      return isFine(code.expression);
    case 'LogicalExpression':
      return code !== owner.body && isQuiet(code.left) && isFine(code.right);
    case 'CallExpression':
      return lastName(code.callee) === 'setRequestHeader' && code.arguments.every(isQuiet);
    case 'AssignmentExpression':
      return code !== owner.body && isHeadersOf(code.left, owner, script) && isQuiet(code.right);
    default:
      return false;
  }
}

/** A prefilter's `options.headers`, or a member of it. */
function isHeadersOf(target: Node, { params: [settings] }: FunctionNode, script: Script): boolean {
  const path = script.textOf(target);
  return (
    settings?.type === 'Identifier' &&
    /^[\w$]+\.headers\b/.exec(path)?.[0] === `${settings.name}.headers`
  );
}
