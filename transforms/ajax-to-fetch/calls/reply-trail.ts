// Gives the reply of a call to every handler in sight that would get it, to see what they ask of it.
import type { Node, Script } from 'syngmod';
import { checkThis } from '../code/handlers';
import { functionAround, isCall } from '../code/nodes';
import { isTransforming, linksAfter, type Chain, type Link } from './chain';
import type { Settings } from './settings';
import { XhrTrail } from './xhr-trail';

/** For each way of listening, the positions at which a handler may get the xhr. */
const XHR_AT = {
  done: [2],
  fail: [0],
  always: [0, 2],
  catch: [0],
  success: [2],
  error: [0],
  complete: [0],
};

/** Throws `Unsafe` if they need what only jQuery gives. */
export function followReply(
  call: Node,
  { values, undecided }: Settings,
  chain: Chain,
  script: Script,
): void {
  const trail = new XhrTrail(script);
  const give = (
    handler: Node | undefined,
    xhrAt: readonly number[],
    hasContext: boolean,
    isAdopted = false,
  ): void => {
    if (!handler) {
      return;
    }
    checkThis(handler, hasContext, script);
    for (const index of xhrAt) {
      trail.passTo(handler, index, isAdopted);
    }
  };
  const giveToLinks = (links: readonly Link[], startsWithContext: boolean): void => {
    let hasContext = startsWithContext;
    for (const link of links) {
      const { name, handlers } = link;
      for (const [position, handler] of handlers.entries()) {
        const xhrAt = XHR_AT[name === 'then' ? (position === 0 ? 'done' : 'fail') : name];
        give(handler, xhrAt, hasContext, isTransforming(link));
      }
      hasContext &&= !isTransforming(link);
    }
  };

  const hasContext = values.has('context');
  give(undecided, XHR_AT.success, hasContext);
  for (const key of ['success', 'error', 'complete'] as const) {
    give(values.get(key), XHR_AT[key], hasContext);
  }
  giveToLinks(chain.links, hasContext);
  // The links after the `then` whose handler returns this call get its reply too.
  for (let whole = chain.fate === 'adopted' ? chain.whole : undefined; whole;) {
    const handler = functionAround(whole, script);
    const link = handler && script.parent(handler);
    if (!isCall(link)) {
      break;
    }
    const outer = linksAfter(link, script);
    giveToLinks(outer.links, false);
    whole = /^(Return|Arrow)/.test(script.parent(outer.whole)?.type ?? '')
      ? outer.whole
      : undefined;
  }
  trail.rejects(call);
}
