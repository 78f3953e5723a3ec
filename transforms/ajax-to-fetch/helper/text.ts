// The code that the migration adds to a project. It is indented by two spaces, with double quotes
// and semicolons. What stands in «…» is for TypeScript only, and a line that starts with ‹feature›
// is only for projects that need the feature.
//
// The code may land in a server template, so it must hold nothing that looks like a tag of one,
// such as `${` or `{{`.

/** The helper's first sentence, by which a later run knows it. */
export const SIGNATURE =
  "Sends a request with fetch, and gives a promise of the reply's parsed data.";

/** What not every project needs: the Rails token, ported hooks, and running JavaScript replies. */
export type Feature = 'rails' | 'ported' | 'scripts';

/** The list to which ported hooks add their settings. It is a global, so all scripts see it. */
export const DEFAULTS_LIST = 'apiFetchDefaults';

/** For each feature, a text that a helper has only with it. */
export const FEATURE_SIGNS: ReadonlyMap<Feature, string> = new Map([
  ['rails', 'X-CSRF-Token'],
  ['ported', DEFAULTS_LIST],
  ['scripts', 'javascript|ecmascript'],
]);

/** A file that declares one of these cannot hold the helper. */
export const HELPER_GLOBALS: readonly string[] = [
  'fetch',
  'document',
  'location',
  'console',
  'btoa',
  'unescape',
  'encodeURIComponent',
  'AbortSignal',
  'TextDecoder',
  'Uint8Array',
  'DOMParser',
  'Object',
  'Array',
  'String',
  'Symbol',
  'Date',
  'Math',
  'JSON',
  'Error',
  'Promise',
  'globalThis',
];

export const HELPER_TYPES = `
interface ApiFetchOptions extends Omit<RequestInit, "method" | "headers" | "body" | "cache"> {
  method?: string | undefined;
  headers?: object | undefined;
  body?: any;
  cache?: RequestCache | boolean;
  data?: unknown;
  traditional?: boolean | undefined;
  json?: unknown;
  contentType?: string | false | undefined;
  dataType?: "json" | "xml" | "html" | "text" | "";
  timeout?: number | undefined;
  context?: unknown;
}

type ApiFetchHandler = ((this: any, ...args: any[]) => any) | null | undefined;
type ApiFetchListen = (...handlers: (ApiFetchHandler | ApiFetchHandler[])[]) => ApiFetchChain;
type ApiFetchOutcome = { ok: boolean; args: any[] };

interface ApiFetchChain extends Record<"done" | "fail" | "always" | "complete", ApiFetchListen> {
  then(onSuccess?: ApiFetchHandler, onFailure?: ApiFetchHandler): ApiFetchChain;
  catch(onFailure: ApiFetchHandler): ApiFetchChain;
  finally(handler: () => void): ApiFetchChain;
}
`;

