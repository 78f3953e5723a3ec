// Gives the reply of a call to every handler in sight that would get it, to see what each needs.
import { type Node, type Script, withoutCasts } from 'syngmod';
import { handlersIn, ownUses } from '../code/handlers';
import {
  functionAround,
  type FunctionNode,
  isCall,
  isReturn,
  isSame,
  lastName,
  takerOf,
} from '../code/nodes';
import type { Chain } from './chain';
import { isTransforming, type Link, type LinkName, linksAfter } from './links';
import type { Settings } from './settings';
import { Unsafe } from './unsafe';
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

/** What jQuery's settings, which are the `this` of a handler, may have. */
const SETTING =
  /^(url|type|method|data|dataTypes?|contentType|headers|timeout|cache|async|global|processData|traditional|crossDomain|hasContent|isLocal|accepts|contents|converters|xhr|xhrFields|success|error|complete)$/;

/** Throws `Unsafe` if a handler needs what only jQuery gives. */
export function followReply(
  call: Node,
  { values, undecided }: Settings,
  chain: Chain,
  script: Script,
): void {
  const trail = new XhrTrail(script);
  const hasContext = values.has('context');
  const giveToSetting = (handler: Node | undefined, xhrAt: readonly number[]): void => {
    if (handler) {
      checkThis(handler, hasContext, script);
      xhrAt.forEach((index) => trail.passTo(handler, index));
    }
  };
  giveToSetting(undecided, XHR_AT.success);
  for (const key of ['success', 'error', 'complete'] as const) {
    giveToSetting(values.get(key), XHR_AT[key]);
  }
  giveToLinks(chain.links, hasContext, trail, script);
  if (chain.fate === 'adopted') {
    giveToAdopters(chain.whole, trail, script);
  }
  trail.rejects(call);
}

function xhrPositions(name: LinkName, handlerIndex: number): readonly number[] {
  if (name !== 'then') {
    return XHR_AT[name];
  }
  return handlerIndex === 0 ? XHR_AT.done : XHR_AT.fail;
}

function giveToLinks(
  links: readonly Link[],
  startsWithContext: boolean,
  trail: XhrTrail,
  script: Script,
): void {
  let hasContext = startsWithContext;
  for (const link of links) {
    for (const [handlerIndex, handler] of link.handlers.entries()) {
      checkThis(handler, hasContext, script);
      for (const position of xhrPositions(link.name, handlerIndex)) {
        trail.passTo(handler, position, isTransforming(link));
      }
    }
    if (isTransforming(link)) {
      hasContext = false;
    }
  }
}

/** In `a.then(() => $.get(url)).done(show)`, `show` gets the reply of the returned call. */
function giveToAdopters(returned: Node, trail: XhrTrail, script: Script): void {
  const handler = functionAround(returned, script);
  const link = handler && script.parent(handler);
  if (!isCall(link)) {
    return;
  }
  const { whole, links } = linksAfter(link, script);
  giveToLinks(links, false, trail, script);
  if (isReturn(script.parent(whole))) {
    giveToAdopters(whole, trail, script);
  }
}

/** Refuses a handler that would miss the `this` that jQuery gives it. */
function checkThis(expression: Node, hasContext: boolean, script: Script): void {
  for (const { owner, isBound } of handlersIn(expression, script)) {
    // A method in the settings becomes a function, which has no `super`.
    const losesSuper = isSame(owner, expression) && ownUses('super', owner).length > 0;
    const losesThis = !hasContext && !isBound && mayUseSettings(owner, expression, script);
    if (losesSuper || losesThis) {
      const hint = 'Use variables for what it reads, or set `context`, and run this again';
      throw new Unsafe('a handler uses `this`, which jQuery sets to its own settings', hint);
    }
  }
}

/** `owner` is a function that the expression may give. */
function mayUseSettings(owner: FunctionNode, expression: Node, script: Script): boolean {
  const uses = ownUses('this', owner);
  const isMethod =
    owner !== script.valueOf(expression) && withoutCasts(expression).type === 'MemberExpression';
  if (!isMethod) {
    return uses.length > 0;
  }
  // A method may be bound out of sight, as Vue's are. If it is not, it can only miss a setting.
  return uses.some((use) => {
    const taker = takerOf(use, script);
    const isRead = taker?.type === 'MemberExpression' && isSame(taker.object, use);
    const name = isRead ? lastName(taker) : undefined;
    return name === undefined || SETTING.test(name);
  });
}
