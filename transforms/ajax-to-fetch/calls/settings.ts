// Reads the arguments of a call, in any of its forms, as one set of settings.
import { keyName, type Node, type NodeOf, type Script, withoutCasts } from 'syngmod';
import { callersOf, type Invocation } from '../code/callers';
import { isAskedItsKind, kindByUse, kindOf, mayBe } from '../code/kinds';
import { lastName } from '../code/nodes';
import { type Parameter, parameterOf } from '../code/possible-values';
import { constantOf, isRepeatable } from '../code/values';
import type { Api } from './find';
import { Unsafe } from './unsafe';

export interface Settings {
  readonly values: ReadonlyMap<string, Node>;
  /** A shorthand implies a method, and `getJSON` a `dataType`, unless `values` has its own. */
  readonly api: Api;
  /** An argument that is either the data or the success handler. Only the run will tell. */
  readonly undecided: Node | undefined;
}

const MOST_ARGUMENTS: Record<Api, number> = { ajax: 2, getJSON: 3, get: 4, post: 4 };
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
  if (given.length > MOST_ARGUMENTS[api]) {
    throw new Unsafe(
      'it has more arguments than jQuery reads',
      'Remove the others, and run this again',
    );
  }
  const [first, ...rest] = given;
  if (!first) {
    return { values: new Map(), api, undecided: undefined };
  }
  if (withoutCasts(first).type === 'ObjectExpression') {
    if (rest.length > 0) {
      throw new Unsafe(
        'it has more arguments after its settings',
        'Move them into the settings, and run this again',
      );
    }
    const values = readObject(first, defaults, script);
    if (api !== 'ajax' && !values.has('url')) {
      throw new Unsafe('its settings have no url', 'Add one, and run this again');
    }
    return { values, api, undecided: undefined };
  }
  checkUrl(first, rest.length > 0, script);
  const { values, undecided } = readAfterUrl(api, rest, defaults, script);
  if (values.has('url')) {
    throw new Unsafe('it has two URLs', 'Remove one, and run this again');
  }
  values.set('url', first);
  return { values, api, undecided };
}

/** The settings that the arguments after the URL give. */
interface OtherSettings {
  readonly values: Map<string, Node>;
  readonly undecided?: Node | undefined;
}

function readAfterUrl(
  api: Api,
  rest: readonly Node[],
  defaults: readonly string[],
  script: Script,
): OtherSettings {
  if (api !== 'ajax') {
    return readShorthand(api, rest, script);
  }
  const [object] = rest;
  if (!object || kindOf(object, script) === 'nothing') {
    return { values: new Map() };
  }
  return { values: readObject(object, defaults, script) };
}

/** `saveUrl`, `action` and `URL_SAVE` are. `transaction`, `linkData` and `urlParams` are not. */
function isNamedLikeUrl(name: string): boolean {
  const parts = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  const words = parts.map((part) => part.toLowerCase());
  const last = words.at(-1) ?? '';
  const mentionsUrl = words.includes('url') || words.includes('uri');
  return URL_WORD.test(last) || (mentionsUrl && !OBJECT_WORD.test(last));
}

/** The code has to show that it is a URL, or failing that its name. */
function seemsToBeUrl(first: Node, hasMoreArguments: boolean, script: Script): boolean {
  const kind = kindOf(first, script);
  if (kind) {
    return kind === 'string';
  }
  if (script.valueOf(first).type === 'BinaryExpression') {
    return true;
  }
  const node = withoutCasts(first);
  const name = lastName(node.type === 'CallExpression' ? node.callee : node) ?? '';
  return !SETTINGS_NAME.test(name) && (hasMoreArguments || isNamedLikeUrl(name));
}

/** Refuses a first argument that may be settings, as in `$.ajax(request)`. */
function checkUrl(first: Node, hasMoreArguments: boolean, script: Script): void {
  if (!seemsToBeUrl(first, hasMoreArguments, script) || mayBe('object', first, script)) {
    throw new Unsafe('its settings are not visible', `${NOT_VISIBLE}; for a URL, write { url: … }`);
  }
}

