// Decides what request a call's settings make, and refuses those that fetch cannot make.
import { keyName, withoutCasts, type Node, type Script } from 'syngmod';
import { hasEffects } from '../code/effects';
import { constantOf, isRepeatable, isSurelyString } from '../code/values';
import { mayBeJsonp } from './jsonp';
import type { Settings } from './settings';
import { Unsafe } from './unsafe';

export type DataType = 'json' | 'xml' | 'html' | 'text';

export interface Request {
  /** In upper case, or the code that gives it. */
  readonly method: string | Node;
  /** Where the data goes. `either` waits for the method, at run time. */
  readonly dataPlace: 'query' | 'body' | 'either';
  readonly encodesData: boolean;
  readonly dataType: DataType | undefined;
  readonly withCredentials: Node | undefined;
  /** The settings that mean nothing to jQuery, such as a misspelled `datatype`, each with its value. */
  readonly ignored: ReadonlyMap<string, Node>;
}

const CARRIED = new Set([
  ...[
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
  ],
  ...['timeout', 'xhrFields', 'context', 'success', 'error', 'complete'],
]);

/** Settings that change nothing, at these values. */
const HARMLESS = new Map<string, readonly unknown[]>([
  ['async', [true]],
  ['global', [true, false]],
  ['ifModified', [false]],
  ['jsonp', [false]],
]);

const JSONP: [string, string] = [
  'it is a JSONP request',
  'Have the server allow CORS, and ask for plain JSON',
];
const WHY_NOT = new Map<string, [reason: string, hint: string]>([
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
  ...[
    'accepts',
    'contents',
    'converters',
    'crossDomain',
    'dataFilter',
    'flatOptions',
    'isLocal',
    'mimeType',
  ],
  ...['password', 'responseFields', 'scriptAttrs', 'scriptCharset', 'throws', 'username'],
  ...HARMLESS.keys(),
  ...WHY_NOT.keys(),
]);

/** `defaults` are the settings for which a ported `ajaxSetup` gives a value. */
export function requestOf(
  settings: Settings,
  defaults: readonly string[],
  script: Script,
): Request {
  const { values } = settings;
  const ignored = new Map<string, Node>();
  for (const [key, node] of values) {
    if (CARRIED.has(key) || HARMLESS.get(key)?.includes(constantOf(node, script)?.value)) {
      continue;
    }
    // A handler may read a setting of the caller's own from its `this`.
    const isOfUse =
      NOT_CARRIED.has(key) || hasEffects(node, script) || script.text.includes(`this.${key}`);
    const hint = 'Remove it if it is not needed, or convert this call by hand';
    if (isOfUse) {
      throw new Unsafe(...(WHY_NOT.get(key) ?? [`fetch has nothing for the setting ${key}`, hint]));
    }
    ignored.set(key, node);
  }
  const processData = values.get('processData');
  const encoding = processData ? constantOf(processData, script) : { value: true };
  if (!encoding) {
    throw new Unsafe(
      'processData is known only at run time',
      'Write true or false, and run this again',
    );
  }
  const request: Request = {
    ...methodOf(settings, script),
    encodesData: Boolean(encoding.value),
    dataType: dataTypeOf(settings, script),
    withCredentials: credentialsOf(values.get('xhrFields')),
    ignored,
  };
  checkRequest(request, settings, script);
  const mayAskForJson = request.dataType
    ? request.dataType === 'json'
    : defaults.includes('dataType');
  if (
    mayAskForJson &&
    !values.has('jsonp') &&
    mayBeJsonp(values.get('url'), values.get('data'), script)
  ) {
    throw new Unsafe(...JSONP);
  }
  return request;
}

function methodOf(
  { values, api }: Settings,
  script: Script,
): Pick<Request, 'method' | 'dataPlace'> {
  const defaultMethod = api === 'post' ? 'POST' : 'GET';
  const [node, beaten] = [values.get('method'), values.get('type')].filter(
    (each) => each !== undefined,
  );
  const constant = node ? constantOf(node, script)?.value : defaultMethod;
  const hint = 'Give one method, as a string or in a variable, and run this again';
  if (
    typeof constant === 'string' &&
    /^[A-Z-]+$/i.test(constant) &&
    (!beaten || isRepeatable(beaten))
  ) {
    const method = constant.toUpperCase();
    return { method, dataPlace: method === 'GET' || method === 'HEAD' ? 'query' : 'body' };
  }
  if (!node || beaten || constantOf(node, script)) {
    throw new Unsafe('its method is not clear', hint);
  }
  const choice = withoutCasts(node);
  const branches =
    choice.type === 'ConditionalExpression' ? [choice.consequent, choice.alternate] : [choice];
  if (
    branches.every((branch) =>
      /^(POST|PUT|PATCH|DELETE)$/.test(String(constantOf(branch, script)?.value)),
    )
  ) {
    return { method: node, dataPlace: 'body' };
  }
  // An unset `type` falls back on GET, but an unset `method` on the shorthand's own.
  const hasOtherFallback = defaultMethod !== 'GET';
  if (!isRepeatable(node) || hasOtherFallback) {
    throw new Unsafe('its method is known only at run time', hint);
  }
  return { method: node, dataPlace: 'either' };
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
  const [only, second] = object.type === 'ObjectExpression' ? object.properties : [];
  if (object.type === 'ObjectExpression' && !only) {
    return undefined;
  }
  if (
    only?.type === 'Property' &&
    !second &&
    keyName(only.key, only.computed) === 'withCredentials'
  ) {
    return only.value;
  }
  throw new Unsafe('its xhrFields may set more than withCredentials', 'Convert this call by hand');
}

function checkRequest(
  { dataPlace, encodesData }: Request,
  { values }: Settings,
  script: Script,
): void {
  const [data, contentType] = [values.get('data'), values.get('contentType')];
  if (dataPlace === 'either' && !encodesData) {
    const reason = 'processData depends on a method that is known only at run time';
    throw new Unsafe(reason, 'Write the method as a string, and run this again');
  }
  const cache = values.get('cache');
  if (cache && !constantOf(cache, script) && (dataPlace !== 'body' || hasEffects(cache, script))) {
    throw new Unsafe('cache is known only at run time', 'Write true or false, and run this again');
  }
  if (data && dataPlace === 'query' && !encodesData && !isSurelyString(data, script)) {
    throw new Unsafe(
      'a GET with processData: false may drop its data',
      'Remove one of the two, and run this again',
    );
  }
  if (contentType && /charset=(?!"?utf-8)/i.test(String(constantOf(contentType, script)?.value))) {
    throw new Unsafe(
      'the browser corrects its charset to UTF-8, and fetch would not',
      'Write UTF-8, and run this again',
    );
  }
}
