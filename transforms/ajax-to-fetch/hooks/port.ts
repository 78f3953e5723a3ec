// Ports the global hooks that only give defaults or set headers. The helper reads them from one
// global list.
import {
  type Insertion,
  keyName,
  type Node,
  type NodeOf,
  type Script,
  withoutCasts,
} from 'syngmod';
import { hasEvidentEffects } from '../code/effects';
import { jqueryIn } from '../code/jquery';
import { isCall, isSame, lastName, standsInBlock, takerOf } from '../code/nodes';
import { constantOf } from '../code/values';
import { globalCode } from '../helper/print';
import { DEFAULTS_LIST } from '../helper/text';
import { onlySetsHeaders } from './header-hooks';

export interface Port {
  /** The hook's statement, after which the ported code goes. */
  readonly statement: Node;
  /** An object literal for the helper's list. */
  readonly code: string;
  /** The settings for which it gives a value. */
  readonly defaults: readonly string[];
  /** An earlier run has written it. */
  readonly isDone: boolean;
}

const LIST_TYPE =
  '{ [key: string]: unknown; beforeSend?(...all: any[]): void; prefilter?(...all: any[]): void }[]';

/** The part of a port that depends on what the hook is given. */
type ListEntry = Pick<Port, 'code' | 'defaults'>;

const LINE_COMMENT = /^[ \t]*\/\/.*/;
const START_OF_PORT = new RegExp(`^[\\s;(]*globalThis( as any\\))?\\.${DEFAULTS_LIST}\\b`);
const ONLY_WITH_CREDENTIALS = /^\{\s*["']?withCredentials["']?:\s*true,?\s*\}$/;

/** `hook` is the `$.ajaxSetup` or `$.ajaxPrefilter` of a call. Not every one can be ported. */
export function portOf(hook: Node, script: Script): Port | undefined {
  const call = takerOf(hook, script);
  if (hook.type !== 'MemberExpression' || !isCall(call) || !isSame(call.callee, hook)) {
    return undefined;
  }
  const statement = script.parent(call);
  if (statement?.type !== 'ExpressionStatement' || !standsInBlock(statement, script)) {
    return undefined;
  }
  // A template's tag cannot be written twice.
  if (script.hasTagIn(statement) || jqueryIn(hook.object, script) !== 'surely') {
    return undefined;
  }
  const [argument, second] = call.arguments;
  const entry = argument && !second ? listEntryFor(lastName(hook), argument, script) : undefined;
  if (!entry) {
    return undefined;
  }
  const following = script.text.slice(statement.end).replace(LINE_COMMENT, '');
  return { statement, isDone: START_OF_PORT.test(following), ...entry };
}

function listEntryFor(
  hookName: string | undefined,
  argument: Node,
  script: Script,
): ListEntry | undefined {
  const object = withoutCasts(argument);
  if (hookName === 'ajaxSetup' && object.type === 'ObjectExpression') {
    return portedSetup(object, script);
  }
  if (hookName === 'ajaxPrefilter' && onlySetsHeaders(argument, 'prefilter', script)) {
    return { code: `{ prefilter: ${script.textOf(argument)} }`, defaults: [] };
  }
  return undefined;
}

/** The statement that adds the port to the list. It follows the hook and its line's comment. */
export function portInsertion({ statement, code }: Port, script: Script): Insertion {
  const { isTypeScript, style, text } = script;
  const list = globalCode(DEFAULTS_LIST, isTypeScript);
  const earlier = isTypeScript ? `((${list} || []) as ${LIST_TYPE})` : `(${list} || [])`;
  // In TypeScript the line starts with a parenthesis, which could continue the line before.
  const guard = isTypeScript && !script.textOf(statement).endsWith(';') ? ';' : '';
  const comment = LINE_COMMENT.exec(text.slice(statement.end))?.[0] ?? '';
  const at = statement.end + comment.length;
  const isLineEnd = /^[ \t]*([\r\n]|$)/.test(text.slice(at));
  const end = style.semicolons || !isLineEnd ? ';' : '';
  const line = `${guard}${list} = ${earlier}.concat(${code})${end}`;
  return { at, text: `\n${script.indentOf(statement)}${line}` };
}

/** The settings as they are written, but for those that the helper spells in another way. */
function portedSetup(object: NodeOf<'ObjectExpression'>, script: Script): ListEntry | undefined {
  const defaults: string[] = [];
  let code = '';
  let copied = object.start;
  for (const property of object.properties) {
    if (property.type !== 'Property' || property.kind !== 'init') {
      return undefined;
    }
    const key = keyName(property.key, property.computed);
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

/** The setting as the helper takes it, if it does. */
function portedSetting(
  key: string,
  property: NodeOf<'Property'>,
  script: Script,
): string | undefined {
  const asWritten = script.textOf(property);
  const value = script.textOf(property.value);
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
      return ONLY_WITH_CREDENTIALS.test(value) ? `credentials: ${quote}include${quote}` : undefined;
    case 'beforeSend':
      return onlySetsHeaders(property.value, 'beforeSend', script) ? asWritten : undefined;
    default:
      return undefined;
  }
}