function readObject(
  argument: Node,
  defaults: readonly string[],
  script: Script,
): Map<string, Node> {
  const object = withoutCasts(argument);
  if (object.type !== 'ObjectExpression') {
    throw new Unsafe('its settings are not visible', NOT_VISIBLE);
  }
  const values = new Map<string, Node>();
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
    if (!constant || !leavesUnset(key, constant.value)) {
      values.set(key, property.value);
    }
  }
  return values;
}

function leavesUnset(key: string, value: unknown): boolean {
  return value === undefined || (value === null && NULL_IS_UNSET.test(key));
}

/** Reads `(data, success, dataType)`. jQuery shifts them by one when the first is a function. */
function readShorthand(api: Api, rest: readonly Node[], script: Script): OtherSettings {
  const kinds = rest.map((node) => kindOf(node, script) ?? kindByUse(node, script));
  const [secondKind, thirdKind] = kinds;
  const [second, third, fourth] = rest.map((node, index) =>
    kinds[index] === 'nothing' ? undefined : node,
  );
  const isSecondUnknown = second !== undefined && secondKind === undefined;

  // In `$.get(url, show, "json")`, the string can only be the dataType.
  const isShifted = secondKind === 'function' || (isSecondUnknown && thirdKind === 'string');
  if (isShifted) {
    const isThirdIgnored = fourth !== undefined || api === 'getJSON';
    if (third && isThirdIgnored && !isRepeatable(third)) {
      throw new Unsafe('jQuery ignores its third argument', 'Remove it, and run this again');
    }
    const dataType = api === 'getJSON' ? undefined : (fourth ?? third);
    return { values: mapOfGiven({ success: second, dataType }) };
  }
  const isUndecided = isSecondUnknown && isDataOrCallback(second, third, script);
  return {
    values: mapOfGiven({ data: second, success: third, dataType: fourth }),
    undecided: isUndecided ? second : undefined,
  };
}

function mapOfGiven(settings: Record<string, Node | undefined>): Map<string, Node> {
  const values = new Map<string, Node>();
  for (const [key, node] of Object.entries(settings)) {
    if (node) {
      values.set(key, node);
    }
  }
  return values;
}

/** Whether the new code has to take the argument as both. Throws `Unsafe` where it cannot. */
function isDataOrCallback(second: Node, third: Node | undefined, script: Script): boolean {
  if (constantOf(second, script)) {
    return false;
  }
  const mayBeEither = third ? isForwarded(second, third, script) : !isNamedLikeData(second, script);
  const isSometimesShifted = third !== undefined && mayBe('function', second, script);
  const canBeUsedAsBoth = !script.isTypeScript && isRepeatable(second);
  if (isSometimesShifted || (mayBeEither && !canBeUsedAsBoth)) {
    const hint = 'Call it with { url, data } or { url, success }, and run this again';
    throw new Unsafe('its second argument may be the data or the callback', hint);
  }
  return mayBeEither;
}

/** Whether a wrapper hands on its own `(data, callback)`, and a caller may leave out the data. */
function isForwarded(data: Node, callback: Node, script: Script): boolean {
  const first = parameterOf(data, script);
  const second = parameterOf(callback, script);
  if (!first || second?.owner !== first.owner || second.index !== first.index + 1) {
    return false;
  }
  if (script.isTypeScript && !isOptional(second)) {
    return false;
  }
  const { invocations, escapes } = callersOf(first.owner, script);
  const showsData = ({ given }: Invocation): boolean => {
    if (!given) {
      return false;
    }
    const passed = given[first.index];
    return !passed || kindOf(passed, script) !== undefined;
  };
  return escapes.length > 0 || !invocations.every(showsData);
}

function isOptional({ owner, index }: Parameter): boolean {
  const declared = owner.params[index];
  if (declared?.type === 'Identifier') {
    return Boolean(declared.optional);
  }
  return declared?.type === 'AssignmentPattern';
}

/** A name such as `formData` is trusted, unless the script shows that it may hold a function. */
function isNamedLikeData(argument: Node, script: Script): boolean {
  const hasDataName = isRepeatable(argument) && DATA_NAME.test(lastName(argument) ?? '');
  return hasDataName && !mayBe('function', argument, script) && !isAskedItsKind(argument, script);
}
