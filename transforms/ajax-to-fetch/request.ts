// Decides what request a call's settings make, and refuses those that fetch cannot make.
import { keyName, withoutCasts, type Node, type Script } from 'syngmod';
import { mayBeJsonp } from './jsonp';
import type { Settings } from './settings';
import { Unsafe } from './unsafe';
import { constantOf, isRepeatable, isSurelyString, knownStart } from './values';

export type DataType = 'json' | 'xml' | 'html' | 'text';

export interface Request {
  readonly url: Node | undefined;
  /** In upper case, or the code that gives it. */
  readonly method: string | Node;
  readonly methodSetting: Node | undefined;
  /** Where the data goes. `either` waits for the method, at run time. */
  readonly dataPlace: 'query' | 'body' | 'either';
  readonly data: Node | undefined;
  readonly dataMayBeCallback: boolean;
  readonly encodesData: boolean;
  readonly traditional: Node | undefined;
  readonly bustsCache: boolean;
  readonly dataType: DataType | undefined;
  readonly contentType: Node | undefined;
  readonly headers: Node | undefined;
  readonly timeout: Node | undefined;
  readonly withCredentials: Node | undefined;
}

const CARRIED = new Set([
  ...['url', 'method', 'type', 'data', 'processData', 'traditional', 'cache', 'dataType', 'contentType', 'headers'],
  ...['timeout', 'xhrFields', 'context', 'success', 'error', 'complete'],
]);

/** Settings that change nothing, at these values. */
const HARMLESS = new Map<string, readonly unknown[]>([
  ['async', [true]],
  ['global', [true, false]],
  ['ifModified', [false]],
  ['jsonp', [false]],
]);

const JSONP: [string, string] = ['it is a JSONP request', 'Have the server allow CORS, and ask for plain JSON'];
const WHY_NOT = new Map<string, [reason: string, hint: string]>([
  ['async', ['it may be synchronous (async: false), and fetch never is', 'Make its caller wait for a promise']],
  ['beforeSend', ['it has a beforeSend', 'Move the headers that it sets into `headers`, and run this again']],
  ['xhr', ['it has a custom xhr', 'Keep XMLHttpRequest here if it reports progress']],
  ['statusCode', ['it has statusCode handlers', 'Test xhr.status in `complete`, and run this again']],
  ['jsonp', JSONP],
  ['jsonpCallback', JSONP],
]);

export function requestOf(settings: Settings, script: Script): Request {
  const { values } = settings;
  for (const [key, node] of values) {
    if (CARRIED.has(key) || HARMLESS.get(key)?.includes(constantOf(node, script)?.value)) continue;
    const hint = 'Remove it if it is not needed, or convert this call by hand';
    throw new Unsafe(...(WHY_NOT.get(key) ?? [`fetch has nothing for the setting ${key}`, hint]));
  }
  const switchOf = (key: string): unknown => {
    const node = values.get(key);
    const constant = node ? constantOf(node, script) : { value: true };
    if (!constant) throw new Unsafe(`${key} is known only at run time`, 'Write true or false, and run this again');
    return constant.value;
  };
  const [url, data, contentType] = [values.get('url'), values.get('data'), values.get('contentType')];
  const { method, dataPlace } = methodOf(settings, script);
  const request: Request = {
    url,
    method,
    methodSetting: values.get('method') ?? values.get('type'),
    dataPlace,
    data,
    dataMayBeCallback: settings.undecided !== undefined,
    contentType,
    encodesData: Boolean(switchOf('processData')),
    traditional: data && values.get('traditional'),
    bustsCache: dataPlace !== 'body' && switchOf('cache') === false,
    dataType: dataTypeOf(settings, script),
    headers: values.get('headers'),
    timeout: values.get('timeout'),
    withCredentials: credentialsOf(values.get('xhrFields')),
  };
  checkRequest(request, script);
  if (request.dataType === 'json' && !values.has('jsonp') && mayBeJsonp(url, data, script)) throw new Unsafe(...JSONP);
  return request;
}

