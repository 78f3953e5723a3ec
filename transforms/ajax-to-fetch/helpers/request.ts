// The helpers that build a request. See ./helper.ts for the notation.
import type { Helper } from './helper';

export const REQUEST_HELPERS = {
  withDefaultHeaders: {
    purpose: 'Adds X-Requested-With on this origin, and the form type to a body unless Content-Type is false.',
    code: `
function withDefaultHeaders(init«: FetchInit» = {}, url = "")«: RequestInit» {
  const headers«: Record<string, string>» = {};
  const link = Object.assign(document.createElement("a"), { href: url });
  if (link.origin === location.origin) headers["x-requested-with"] = "XMLHttpRequest";
  if (init.body) headers["content-type"] = "application/x-www-form-urlencoded; charset=UTF-8";
  for (const [name, value] of Object.entries(init.headers || {})) {
    if (value !== undefined) headers[name.toLowerCase()] = String(value);
  }
  if (headers["content-type"] === "false") delete headers["content-type"];
  return { ...init, headers, body: init.body || null };
}`,
  },
  toFetchArgs: {
    purpose: 'The arguments of fetch, for a URL whose origin is known only at run time. No URL means this page.',
    code: `
function toFetchArgs(url«: unknown», init«?: FetchInit»)«: [string, RequestInit]» {
  const address = String(url || location.href);
  return [address, withDefaultHeaders(init, address)];
}`,
  },
  toFetchArgsByMethod: {
    purpose: 'For a method known only at run time: GET and HEAD put the data in the URL, and others in the body.',
    code: `
function toFetchArgsByMethod(url«: unknown», data«: unknown», init«: FetchInit»)«: [string, RequestInit]» {
  const method = (init.method || "GET").toUpperCase();
  if (method === "GET" || method === "HEAD") return toFetchArgs(withQuery(url, data), { ...init, method });
  return toFetchArgs(url, { ...init, method, body: formEncode(data) });
}`,
  },
  withQuery: {
    purpose: 'Appends data to the query string of a URL.',
    code: `
function withQuery(url«: unknown», data«: unknown», traditional«?: boolean»)«: string» {
  const query = formEncode(data, traditional);
  const append = (base«: string») => (query ? base + (base.includes("?") ? "&" : "?") + query : base);
  return String(url || location.href).replace(/^[^#]*/, append);
}`,
  },
  withCacheBuster: {
    purpose: 'Adds the time to a URL, so that no cache answers for the server.',
    code: `
function withCacheBuster(url«: unknown»)«: string» {
  const address = String(url || location.href).replace(/^([^#]*?[?&])_=[^&#]*/, (_, before) => before);
  return address.replace(/^[^#]*/, (base) => base + (base.includes("?") ? "&_=" : "?_=") + Date.now());
}`,
  },
  unlessCallback: {
    purpose: 'The data in an argument that may be the callback instead.',
    code: `
function unlessCallback(argument«: unknown»)«: unknown» {
  return typeof argument === "function" ? undefined : argument;
}`,
  },
  formBody: {
    purpose: 'Data as the body of a form, where a space is a plus.',
    code: `
function formBody(data«: unknown», traditional«?: boolean»)«: string» {
  return formEncode(data, traditional).replace(/%20/g, "+");
}`,
  },
  formEncode: {
    purpose: 'Encodes an object as a[]=1&o[x]=2, or a list of { name, value } fields. A string stays as it is.',
    code: `
function formEncode(data«: any», traditional«?: boolean»)«: string» {
  if (!data || typeof data === "string") return data || "";
  const pairs«: string[]» = [];
  const add = (name«: string», given«: any») => {
    const value = typeof given === "function" ? given() : given;
    pairs.push(encodeURIComponent(name) + "=" + encodeURIComponent(value == null ? "" : value));
  };
  const addMembers = (object«: any», prefix«?: string») => {
    const isPlain = !Object.getPrototypeOf(Object.getPrototypeOf(object) || object);
    for (const key in object) {
      const name = prefix === undefined ? key : prefix + "[" + key + "]";
      if (object[key] !== undefined || !isPlain) addNested(name, object[key]);
    }
  };
  const addNested = (name«: string», value«: any») => {
    const isScalar = / (Null|Date|RegExp|Error|String|Number|Boolean)\\]/.test({}.toString.call(value));
    if (Array.isArray(value)) {
      const items = Array.from(value);
      while (items.length > 0 && items[items.length - 1] === undefined) items.pop();
      items.forEach((item, index) => {
        if (traditional || name.endsWith("[]")) add(name, item);
        else addNested(name + "[" + (item && typeof item === "object" ? index : "") + "]", item);
      });
    } else if (traditional || typeof value !== "object" || isScalar) {
      add(name, value);
    } else {
      addMembers(value, name);
    }
  };
  const isList = data[Symbol.iterator] && "length" in data;
  if (isList) Array.from(data).forEach((field«: any») => add(field.name, field.value));
  else addMembers(data);
  return pairs.join("&");
}`,
  },
  timeoutSignal: {
    purpose: 'A signal that aborts after so many milliseconds. With 0 or nothing, there is no limit.',
    code: `
function timeoutSignal(milliseconds«: unknown»)«: AbortSignal | null» {
  return Number(milliseconds) > 0 ? AbortSignal.timeout(Math.ceil(Number(milliseconds))) : null;
}`,
  },
} satisfies Record<string, Helper>;
