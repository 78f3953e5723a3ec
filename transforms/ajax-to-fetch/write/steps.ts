// Decides the chain that follows `apiFetch(…)`: then, catch and finally wherever those run the handlers as jQuery did.
import type { Node, Script } from 'syngmod';
import { handlesFailure, isTransforming, type Chain, type Link } from '../calls/chain';
import type { Settings } from '../calls/settings';
import { argumentsRead, returnsPromise } from '../code/handlers';
import { kindOf, mayBe } from '../code/values';
import type { Draft } from './draft';

/** A link of the old chain or of the new one. A setting such as `success` counts as one too. */
export interface Step extends Omit<Link, 'name'> {
  readonly name: Link['name'] | 'complete' | 'finally';
  /** The comments of its second handler. */
  readonly laterComments?: readonly Node[] | undefined;
  /** It ends with `ignoreFailure`. */
  readonly isQuiet?: boolean;
}

export interface Steps {
  readonly steps: readonly Step[];
  /** Whether the helper must hand on more than a plain promise does. A failure is then quiet by itself. */
  readonly needsAllArguments: boolean;
}

const QUIET_END: Step = {
  name: 'catch',
  handlers: [],
  comments: [],
  lineStart: undefined,
  isQuiet: true,
};

const isSettling = ({ name }: Step): boolean =>
  name === 'always' || name === 'complete' || name === 'finally';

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
  // `then` waits a turn, so all that listens to the request itself comes before it, and `complete` last of those.
  const split = links.some(isTransforming) ? links.findIndex(isTransforming) : links.length;
  return [
    ...fromSetting('success', 'done', undecided),
    ...fromSetting('error', 'fail'),
    ...links.slice(0, split),
    ...fromSetting('complete', 'complete'),
    ...links.slice(split),
  ];
}

export function stepsOf(
  old: readonly Step[],
  { values }: Settings,
  { fate }: Chain,
  script: Script,
): Steps {
  const takesMore = (step: Step): boolean =>
    step.handlers.some((handler) => argumentsRead(handler, script) > 1);
  const needsAllArguments = fate === 'adopted' || values.has('context') || old.some(takesMore);
  const thenCount = old.findLastIndex(isTransforming) + 1;
  const [thens, listeners] = [old.slice(0, thenCount), old.slice(thenCount)];
  // A listener leaves the result as it is, which `then` and `catch` do not.
  const keepsResult = fate === 'discarded' || (fate === 'awaited' && listeners.every(isSettling));
  if (!thens.every(isTransforming) || !keepsResult || !fitsPromise(listeners, fate, script)) {
    return { steps: old, needsAllArguments: true };
  }
  const success = listeners.find(({ name }) => name === 'done');
  const failure = listeners.find(({ name }) => name === 'fail');
  const last = thens.at(-1);
  const isRecovered =
    last !== undefined &&
    handlesFailure(last, script) &&
    last.handlers.every((handler) => returnsPromise(handler, script) !== 'surely');
  const isQuiet = fate === 'discarded' && !failure && !isRecovered && !needsAllArguments;
  const steps = [...thens];
  if (success) {
    // Both go in one `then`, so that a throw in the first never reaches the second.
    const handlers = [...success.handlers, ...(failure?.handlers ?? [])];
    steps.push({ ...success, name: 'then', handlers, laterComments: failure?.comments, isQuiet });
  } else if (failure) {
    steps.push({ ...failure, name: 'catch' });
  } else if (isQuiet) {
    steps.push(QUIET_END);
  }
  steps.push(...listeners.filter(isSettling).map((step): Step => ({ ...step, name: 'finally' })));
  return { steps, needsAllArguments };
}

/** Whether the listeners can be one `then(success, failure)`, and after it at most one `finally`. */
function fitsPromise(listeners: readonly Step[], fate: Chain['fate'], script: Script): boolean {
  const settling = listeners.filter(isSettling);
  const others = listeners.filter((step) => !isSettling(step));
  const [final, secondFinal] = settling;
  const isOneOfEach =
    new Set(others.map(({ name }) => name)).size === others.length && !secondFinal;
  const isInOrder = !final || final === listeners.at(-1);
  const fits = (step: Step): boolean => {
    const [handler, second] = step.handlers;
    if (
      !handler ||
      second ||
      kindOf(handler, script) === 'nothing' ||
      mayBe('object', handler, script)
    ) {
      return false;
    }
    if (step === final && argumentsRead(handler, script) > 0) {
      return false;
    }
    // What follows would wait for a promise that the handler returns, and one that fails would be reported.
    const isFollowed = fate !== 'discarded' || (final !== undefined && step !== final);
    const result = returnsPromise(handler, script);
    return isFollowed ? result === 'no' : result !== 'surely';
  };
  return isOneOfEach && isInOrder && listeners.every(fits);
}
