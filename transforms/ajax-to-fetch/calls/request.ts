// Decides what request a call's settings make, and refuses those that fetch cannot make.
import { keyName, type Node, type Script, withoutCasts } from 'syngmod';
import { hasEffects } from '../code/effects';
import { isSurelyString } from '../code/kinds';
import { constantOf, isRepeatable } from '../code/values';
import { mayBeJsonp } from './jsonp';
import type { Settings } from './settings';
import { Unsafe } from './unsafe';

export type DataType = 'json' | 'xml' | 'html' | 'text';

export interface AjaxRequest {
  /** The method in upper case, or the code that gives it. */
  readonly method: string | Node;
  /** Where the data goes. `either` waits for the method, at run time. */
  readonly dataPlace: 'query' | 'body' | 'either';
  readonly encodesData: boolean;
  readonly dataType: DataType | undefined;
  readonly withCredentials: Node | undefined;
  /** The settings that mean nothing to jQuery, such as a misspelled `datatype`. */
  readonly ignored: ReadonlyMap<string, Node>;
}

/** The settings that the helper has a counterpart for. */
const CARRIED = new Set([
  'url',
  'method',
  'type',
  'data',
  'processData',
  'traditional',
  'cache',
  'dataType',
  'contentType',
  'headers',
  'timeout',
  'xhrFields',
  'context',
  'success',
  'error',
  'complete',
]);

/** Settings that change nothing, at these values. */
const HARMLESS = new Map<string, readonly unknown[]>([
  ['async', [true]],
  ['global', [true, false]],
  ['ifModified', [false]],
  ['jsonp', [false]],
]);

type Refusal = readonly [reason: string, hint: string];

const JSONP: Refusal = [
  'it is a JSONP request',
  'Have the server allow CORS, and ask for plain JSON',
];
const WHY_NOT = new Map<string, Refusal>([
  [
    'async',
    [
      'it may be synchronous (async: false), and fetch never is',
      'Make its caller wait for a promise',
    ],
  ],
  [
    'beforeSend',
    ['it has a beforeSend', 'Move the headers that it sets into `headers`, and run this again'],
  ],
  ['xhr', ['it has a custom xhr', 'Keep XMLHttpRequest here if it reports progress']],
  [
    'statusCode',
    ['it has statusCode handlers', 'Test xhr.status in `complete`, and run this again'],
  ],
  ['jsonp', JSONP],
  ['jsonpCallback', JSONP],
]);

/** The other settings that jQuery reads. */
const NOT_CARRIED = new Set([
  'accepts',
  'contents',
  'converters',
  'crossDomain',
  'dataFilter',
  'flatOptions',
  'isLocal',
  'mimeType',
  'password',
  'responseFields',
  'scriptAttrs',
  'scriptCharset',
  'throws',
  'username',
  ...HARMLESS.keys(),
  ...WHY_NOT.keys(),
]);

/** `defaults` are the settings for which a ported `ajaxSetup` gives a value. */
export function requestOf(
  settings: Settings,
  defaults: readonly string[],
  script: Script,
): AjaxRequest {
  const { values } = settings;
  const ignored = ignoredSettings(settings, script);
  const encodesData = isDataEncoded(settings, script);
  const request: AjaxRequest = {
    ...methodOf(settings, script),
    encodesData,
    dataType: dataTypeOf(settings, script),
    withCredentials: credentialsOf(values.get('xhrFields')),
    ignored,
  };
  checkRequest(request, settings, script);
  const mayAskForJson = request.dataType
    ? request.dataType === 'json'
    : defaults.includes('dataType');
  // The only `jsonp` that gets this far is `false`, which turns markers off.
  const heedsMarkers = mayAskForJson && !values.has('jsonp');
  if (heedsMarkers && mayBeJsonp(values.get('url'), values.get('data'), script)) {
    throw new Unsafe(...JSONP);
  }
  return request;
}

/** Throws `Unsafe` for a setting that can be neither carried over nor dropped. */
function ignoredSettings({ values }: Settings, script: Script): Map<string, Node> {
  const ignored = new Map<string, Node>();
  for (const [key, node] of values) {
    if (CARRIED.has(key) || HARMLESS.get(key)?.includes(constantOf(node, script)?.value)) {
      continue;
    }
    // A handler may read a setting of the caller's own from its `this`.
    const isOfUse =
      NOT_CARRIED.has(key) || hasEffects(node, script) || script.text.includes(`this.${key}`);
    if (isOfUse) {
      const [reason, hint] = WHY_NOT.get(key) ?? [
        `fetch has nothing for the setting ${key}`,
        'Remove it if it is not needed, or convert this call by hand',
      ];
      throw new Unsafe(reason, hint);
    }
    ignored.set(key, node);
  }
  return ignored;
}

