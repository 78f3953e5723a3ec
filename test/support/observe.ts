// Runs a script in jsdom against servers on loopback, and records what happens.
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import vm from 'node:vm';
import { JSDOM, VirtualConsole } from 'jsdom';

const JSON_TYPE = 'application/json';
const REPLIES: Record<string, [status: number, type: string, body: string | Buffer]> = {
  json: [200, JSON_TYPE, '{"a":1}'],
  problem: [201, 'application/problem+json', '[2]'],
  text: [200, 'text/plain', '{"a":1}'],
  html: [200, 'text/html', '<p>json</p>'],
  xml: [200, 'application/xml', '<a><b>1</b></a>'],
  badxml: [200, 'text/xml', '<a>'],
  latin: [200, 'text/plain; charset=ISO-8859-1', Buffer.from('café', 'latin1')],
  marked: [200, 'text/plain; charset=ISO-8859-1', '\ufeffcafé'],
  wide: [200, JSON_TYPE, Buffer.from('\ufeff{"a":1}', 'utf16le')],
  empty: [204, JSON_TYPE, ''],
  blank: [200, JSON_TYPE, ''],
  unchanged: [304, JSON_TYPE, ''],
  garbled: [200, JSON_TYPE, '{'],
  missing: [404, JSON_TYPE, '{"why":"gone"}'],
  script: [200, 'text/javascript', 'log("the reply ran");'],
  broken: [500, 'text/html', 'oops'],
};

const jquery = fs.readFileSync(require.resolve('jquery'), 'utf8');
/** Jest gives tests a copy of `process`, which hears of no rejection. */
const realProcess: NodeJS.Process = vm.runInThisContext('process');

/** Keeps unhandled rejections from jest, until the function that it gives is called. */
function divertRejections(listener: (error: Error) => void) {
  const jestListeners = realProcess.listeners('unhandledRejection');
  realProcess.removeAllListeners('unhandledRejection').on('unhandledRejection', listener);
  return () => {
    realProcess.off('unhandledRejection', listener);
    for (const jestListener of jestListeners) {
      realProcess.on('unhandledRejection', jestListener);
    }
  };
}

async function serve(seen: unknown[]) {
  const server = http.createServer(async (request, response) => {
    const { method, url = '', headers } = request;
    const body = Buffer.concat(await request.toArray()).toString();
    response.setHeader('access-control-allow-origin', headers.origin ?? '*');
    response.setHeader('access-control-allow-headers', '*');
    if (method === 'OPTIONS') {
      return void response.end();
    }
    const isMultipart = headers['content-type']?.startsWith('multipart/');
    seen.push({
      request: `${method} ${url.replace(/_=\d{10,}/, '_=TIME')}`,
      type: headers['content-type']?.replace(/boundary=.*/, ''),
      accept: headers.accept,
      requestedWith: headers['x-requested-with'],
      token: headers['x-token'],
      csrf: headers['x-csrf-token'],
      authorization: headers.authorization,
      body: isMultipart ? body.replace(/^--.*/gm, '') : body,
    });
    const name = url.slice(1).split('?')[0];
    if (name === 'never') {
      return;
    }
    if (name === 'cut') {
      return void request.socket.destroy();
    }
    const [status, type, text] = REPLIES[name] ?? REPLIES.json;
    response.writeHead(status, { 'content-type': type, 'x-count': '3' }).end(text);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/**
 * Gives the requests and the logs of the scripts, which run in order with real jQuery or with fetch
 * alone. They call `log(…)` with what they see, and `end()` last. `OTHER` is a second origin.
 */
export async function observe(
  scripts: string | string[],
  client: 'jQuery' | 'fetch',
  page = '',
): Promise<unknown[]> {
  const seen: unknown[] = [];
  const [home, other] = [await serve(seen), await serve(seen)];
  const virtualConsole = new VirtualConsole();
  const { window } = new JSDOM(page, {
    url: `${home.origin}/page`,
    runScripts: 'dangerously',
    virtualConsole,
  });
  // A throw in a handler is an uncaught error under jQuery, and may be a rejection under fetch.
  const uncaught = (error: { message?: string }) => seen.push(`uncaught: ${error.message}`);
  const restoreRejections = divertRejections(uncaught);
  try {
    const ended = new Promise<void>((resolve) => {
      window.end = () => resolve();
    });
    window.log = (...values: unknown[]) => void seen.push(JSON.stringify(values));
    window.OTHER = other.origin;
    window.addEventListener('error', uncaught);
    const request = (url: string, init: RequestInit) =>
      fetch(new URL(url, window.location.href), init);
    Object.assign(window, { AbortController, AbortSignal, TextDecoder, fetch: request });
    if (client === 'jQuery') {
      window.eval(jquery);
    } else {
      window.XMLHttpRequest = undefined;
    }
    for (const script of [scripts].flat()) {
      window.eval(script);
    }
    await ended;
    // Time for a handler that should not run to show itself.
    await sleep(20);
    return seen;
  } finally {
    restoreRejections();
    window.close();
    for (const { server } of [home, other]) {
      server.close().closeAllConnections();
    }
  }
}