function methodOf({ values, defaultMethod }: Settings, script: Script): Pick<Request, 'method' | 'dataPlace'> {
  const [node, beaten] = [values.get('method'), values.get('type')].filter((each) => each !== undefined);
  const constant = node ? constantOf(node, script)?.value : defaultMethod;
  const hint = 'Give one method, as a string or in a variable, and run this again';
  if (typeof constant === 'string' && /^[A-Z-]+$/i.test(constant) && (!beaten || isRepeatable(beaten))) {
    const method = constant.toUpperCase();
    return { method, dataPlace: method === 'GET' || method === 'HEAD' ? 'query' : 'body' };
  }
  if (!node || beaten || constantOf(node, script)) throw new Unsafe('its method is not clear', hint);
  const choice = withoutCasts(node);
  const branches = choice.type === 'ConditionalExpression' ? [choice.consequent, choice.alternate] : [choice];
  if (branches.every((branch) => /^(POST|PUT|PATCH|DELETE)$/.test(String(constantOf(branch, script)?.value))))
    return { method: node, dataPlace: 'body' };
  // An unset `type` falls back on GET, but an unset `method` on the shorthand's own.
  const hasOtherFallback = defaultMethod !== 'GET';
  if (!isRepeatable(node) || hasOtherFallback) throw new Unsafe('its method is known only at run time', hint);
  return { method: node, dataPlace: 'either' };
}

function dataTypeOf({ values, defaultDataType }: Settings, script: Script): DataType | undefined {
  const node = values.get('dataType');
  if (!node) return defaultDataType;
  const value = constantOf(node, script)?.value;
  if (typeof value !== 'string')
    throw new Unsafe('its dataType is known only at run time', 'Write it as a string, and run this again');
  const type = value.trim().toLowerCase();
  if (type === 'json' || type === 'xml' || type === 'html' || type === 'text') return type;
  if (value === '' || type === '*') return undefined;
  if (type === 'jsonp') throw new Unsafe(...JSONP);
  if (type === 'script')
    throw new Unsafe('it runs the response (dataType: "script")', 'Use import() or a <script> element');
  throw new Unsafe(`its dataType is ${JSON.stringify(value)}`, 'Use json, text, html or xml, and run this again');
}

function credentialsOf(fields: Node | undefined): Node | undefined {
  if (!fields) return undefined;
  const object = withoutCasts(fields);
  const [only, second] = object.type === 'ObjectExpression' ? object.properties : [];
  if (object.type === 'ObjectExpression' && !only) return undefined;
  if (only?.type === 'Property' && !second && keyName(only.key, only.computed) === 'withCredentials') return only.value;
  throw new Unsafe('its xhrFields may set more than withCredentials', 'Convert this call by hand');
}

function checkRequest(request: Request, script: Script): void {
  const { url, data, dataPlace, encodesData, contentType, bustsCache, traditional } = request;
  if (dataPlace === 'either' && (!encodesData || bustsCache || traditional)) {
    const reason = 'cache, processData or traditional depends on a method that is known only at run time';
    throw new Unsafe(reason, 'Write the method as a string, and run this again');
  }
  if (data && dataPlace === 'query' && !encodesData && !isSurelyString(data, script))
    throw new Unsafe('a GET with processData: false may drop its data', 'Remove one of the two, and run this again');
  if (url && /^(\w+:)?\/\/[^/?#]*@/.test(knownStart(url, script)))
    throw new Unsafe('fetch refuses a URL with a user name in it', 'Send an Authorization header');
  if (contentType && /charset=(?!"?utf-8)/i.test(String(constantOf(contentType, script)?.value)))
    throw new Unsafe(
      'the browser corrects its charset to UTF-8, and fetch would not',
      'Write UTF-8, and run this again',
    );
}
