// From one call to the templates that replace it.
import type { Finding, Node, NodeOf, Replacement, Script } from 'syngmod';
import { type AbortHolder, checkAbortHandlers } from '../calls/aborted';
import { chainOf } from '../calls/chain';
import type { AjaxCall } from '../calls/find';
import { followReply } from '../calls/reply-trail';
import { type AjaxRequest, requestOf } from '../calls/request';
import { type Settings, settingsOf } from '../calls/settings';
import { Unsafe } from '../calls/unsafe';
import { findingAt, isFunction } from '../code/nodes';
import type { Names } from '../helper/names';
import { Draft } from './draft';
import { chainText, headText } from './layout';
import { RequestCode } from './request-code';
import { listenersOf, type NewChain, newChainFor } from './steps';

export interface ConvertedCall {
  /** The call with its chain. */
  readonly place: Node;
  readonly replacements: readonly Replacement[];
  readonly usesIgnoreFailure: boolean;
  readonly warnings: readonly Finding[];
}

/**
 * Gives the reason instead, for a call that has to stay. `defaults` are the settings for which a
 * ported `ajaxSetup` gives a value.
 */
export function convertCall(
  ajaxCall: AjaxCall,
  script: Script,
  names: Names,
  defaults: readonly string[],
): ConvertedCall | Unsafe {
  try {
    return convert(ajaxCall, script, names, defaults);
  } catch (error) {
    if (error instanceof Unsafe) {
      return error;
    }
    throw error;
  }
}

function convert(
  ajaxCall: AjaxCall,
  script: Script,
  names: Names,
  defaults: readonly string[],
): ConvertedCall {
  // First read the old code. Each of these steps may refuse it.
  const call = plainCallOf(ajaxCall);
  const settings = settingsOf(ajaxCall.api, call, defaults, script);
  const request = requestOf(settings, defaults, script);
  const chain = chainOf(call, script);
  followReply(call, settings, chain, script);
  const draft = new Draft(script);
  const listeners = listenersOf(settings, chain, draft);
  const { holder } = chain;
  if (holder) {
    const failureHandlers = listeners
      .filter(({ name }) => name !== 'done')
      .flatMap(({ handlers }) => handlers);
    checkAbortHandlers(holder, failureHandlers, script);
  }

  // Then write the new code.
  const newChain = newChainFor(listeners, settings, chain, script);
  const extras: string[] = [];
  if (holder) {
    extras.push(`signal: ${draft.repeated(holder.target)}.signal`);
  }
  if (newChain.needsAllArguments) {
    extras.push('allArguments: true');
  }
  const tail = chainText(newChain.steps, names.ignoreFailure, call, draft);
  const requestCode = new RequestCode(settings, request, draft, defaults, extras);
  const code = headText(names.apiFetch, requestCode, tail, call, draft) + tail;
  const template = holder ? withController(holder, code, draft) : code;
  draft.checkOrder(template);

  const looseEnds = newChain.needsAllArguments ? [] : chain.looseEnds;
  const quietEnd = `$<chain>.catch(${names.ignoreFailure})`;
  return {
    place: chain.whole,
    replacements: [
      { node: holder?.statement ?? chain.whole, template, captures: draft.captures },
      ...looseEnds.map((node) => ({ node, template: quietEnd, captures: { chain: node } })),
      ...idleParameters(newChain).map((node) => ({ node, template: '', captures: {} })),
    ],
    usesIgnoreFailure: looseEnds.length > 0 || newChain.steps.some(({ isQuiet }) => isQuiet),
    warnings: warningsFor(settings, request, script),
  };
}

/** Throws `Unsafe` unless the place surely calls jQuery, every time that it runs. */
function plainCallOf({ api, isSure, call }: AjaxCall): NodeOf<'CallExpression'> {
  if (!isSure) {
    throw new Unsafe(
      'it may be called on something other than jQuery',
      'Call it on jQuery itself, and run this again',
    );
  }
  if (!call) {
    throw new Unsafe(
      `${api} is used as a value, not called`,
      'Call it directly, and run this again',
    );
  }
  if (call.optional || ('optional' in call.callee && call.callee.optional)) {
    throw new Unsafe('it is called only if jQuery is there', 'Remove the ?. and run this again');
  }
  return call;
}

function withController({ statement, target }: AbortHolder, request: string, draft: Draft): string {
  const keyword = statement.type === 'VariableDeclaration' ? `${statement.kind} ` : '';
  const end = draft.script.style.semicolons ? ';' : '';
  return `${keyword}${draft.repeated(target)} = new AbortController()${end}\n${request}${end}`;
}

/** The `textStatus` and `xhr` that a handler declares, does not use, and will no longer get. */
function idleParameters({ steps, needsAllArguments }: NewChain): Node[] {
  return steps.flatMap(({ name, handlers }) => {
    if (needsAllArguments && name !== 'finally') {
      return [];
    }
    const givenCount = name === 'finally' ? 0 : 1;
    return handlers.filter(isFunction).flatMap((owner) => owner.params.slice(givenCount));
  });
}

function warningsFor({ undecided }: Settings, { ignored }: AjaxRequest, script: Script): Finding[] {
  const warnings = [...ignored].map(([key, value]) => {
    const message = `jQuery ignores the setting ${key}, so it is dropped. Is it misspelled?`;
    return findingAt(script.parent(value) ?? value, message);
  });
  if (undecided) {
    const doubt = `${script.textOf(undecided)} may be the data or the callback, so the new code takes it as either`;
    warnings.push(findingAt(undecided, `${doubt}. Remove the use that does not apply.`));
  }
  return warnings;
}
