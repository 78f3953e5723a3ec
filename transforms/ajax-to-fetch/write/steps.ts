// Decides the chain that follows `apiFetch(…)`. It has `then`, `catch` and `finally` wherever those
// run the handlers as jQuery did.
import type { Node, Script } from 'syngmod';
import type { Chain } from '../calls/chain';
import type { Fate } from '../calls/fate';
import { handlesFailure, isTransforming, type Link } from '../calls/links';
import type { Settings } from '../calls/settings';
import { argumentsRead, returnsPromise } from '../code/handlers';
import { kindOf, mayBe } from '../code/kinds';
import type { Draft } from './draft';

/** A link of the old chain or of the new one. A setting such as `success` counts as one too. */
export interface Step extends Omit<Link, 'name'> {
  readonly name: Link['name'] | 'complete' | 'finally';
  /** The comments of its second handler. */
  readonly laterComments?: readonly Node[] | undefined;
  /** It ends with `ignoreFailure`. */
  readonly isQuiet?: boolean;
}

export interface NewChain {
  readonly steps: readonly Step[];
  /** The helper must hand on more than a plain promise does. A failure is then quiet by itself. */
  readonly needsAllArguments: boolean;
}

const QUIET_END: Step = {
  name: 'catch',
  handlers: [],
  comments: [],
  lineStart: undefined,
  isQuiet: true,
};

/** Whether the step runs after a success and after a failure alike. */
function isSettling({ name }: Step): boolean {
  return name === 'always' || name === 'complete' || name === 'finally';
}

/** All that is given the reply, in the order in which jQuery calls it. */
export function listenersOf(
  { values, undecided }: Settings,
  { links }: Chain,
  draft: Draft,
): Step[] {
  const fromSetting = (key: string, name: Step['name'], alternative?: Node): Step[] => {
    const value = values.get(key);
    const handlers = [alternative, value].filter((handler) => handler !== undefined);
    const comments = [...draft.commentsAbove(value), ...draft.commentsBeside(value)];
    return handlers.length > 0 ? [{ name, handlers, comments, lineStart: undefined }] : [];
  };
  // `then` waits a turn, so all that listens to the request itself comes before it, with `complete`
  // as the last of those.
  const split = links.some(isTransforming) ? links.findIndex(isTransforming) : links.length;
  return [
    ...fromSetting('success', 'done', undecided),
    ...fromSetting('error', 'fail'),
    ...links.slice(0, split),
    ...fromSetting('complete', 'complete'),
    ...links.slice(split),
  ];
}

export function newChainFor(
  old: readonly Step[],
  { values }: Settings,
  { fate }: Chain,
  script: Script,
): NewChain {
  const thenCount = old.findLastIndex(isTransforming) + 1;
  const thens = old.slice(0, thenCount);
  const listeners = old.slice(thenCount);
  // A listener leaves the result as it is, which `then` and `catch` do not.
  const keepsResult = fate === 'discarded' || (fate === 'awaited' && listeners.every(isSettling));
  if (!thens.every(isTransforming) || !keepsResult || !fitsPromise(listeners, fate, script)) {
    return { steps: old, needsAllArguments: true };
  }
  const readsSeveral = ({ handlers }: Step): boolean =>
    handlers.some((handler) => argumentsRead(handler, script) > 1);
  const needsAllArguments = values.has('context') || old.some(readsSeveral);
  const mayFailAloud =
    fate === 'discarded' && !needsAllArguments && !recovers(thens.at(-1), script);
  const finals = listeners.filter(isSettling).map((step): Step => ({ ...step, name: 'finally' }));
  return {
    steps: [...thens, ...outcomeSteps(listeners, mayFailAloud), ...finals],
    needsAllArguments,
  };
}

/** Whether no failure gets past the step. */
function recovers(step: Step | undefined, script: Script): boolean {
  if (!step || !handlesFailure(step, script)) {
    return false;
  }
  return step.handlers.every((handler) => returnsPromise(handler, script) !== 'surely');
}

/**
 * The `then` or `catch` that stands for `done` and `fail`. With `mayFailAloud`, a failure that no
 * listener takes would be reported as unhandled, which under jQuery it was not.
 */
function outcomeSteps(listeners: readonly Step[], mayFailAloud: boolean): Step[] {
  const success = listeners.find(({ name }) => name === 'done');
  const failure = listeners.find(({ name }) => name === 'fail');
  const isQuiet = mayFailAloud && !failure;
  if (success) {
    // Both go in one `then`, so that a throw in the first never reaches the second.
    const handlers = [...success.handlers, ...(failure?.handlers ?? [])];
    return [{ ...success, name: 'then', handlers, laterComments: failure?.comments, isQuiet }];
  }
  if (failure) {
    return [{ ...failure, name: 'catch' }];
  }
  return isQuiet ? [QUIET_END] : [];
}

/** Whether the listeners can be one `then(success, failure)`, and then at most one `finally`. */
function fitsPromise(listeners: readonly Step[], fate: Fate, script: Script): boolean {
  const names = listeners.filter((step) => !isSettling(step)).map(({ name }) => name);
  const isOneOfEach = new Set(names).size === names.length;
  const final = listeners.find(isSettling);
  if (!isOneOfEach || (final && final !== listeners.at(-1))) {
    return false;
  }
  return listeners.every((step) => {
    const handler = onlyHandlerOf(step, script);
    if (!handler) {
      return false;
    }
    // `finally` passes no arguments.
    if (step === final && argumentsRead(handler, script) > 0) {
      return false;
    }
    // What follows would wait for a promise that the handler returns. Even if nothing follows, a
    // promise that fails would be reported.
    const isFollowed = fate !== 'discarded' || (final !== undefined && step !== final);
    const result = returnsPromise(handler, script);
    return isFollowed ? result === 'no' : result !== 'surely';
  });
}

/** jQuery takes any number of handlers, and lists of them. A promise takes one function. */
function onlyHandlerOf({ handlers }: Step, script: Script): Node | undefined {
  const [handler, second] = handlers;
  if (!handler || second) {
    return undefined;
  }
  const mayBeNoFunction = kindOf(handler, script) === 'nothing' || mayBe('object', handler, script);
  return mayBeNoFunction ? undefined : handler;
}
