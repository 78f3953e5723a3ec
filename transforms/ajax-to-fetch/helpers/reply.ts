// The helpers that read a response and call its handlers. See ./helper.ts for the notation.
import type { Helper } from './helper';

export const REPLY_HELPERS = {
  readReply: {
    purpose:
      'Reads a response as { ok, args }: args is (data, textStatus, xhr), or (xhr, textStatus, error) if not ok.',
    code: `
function readReply(dataType«?: string», method = "GET")«: (response: Response) => Promise<FetchReply>» {
  return (response) => response.arrayBuffer().then((bytes) => {
    const { status, statusText, headers } = response;
    const contentType = headers.get("Content-Type") || "";
    const type = dataType || ["xml", "html", "json"].find((name) => contentType.split(/\\W/).includes(name));
    const responseText = decodeBody(bytes, contentType);
    const { data, error } = parseBody(responseText, type);
    const xhrFor = (textStatus«: string») => ({
      readyState: 4,
      responseText,
      responseJSON: type === "json" ? data : undefined,
      status,
      statusText: statusText || textStatus,
      getResponseHeader: (name«: string») => headers.get(name),
      getAllResponseHeaders: () => {
        let lines = "";
        headers.forEach((value, name) => (lines += name + ": " + value + "\\r\\n"));
        return lines;
      },
    });
    const success = (text«: string», value«?: unknown») => ({ ok: true, args: [value, text, xhrFor(text)] });
    const failure = (text«: string», cause«: unknown») => ({ ok: false, args: [xhrFor(text), text, cause] });
    if (!response.ok && status !== 304) return failure("error", statusText);
    if (status === 204 || String(method).toUpperCase() === "HEAD") return success("nocontent");
    if (status === 304) return success("notmodified");
    return error ? failure("parsererror", error) : success("success", data);
  }, noReply);
}`,
  },
  noReply: {
    purpose: 'The reply for a request that timed out, or that the network failed.',
    code: `
function noReply(error«: Error»)«: FetchReply» {
  const timedOut = error.name === "TimeoutError" || error.name === "AbortError";
  const statusText = timedOut ? "timeout" : "error";
  const xhr = { readyState: 0, status: 0, statusText, getResponseHeader: () => null, getAllResponseHeaders: () => "" };
  return { ok: false, args: [xhr, statusText, timedOut ? "timeout" : ""] };
}`,
  },
  decodeBody: {
    purpose: 'Decodes a body in the charset that the server names, which response.text() ignores.',
    code: `
function decodeBody(bytes«: ArrayBuffer», contentType«: string»)«: string» {
  const [, charset] = /charset=\\W?([\\w-]+)/i.exec(contentType) || [];
  const marks«: Record<string, string>» = { "239,187,191": "utf-8", "254,255": "utf-16be", "255,254": "utf-16le" };
  const byMark = (length«: number») => marks[new Uint8Array(bytes.slice(0, length)).join()];
  try {
    return new TextDecoder(byMark(3) || byMark(2) || charset).decode(bytes);
  } catch (unknownCharset) {
    return new TextDecoder().decode(bytes);
  }
}`,
  },
  parseBody: {
    purpose: 'Parses a JSON or XML body. Any other stays text.',
    code: `
function parseBody(text«: string», type«?: string»)«: { data?: unknown; error?: unknown }» {
  if (type === "xml") {
    const data = text ? new DOMParser().parseFromString(text, "text/xml") : null;
    const fault = data && data.querySelector("parsererror");
    return fault ? { error: new Error("Invalid XML: " + fault.textContent) } : { data };
  }
  try {
    return { data: type === "json" ? JSON.parse(text) : text };
  } catch (error) {
    return { error };
  }
}`,
  },
  withContext: {
    purpose: 'Sets what this is in the handlers that follow.',
    code: `
function withContext(context«: unknown»)«: FetchStep» {
  return (reply) => ({ ...reply, context });
}`,
  },
  whenOk: {
    purpose: 'Calls handlers with (data, textStatus, xhr) if the request succeeded.',
    code: `
function whenOk(...handlers«: FetchHandler[]»)«: FetchStep» {
  return (reply) => (reply.ok ? callHandlers(handlers, reply) : reply);
}`,
  },
  whenFailed: {
    purpose: 'Calls handlers with (xhr, textStatus, error) if the request failed. The failure stands.',
    code: `
function whenFailed(...handlers«: FetchHandler[]»)«: FetchStep» {
  return (reply) => (reply.ok ? reply : callHandlers(handlers, reply));
}`,
  },
  whenSettled: {
    purpose: 'Calls handlers either way, with the arguments of the success or of the failure.',
    code: `
function whenSettled(...handlers«: FetchHandler[]»)«: FetchStep» {
  return (reply) => callHandlers(handlers, reply);
}`,
  },
  whenComplete: {
    purpose: 'Calls handlers either way, with (xhr, textStatus).',
    code: `
function whenComplete(...handlers«: FetchHandler[]»)«: FetchStep» {
  return (reply) => callHandlers(handlers, reply, [reply.args[reply.ok ? 2 : 0], reply.args[1]]);
}`,
  },
  callHandlers: {
    purpose: 'Passes the reply on. A throw in a handler is reported as uncaught, and no later handler runs.',
    code: `
function callHandlers(handlers«: FetchHandler[]», reply«: FetchReply», args = reply.args)«: ReturnType<FetchStep>» {
  const call = (handler«: FetchHandler») => {
    if (Array.isArray(handler)) handler.forEach(call);
    else if (typeof handler === "function") handler.apply(reply.context || {}, args);
  };
  try {
    call(handlers);
    return reply;
  } catch (error) {
    setTimeout(() => {
      throw error;
    });
    return new Promise«<never>»(() => {});
  }
}`,
  },
  continueWith: {
    purpose: 'Like then, for handlers that take all the arguments of a reply. What they give is the next reply.',
    code: `
function continueWith(onOk«?: FetchHandler», onFailed«?: FetchHandler»)«: FetchStep» {
  return (reply) => new Promise«<FetchReply>»((resolve) => {
    const handler = reply.ok ? onOk : onFailed;
    if (typeof handler !== "function") return resolve(reply);
    const settle = (ok«: boolean») => (...args«: unknown[]») => resolve({ ok, args });
    try {
      const result = handler.apply(reply.context || {}, reply.args);
      if (result && typeof result.then === "function") result.then(settle(true), settle(false));
      else settle(true)(result);
    } catch (error) {
      console.warn(error);
      settle(false)(error);
    }
  });
}`,
  },
  withAllValues: {
    purpose: 'For a handler to return: the chain that adopts it gets all the arguments of the reply.',
    code: `
function withAllValues(pending«: Promise<FetchReply>»)«: any» {
  const then = (onOk«: (...args: any[]) => void», onFailed«: (...args: any[]) => void») =>
    pending.then((reply) => (reply.ok ? onOk : onFailed).apply(reply.context, reply.args));
  return { then };
}`,
  },
  dataOrThrow: {
    purpose: 'Gives the data of a reply, or throws its xhr.',
    code: `
function dataOrThrow(reply«: FetchReply»)«: any» {
  if (reply.ok) return reply.args[0];
  throw reply.args[0];
}`,
  },
  ignoreFailure: {
    purpose: 'Ends a chain that nothing awaits: a failed request is no error, and a bug in a handler is logged.',
    code: `
function ignoreFailure(reason«: unknown»)«: void» {
  if (reason instanceof Error) console.warn(reason);
}`,
  },
} satisfies Record<string, Helper>;

export const HELPER_TYPES = {
  FetchInit: {
    purpose: 'The options of fetch, with any values as headers.',
    code: `
type FetchInit = Omit<RequestInit, "headers" | "body"> & { headers?: object | undefined; body?: any };`,
  },
  FetchReply: {
    purpose: 'How a request ended, and the arguments for its handlers.',
    code: `
type FetchReply = { ok: boolean; args: unknown[]; context?: unknown };`,
  },
  FetchStep: {
    purpose: 'One link of the promise chain after a fetch.',
    code: `
type FetchStep = (reply: FetchReply) => FetchReply | Promise<FetchReply>;`,
  },
  FetchHandler: {
    purpose: 'A handler, a list of them, or none.',
    code: `
type FetchHandler = ((this: any, ...args: any[]) => any) | FetchHandler[] | null | undefined;`,
  },
} satisfies Record<string, Helper>;
