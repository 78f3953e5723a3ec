// Reads the arguments of a call, in any of its forms, as one set of settings.
import { keyName, withoutCasts, type Node, type NodeOf, type Script } from 'syngmod';
import { callersOf } from '../code/callers';
import { lastName } from '../code/nodes';
import { parameterOf } from '../code/possible-values';
import { constantOf, isAskedItsKind, isRepeatable, kindByUse, kindOf, mayBe } from '../code/values';
import type { Api } from './find';
import { Unsafe } from './unsafe';

export interface Settings {
  readonly values: ReadonlyMap<string, Node>;
  /** A shorthand implies a method, and `getJSON` a `dataType`, where `values` does not say otherwise. */
  readonly api: Api;
  /** The `data`, if it is a success handler too, since only at run time is it known which. */
  readonly undecided: Node | undefined;
}

const NOT_VISIBLE =
  'Write them in the call as an object literal with plain keys, and run this again';
const NULL_IS_UNSET =
  /^(url|data|traditional|headers|cache|timeout|context|beforeSend|success|error|complete)$/;
const SETTINGS_NAME = /(settings|options|opts|config)$/i;
const DATA_NAME = /(data|params|parameters|payload|fields|json|body)$/i;
const URL_WORD = /(url|href|endpoint)$|^(u|uri|src|path|pathname|route|link|address|action)$/;
const OBJECT_WORD = /^(data|params|parameters|args|info|obj|object|request)$/;

/** `defaults` are the settings for which a ported `ajaxSetup` gives a value. */
export function settingsOf(
  api: Api,
  call: NodeOf<'CallExpression'>,
  defaults: readonly string[],
  script: Script,
): Settings {
  const given: readonly Node[] = call.arguments;
  if (given.some(({ type }) => type === 'SpreadElement') || call.typeArguments) {
    throw new Unsafe('its arguments are not visible', 'Pass them one by one, and run this again');
  }
  if (given.length > { ajax: 2, getJSON: 3, get: 4, post: 4 }[api]) {
    throw new Unsafe(
      'it has more arguments than jQuery reads',
      'Remove the others, and run this again',
    );
  }
  const [first, ...rest] = given;
  const values = new Map<string, Node>();
  let undecided: Node | undefined;
  if (first && withoutCasts(first).type === 'ObjectExpression') {
    if (rest.length > 0) {
      throw new Unsafe(
        'it has more arguments after its settings',
        'Move them into the settings, and run this again',
      );
    }
    readObject(first, values, defaults, script);
    if (api !== 'ajax' && !values.has('url')) {
      throw new Unsafe('its settings have no url', 'Add one, and run this again');
    }
  } else if (first) {
    checkUrl(first, rest.length > 0, script);
    if (api !== 'ajax') {
      undecided = readShorthand(api, rest, values, script);
    } else if (rest[0] && kindOf(rest[0], script) !== 'nothing') {
      readObject(rest[0], values, defaults, script);
    }
    if (values.has('url')) {
      throw new Unsafe('it has two URLs', 'Remove one, and run this again');
    }
    values.set('url', first);
  }
  return { values, api, undecided };
}

/** `saveUrl`, `form.action` and `URL_SAVE` are; `transaction`, `linkData` and `urlParams` are not. */
function isNamedLikeUrl(name: string): boolean {
  const words = (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) =>
    word.toLowerCase(),
  );
  const last = words.at(-1) ?? '';
  return (
    URL_WORD.test(last) || (words.some((word) => /^ur[li]$/.test(word)) && !OBJECT_WORD.test(last))
  );
}

/** A first argument may be settings. The code has to show, or failing that its name, that it is a URL. */
function checkUrl(first: Node, hasMore: boolean, script: Script): void {
  const kind = kindOf(first, script);
  const node = withoutCasts(first);
  const name = lastName(node.type === 'CallExpression' ? node.callee : node) ?? '';
  const isSum = script.valueOf(first).type === 'BinaryExpression';
  const isUrl = kind
    ? kind === 'string'
    : isSum || (!SETTINGS_NAME.test(name) && (hasMore || isNamedLikeUrl(name)));
  if (!isUrl || mayBe('object', first, script)) {
    throw new Unsafe('its settings are not visible', `${NOT_VISIBLE}; for a URL, write { url: … }`);
  }
}

