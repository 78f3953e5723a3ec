// Writes the `fetch(…)` of a site.
import { keyName, withoutCasts, type Node } from 'syngmod';
import type { Draft, Item } from './draft';
import type { DataType, Request } from './request';
import { constantOf, isSurelyString, knownStart } from './values';

const FORM_TYPE = 'application/x-www-form-urlencoded';
const ACCEPT: Record<DataType, string> = {
  json: 'application/json, text/javascript, */*; q=0.01',
  xml: 'application/xml, text/xml, */*; q=0.01',
  html: 'text/html, */*; q=0.01',
  text: 'text/plain, */*; q=0.01',
};

/** With `isTall`, each option has a line of its own. */
export function fetchCall(request: Request, draft: Draft, isTall: boolean): string {
  const { url, data, dataPlace, traditional } = request;
  const entries = optionsOf(request, draft);
  const options =
    entries.length === 0
      ? undefined
      : isTall || entries.some(needsOwnLine)
        ? `{${draft.lines(entries)}}`
        : `{ ${entries.map(({ code }) => code).join(', ')} }`;
  const item = (code: string, ...from: (Node | undefined)[]): Item => ({
    code,
    beside: from.flatMap((node) => draft.commentsBeside(node)),
  });
  const list = (...items: Item[]): string =>
    items.some(({ beside }) => beside?.length) ? draft.lines(items) : items.map(({ code }) => code).join(', ');
  const address = item(addressOf(request, draft), url, ...(dataPlace === 'query' ? [data, traditional] : []));
  const rest = options === undefined ? [] : [item(options)];
  if (dataPlace === 'either') {
    const operands = list(address, item(data ? draft.code(data) : 'null', data), ...rest);
    return `fetch(...${draft.call('toFetchArgsByMethod', operands)})`;
  }
  if (url && !isRelative(url, draft)) return `fetch(...${draft.call('toFetchArgs', list(address, ...rest))})`;
  return `fetch(${list(address, item(draft.call('withDefaultHeaders', options)))})`;
}

const needsOwnLine = ({ code, above = [], beside = [] }: Item): boolean =>
  code.includes('\n') || above.length + beside.length > 0;

function dataOf(data: Node, { dataMayBeCallback }: Request, draft: Draft): string {
  return dataMayBeCallback ? draft.call('unlessCallback', draft.code(data)) : draft.code(data);
}

/** Whether the URL is sure to name no origin of its own. */
function isRelative(url: Node, { script }: Draft): boolean {
  const start = knownStart(url, script);
  const isWhole = constantOf(url, script)?.value === start;
  return /^(\/[^/\\\s]|[\w.~%-]+[/?#]|[?#])/.test(start) || (isWhole && /^(\/|[\w.~%-]+)$/.test(start));
}

function addressOf(request: Request, draft: Draft): string {
  const { url, data, dataPlace, traditional, bustsCache } = request;
  let address = url ? draft.code(url) : 'location.href';
  if (data && dataPlace === 'query')
    address = draft.call('withQuery', address, dataOf(data, request, draft), traditional && draft.code(traditional));
  return bustsCache ? draft.call('withCacheBuster', address) : address;
}

/** The method comes first. The others keep the order that their settings had. */
function optionsOf(request: Request, draft: Draft): Item[] {
  const { method, methodSetting, data, dataPlace, traditional, headers, contentType, timeout, withCredentials } =
    request;
  const options: [key: string, value: string | undefined, from: (Node | undefined)[]][] = [
    ['headers', headersOf(request, draft), [headers, contentType]],
    ['body', data && dataPlace === 'body' ? bodyOf(data, request, draft) : undefined, [data, traditional]],
    ['credentials', withCredentials && credentialsOf(withCredentials, draft), [withCredentials]],
    ['signal', timeout && signalOf(timeout, draft), [timeout]],
  ];
  options.sort(([, , a], [, , b]) => (a.find(Boolean)?.start ?? 0) - (b.find(Boolean)?.start ?? 0));
  if (method !== 'GET')
    options.unshift([
      'method',
      typeof method === 'string' ? draft.string(method) : draft.code(method),
      [methodSetting],
    ]);
  return options.flatMap(([key, value, from]) => {
    const above = from.flatMap((node) => draft.commentsAbove(node));
    const beside = from.flatMap((node) => draft.commentsBeside(node));
    return value === undefined ? [] : [{ code: `${key}: ${value}`, above, beside }];
  });
}

/** The value of a header that the site's own literal sets. */
function ownHeader(name: string, headers: Node | undefined): Node | undefined {
  const object = headers && withoutCasts(headers);
  const properties = object?.type === 'ObjectExpression' ? object.properties : [];
  return properties
    .filter((property) => property.type === 'Property')
    .findLast(({ key, computed }) => keyName(key, computed)?.toLowerCase() === name)?.value;
}

function headersOf({ dataType, contentType, headers }: Request, draft: Draft): string | undefined {
  const defaults: string[] = [];
  if (dataType && !ownHeader('accept', headers)) defaults.push(`Accept: ${draft.string(ACCEPT[dataType])}`);
  if (contentType && !ownHeader('content-type', headers))
    defaults.push(`${draft.string('Content-Type')}: ${draft.code(contentType)}`);
  if (defaults.length === 0) return headers && draft.code(headers);
  const object = headers && withoutCasts(headers);
  if (!headers || !object) return `{ ${defaults.join(', ')} }`;
  if (object.type !== 'ObjectExpression') return `{ ${defaults.join(', ')}, ...${draft.code(headers)} }`;
  const all = [...defaults, draft.properties(object)];
  const { indent } = draft.script.style;
  const isTall = draft.script.textOf(object).includes('\n');
  return isTall ? `{\n${all.map((entry) => indent + entry).join(',\n')}\n}` : `{ ${all.join(', ')} }`;
}

function bodyOf(data: Node, request: Request, draft: Draft): string {
  const { encodesData, traditional, contentType, headers } = request;
  if (!encodesData) return draft.code(data);
  const { script } = draft;
  const type = ownHeader('content-type', headers) ?? contentType;
  const object = headers && withoutCasts(headers);
  const showsAllHeaders =
    !object ||
    (object.type === 'ObjectExpression' &&
      object.properties.every((item) => item.type === 'Property' && !item.computed));
  // A space is a plus only in what is surely a form. %20 is read alike there, and is right anywhere else.
  const isForm = showsAllHeaders && (!type || knownStart(type, script).startsWith(FORM_TYPE));
  if (!isForm && !traditional && isSurelyString(data, script)) return draft.code(data);
  return draft.call(
    isForm ? 'formBody' : 'formEncode',
    dataOf(data, request, draft),
    traditional && draft.code(traditional),
  );
}

function credentialsOf(withCredentials: Node, draft: Draft): string | undefined {
  const constant = constantOf(withCredentials, draft.script);
  if (constant && withCredentials.type !== 'Identifier') return constant.value ? draft.string('include') : undefined;
  return `${draft.code(withCredentials)} ? ${draft.string('include')} : ${draft.string('same-origin')}`;
}

function signalOf(timeout: Node, draft: Draft): string | undefined {
  const value = timeout.type === 'Literal' ? timeout.value : undefined;
  if (value === 0) return undefined;
  return Number.isInteger(value)
    ? `AbortSignal.timeout(${draft.code(timeout)})`
    : draft.call('timeoutSignal', draft.code(timeout));
}