export const HELPER = String.raw`
// ${SIGNATURE}
// It rejects with an Error that has status, responseText, responseJSON and the like. It takes
// fetch's options, and data, traditional, json, contentType, dataType, timeout and cache: false.
// With allArguments, handlers get (data, textStatus, xhr) or (xhr, textStatus, errorThrown).
«function apiFetch(url: unknown, options: ApiFetchOptions & { allArguments: true }): ApiFetchChain;»
«function apiFetch<Data = any>(url?: unknown, options?: ApiFetchOptions): Promise<Data>;»
function apiFetch(url«?: unknown», options«: any» = {})«: ApiFetchChain | Promise<unknown>» {
  const defaultHeaders = { // for every request to the page's own origin
    "X-Requested-With": "XMLHttpRequest",
‹rails›    "X-CSRF-Token": document.querySelector«<HTMLMetaElement>»("meta[name=csrf-token]")?.content,
  };
  const entriesOf = (set«: any»)«: [string, any][]» => (set && set[Symbol.iterator] ? [...set] : Object.entries(set || {}));
‹ported›  // Ported hooks add their settings to this list. The call's own come last, and win.
‹ported›  const layers«: any[]» = [...(«(»globalThis« as any)».${DEFAULTS_LIST} || []), options];
‹ported›  const merge = (objects«: any[]»)«: any» =>
‹ported›    Object.fromEntries(objects.flatMap(entriesOf).filter(([, value]) => value !== undefined));
‹ported›  options = merge(layers);
  const method = (options.method || "GET").toUpperCase();
  const hasBody = method !== "GET" && method !== "HEAD";
  const fields = typeof options.data === "string" ? options.data : encode(options.data);
  let href = String(url || location.href).replace(/#.*/, "");
  const withQuery = (base«: string», query«: string») => base + (base.includes("?") ? "&" : "?") + query;
  if (!hasBody && fields) href = withQuery(href, fields);
  if (!hasBody && options.cache === false) {
    href = withQuery(href.replace(/([?&])_=[^&]*/, "$1"), "_=" + Date.now());
  }
  const link = Object.assign(document.createElement("a"), { href });
  const headers«: Record<string, string>» = {};
  const setHeaders = (set«: unknown») => entriesOf(set).forEach(([name, value]) => {
    if (value !== undefined) headers[name.toLowerCase()] = String(value);
  });
  if (link.origin === location.origin) setHeaders(defaultHeaders);
  const login = unescape(link.username + ":" + link.password);
  if (link.username || link.password) setHeaders({ Authorization: "Basic " + btoa(login) });
  link.username = link.password = ""; // fetch refuses a URL that has them
‹ported›  const hookXhr = { setRequestHeader: (name«: string», value«: unknown») => setHeaders([[name, value]]) };
‹ported›  const crossDomain = link.origin !== location.origin;
‹ported›  const settings«: any» = { url: String(url || location.href), type: method, crossDomain };
‹ported›  settings.headers = merge(layers.map((layer) => layer.headers));
‹ported›  layers.forEach((layer) => layer.prefilter && layer.prefilter(settings, options, hookXhr));
‹ported›  options.headers = settings.headers;
  const accepted«: Record<string, string>» = { json: "application/json, text/javascript", html: "text/html",
    xml: "application/xml, text/xml", text: "text/plain" };
  setHeaders({ Accept: options.dataType ? accepted[options.dataType] + ", */*; q=0.01" : "*/*" });
  const formType = "application/x-www-form-urlencoded";
  let [body, bodyType] = [options.body || null, ""];
  if (hasBody && fields) [body, bodyType] = [fields, formType + "; charset=UTF-8"];
‹ported›  if (body && "bodyType" in options) bodyType = options.bodyType;
  if ("json" in options) [body, bodyType] = [JSON.stringify(options.json), "application/json"];
  const { contentType = bodyType } = options;
  setHeaders({ "Content-Type": contentType || undefined });
  setHeaders(options.headers);
  const isForm = body === fields && String(headers["content-type"]).startsWith(formType);
  if (isForm) body = body.replace(/%20/g, "+");
‹ported›  settings.url = href;
‹ported›  if (options.beforeSend) options.beforeSend.call(options.context || settings, hookXhr, settings);

  const timer = options.timeout > 0 ? AbortSignal.timeout(Math.ceil(options.timeout)) : null;
  const signal = timer && options.signal ? AbortSignal.any([timer, options.signal]) : timer;
  const cache = typeof options.cache === "string" ? options.cache : undefined;
  const init = { ...options, method, headers, body, cache, signal: signal || options.signal };
  const outcome = send().catch(noReply);
  if (options.allArguments) return chainOf(outcome, options.context);
  return outcome.then(({ ok, args: [value, textStatus] }) => {
    if (ok) return value;
    throw Object.assign(new Error(method + " " + link.pathname + ": " + textStatus), value);
  });

  // Spells an object as a[]=1&o[x]=2, and a list of { name, value } as those fields.
  function encode(data«: any»)«: string» {
    if (!data || typeof data !== "object") return "";
    const pairs«: string[]» = [];
    const add = (name«: string», given«: any») => {
      const value = typeof given === "function" ? given() : given;
      pairs.push(encodeURIComponent(name) + "=" + encodeURIComponent(value == null ? "" : value));
    };
    const addMembers = (object«: any», nameOf«: (key: string) => string») => {
      const isPlain = !Object.getPrototypeOf(Object.getPrototypeOf(object) || object);
      for (const key in object) {
        if (object[key] !== undefined || !isPlain) addNested(nameOf(key), object[key]);
      }
    };
    const addNested = (name«: string», value«: any»)«: void» => {
      const isScalar = /Null|Date|RegExp|Error|String\]|Number|Bool/.test({}.toString.call(value));
      if (Array.isArray(value)) {
        const items = Array.from(value);
        while (items.length > 0 && items[items.length - 1] === undefined) items.pop();
        items.forEach((item, index) => {
          if (options.traditional || name.endsWith("[]")) add(name, item);
          else addNested(name + "[" + (item && typeof item === "object" ? index : "") + "]", item);
        });
      } else if (options.traditional || typeof value !== "object" || isScalar) add(name, value);
      else addMembers(value, (key) => name + "[" + key + "]");
    };
    if (!(data[Symbol.iterator] && "length" in data)) addMembers(data, String);
    else for (const field of Array.from«<any>»(data)) add(field.name, field.value);
    return pairs.join("&");
  }
  async function send()«: Promise<ApiFetchOutcome>» {
    const response = await fetch(link.href, init);
    const { status, statusText, headers } = response;
    const mime = headers.get("Content-Type") || "";
    const type = options.dataType || (/\b(xml|html|json)\b/.exec(mime) || [])[0];
    const responseText = decode(new Uint8Array(await response.arrayBuffer()), mime);
‹scripts›    const isScript = response.ok && !type && /\b(javascript|ecmascript)\b/.test(mime);
‹scripts›    const script = Object.assign(document.createElement("script"), { text: responseText });
‹scripts›    if (isScript && link.origin === location.origin) document.head.appendChild(script).remove();
    const { data, error } = parse(responseText, type);
    const responseJSON = type === "json" ? data : undefined;
    const reply = { readyState: 4, responseText, responseJSON, status, statusText, headers };
    if (!response.ok && status !== 304) return outcomeOf(false, "error", statusText, reply);
    if (status === 204 || method === "HEAD") return outcomeOf(true, "nocontent", undefined, reply);
    if (status === 304) return outcomeOf(true, "notmodified", undefined, reply);
    return outcomeOf(!error, error ? "parsererror" : "success", error || data, reply);
  }
  function noReply()«: ApiFetchOutcome» {
    const { aborted, reason } = init.signal || {};
    const cause = aborted && reason.name === "TimeoutError" ? "timeout" : aborted && "abort";
    return outcomeOf(false, cause || "error", cause || "", { readyState: 0, status: 0 });
  }
  function outcomeOf(ok«: boolean», textStatus«: string», value«: unknown», { headers, ...xhr }«: any»)«: ApiFetchOutcome» {
    const headerLines = entriesOf(headers).map(([name, text]) => name + ": " + text + "\r\n");
    xhr.statusText = xhr.statusText || textStatus;
    xhr.getResponseHeader = (name«: string») => (headers ? headers.get(name) : null);
    xhr.getAllResponseHeaders = () => headerLines.join("");
    return { ok, args: ok ? [value, textStatus, xhr] : [xhr, textStatus, value] };
  }
  function decode(bytes«: Uint8Array», mime«: string»)«: string» { // response.text() would ignore the charset
    const byMark«: Record<string, string>» = { "239,187": "utf-8", "254,255": "utf-16be", "255,254": "utf-16le" };
    const [, charset] = /charset=\W?([\w-]+)/i.exec(mime) || [];
    try {
      return new TextDecoder(byMark[bytes.slice(0, 2).join()] || charset).decode(bytes);
    } catch (unknownCharset) {
      return new TextDecoder().decode(bytes);
    }
  }
  function parse(text«: string», type«?: string»)«: { data?: unknown; error?: unknown }» {
    try {
      if (type !== "xml") return { data: type === "json" ? JSON.parse(text) : text };
      const data = text ? new DOMParser().parseFromString(text, "text/xml") : null;
      const fault = data && data.querySelector("parsererror");
      return fault ? { error: new Error("Invalid XML: " + fault.textContent) } : { data };
    } catch (error) {
      return { error };
    }
  }
  // Like a promise, but it hands on every argument. A throw in done or its like ends the chain.
  function chainOf(pending«: Promise<ApiFetchOutcome>», context«?: unknown»)«: ApiFetchChain» {
    const settled = () => pending.catch((error) => {
      ignoreFailure(error);
      return { ok: false, args: [error] };
    });
    const call = (handlers«: any», args«: unknown[]») => handlers.flat(Infinity)
      .filter((each«: any») => typeof each === "function").map((each«: any») => each.apply(context || {}, args));
    const listen = (argsOf«: (result: ApiFetchOutcome) => any») => (...handlers«: unknown[]») => chainOf(new Promise((resolve) => {
      settled().then((result) => {
        if (argsOf(result)) call(handlers, argsOf(result));
        resolve(result);
      });
    }), context);
    const then = (onOk«?: ApiFetchHandler», onFailure«?: ApiFetchHandler») => chainOf(settled().then((result) => new Promise((resolve) => {
      const values = call([result.ok ? onOk : onFailure], result.args);
      const [value] = values;
      const settle = (ok«: boolean») => (...args«: unknown[]») => resolve({ ok, args });
      if (value && typeof value.then === "function") value.then(settle(true), settle(false));
      else resolve(values.length > 0 ? { ok: true, args: [value] } : result);
    })));
    return {
      then, catch: (handler) => then(null, handler), always: listen(({ args }) => args),
      done: listen(({ ok, args }) => ok && args), fail: listen(({ ok, args }) => !ok && args),
      complete: listen(({ ok, args }) => [args[ok ? 2 : 0], args[1]]),
      finally: (handler) => chainOf(pending.finally(handler)),
    };
  }
}

// For a request whose failure nothing handles. An error of any other kind is logged.
function ignoreFailure(error«: unknown»)«: void» {
  if (error instanceof Error && !("readyState" in error)) console.warn(error);
}
`;