function readObject(
  argument: Node,
  values: Map<string, Node>,
  defaults: readonly string[],
  script: Script,
): void {
  const object = withoutCasts(argument);
  if (object.type !== 'ObjectExpression') {
    throw new Unsafe('its settings are not visible', NOT_VISIBLE);
  }
  const seen = new Set<string>();
  for (const property of object.properties) {
    const isPlain = property.type === 'Property' && property.kind === 'init';
    const key = isPlain ? keyName(property.key, property.computed) : undefined;
    if (!isPlain || key === undefined) {
      throw new Unsafe('some of its settings are not visible', NOT_VISIBLE);
    }
    if (seen.has(key)) {
      throw new Unsafe(`it sets ${key} twice`, 'Remove the first, and run this again');
    }
    seen.add(key);
    const constant = constantOf(property.value, script);
    if (constant?.value === null && defaults.includes(key)) {
      throw new Unsafe(`it sets ${key} to null, to lift a default`, 'Convert this call by hand');
    }
    const isUnset =
      constant &&
      (constant.value === undefined || (constant.value === null && NULL_IS_UNSET.test(key)));
    if (!isUnset) {
      values.set(key, property.value);
    }
  }
}

/** Whether a wrapper hands on its own `(data, callback)`, and a caller that is out of sight may leave out the data. */
function isForwarded(data: Node, callback: Node, script: Script): boolean {
  const [first, second] = [parameterOf(data, script), parameterOf(callback, script)];
  if (!first || second?.owner !== first.owner || second.index !== first.index + 1) {
    return false;
  }
  const declared = second.owner.params[second.index];
  const isOptional =
    declared?.type === 'AssignmentPattern' ||
    (declared?.type === 'Identifier' && declared.optional);
  if (script.isTypeScript && !isOptional) {
    return false;
  }
  const { invocations, escapes } = callersOf(first.owner, script);
  const showsData = (given: readonly (Node | null)[] | undefined): boolean => {
    const passed = given?.[first.index];
    return given !== undefined && (!passed || kindOf(passed, script) !== undefined);
  };
  return escapes.length > 0 || !invocations.every(({ given }) => showsData(given));
}

/** Nobody calls a callback `formData`, unless the file shows one going there or asks what it was given. */
function isNamedLikeData(argument: Node, script: Script): boolean {
  const isName = isRepeatable(argument) && DATA_NAME.test(lastName(argument) ?? '');
  return isName && !mayBe('function', argument, script) && !isAskedItsKind(argument, script);
}

/** `(data, success, dataType)`, shifted when `data` is a function. Gives the argument that may be either. */
function readShorthand(
  api: Api,
  rest: readonly Node[],
  values: Map<string, Node>,
  script: Script,
): Node | undefined {
  const kinds = rest.map((node) => kindOf(node, script) ?? kindByUse(node, script));
  const [second, third, fourth] = rest.map((node, index) =>
    kinds[index] === 'nothing' ? undefined : node,
  );
  const isShifted = kinds[0] === 'function' || (second && !kinds[0] && kinds[1] === 'string');
  const isUnknown = second !== undefined && !kinds[0] && !isShifted && !constantOf(second, script);
  const isUndecided =
    isUnknown && (third ? isForwarded(second, third, script) : !isNamedLikeData(second, script));
  const isSometimesShifted = isUnknown && third && mayBe('function', second, script);
  if (isSometimesShifted || (isUndecided && (script.isTypeScript || !isRepeatable(second)))) {
    const hint = 'Call it with { url, data } or { url, success }, and run this again';
    throw new Unsafe('its second argument may be the data or the callback', hint);
  }
  if (isShifted && third && (fourth || api === 'getJSON') && !isRepeatable(third)) {
    throw new Unsafe('jQuery ignores its third argument', 'Remove it, and run this again');
  }
  const read = isShifted
    ? { success: second, dataType: api === 'getJSON' ? undefined : (fourth ?? third) }
    : { data: second, success: third, dataType: fourth };
  for (const [key, node] of Object.entries(read)) {
    if (node) {
      values.set(key, node);
    }
  }
  return isUndecided ? second : undefined;
}