function isDataEncoded({ values }: Settings, script: Script): boolean {
  const processData = values.get('processData');
  if (!processData) {
    return true;
  }
  const constant = constantOf(processData, script);
  if (!constant) {
    throw new Unsafe(
      'processData is known only at run time',
      'Write true or false, and run this again',
    );
  }
  return Boolean(constant.value);
}

type MethodChoice = Pick<AjaxRequest, 'method' | 'dataPlace'>;

function knownMethod(name: string): MethodChoice {
  const method = name.toUpperCase();
  return { method, dataPlace: method === 'GET' || method === 'HEAD' ? 'query' : 'body' };
}

function methodOf({ values, api }: Settings, script: Script): MethodChoice {
  const [node, overruled] = [values.get('method'), values.get('type')].filter(
    (each) => each !== undefined,
  );
  if (!node) {
    return knownMethod(api === 'post' ? 'POST' : 'GET');
  }
  const constant = constantOf(node, script);
  const name = constant?.value;
  const canDropOverruled = !overruled || isRepeatable(overruled);
  if (typeof name === 'string' && /^[A-Z-]+$/i.test(name) && canDropOverruled) {
    return knownMethod(name);
  }
  const hint = 'Give one method, as a string or in a variable, and run this again';
  if (overruled || constant) {
    throw new Unsafe('its method is not clear', hint);
  }
  if (alwaysHasBody(node, script)) {
    return { method: node, dataPlace: 'body' };
  }
  // Where the value turns out to be unset, `$.post` falls back on POST, and the helper on GET.
  if (!isRepeatable(node) || api === 'post') {
    throw new Unsafe('its method is known only at run time', hint);
  }
  return { method: node, dataPlace: 'either' };
}

/** `isNew ? "POST" : "PUT"` has a body either way. */
function alwaysHasBody(method: Node, script: Script): boolean {
  const choice = withoutCasts(method);
  const branches =
    choice.type === 'ConditionalExpression' ? [choice.consequent, choice.alternate] : [choice];
  return branches.every((branch) =>
    /^(POST|PUT|PATCH|DELETE)$/.test(String(constantOf(branch, script)?.value)),
  );
}

function dataTypeOf({ values, api }: Settings, script: Script): DataType | undefined {
  const node = values.get('dataType');
  if (!node) {
    return api === 'getJSON' ? 'json' : undefined;
  }
  const value = constantOf(node, script)?.value;
  if (typeof value !== 'string') {
    throw new Unsafe(
      'its dataType is known only at run time',
      'Write it as a string, and run this again',
    );
  }
  const type = value.trim().toLowerCase();
  if (type === 'json' || type === 'xml' || type === 'html' || type === 'text') {
    return type;
  }
  if (value === '' || type === '*') {
    return undefined;
  }
  if (type === 'jsonp') {
    throw new Unsafe(...JSONP);
  }
  if (type === 'script') {
    throw new Unsafe(
      'it runs the response (dataType: "script")',
      'Use import() or a <script> element',
    );
  }
  throw new Unsafe(
    `its dataType is ${JSON.stringify(value)}`,
    'Use json, text, html or xml, and run this again',
  );
}

function credentialsOf(fields: Node | undefined): Node | undefined {
  if (!fields) {
    return undefined;
  }
  const object = withoutCasts(fields);
  if (object.type === 'ObjectExpression') {
    const [first, second] = object.properties;
    if (!first) {
      return undefined;
    }
    const isOnlyField = first.type === 'Property' && !second;
    if (isOnlyField && keyName(first.key, first.computed) === 'withCredentials') {
      return first.value;
    }
  }
  throw new Unsafe('its xhrFields may set more than withCredentials', 'Convert this call by hand');
}

function checkRequest(
  { dataPlace, encodesData }: AjaxRequest,
  { values }: Settings,
  script: Script,
): void {
  if (dataPlace === 'either' && !encodesData) {
    const reason = 'processData depends on a method that is known only at run time';
    throw new Unsafe(reason, 'Write the method as a string, and run this again');
  }
  const cache = values.get('cache');
  // With a body, `cache` means nothing, and is dropped.
  const cacheMatters = cache && (dataPlace !== 'body' || hasEffects(cache, script));
  if (cacheMatters && !constantOf(cache, script)) {
    throw new Unsafe('cache is known only at run time', 'Write true or false, and run this again');
  }
  const data = values.get('data');
  const isRawQuery = dataPlace === 'query' && !encodesData;
  if (data && isRawQuery && !isSurelyString(data, script)) {
    throw new Unsafe(
      'a GET with processData: false may drop its data',
      'Remove one of the two, and run this again',
    );
  }
  const contentType = values.get('contentType');
  if (contentType && /charset=(?!"?utf-8)/i.test(String(constantOf(contentType, script)?.value))) {
    throw new Unsafe(
      'the browser corrects its charset to UTF-8, and fetch would not',
      'Write UTF-8, and run this again',
    );
  }
}
