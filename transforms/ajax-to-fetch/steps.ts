// Writes the promise chain that follows a `fetch(…)`: read the reply, then call the handlers in jQuery's order.
import type { Node } from 'syngmod';
import { isTransforming, type Chain, type Link } from './chain';
import type { Draft } from './draft';
import { takesOneValue } from './handlers';
import type { HelperName } from './helpers/print';
import type { Request } from './request';
import type { Settings } from './settings';

export interface Step {
  readonly text: string;
  readonly handlers: readonly Node[];
  /** Those of what it is made from. */
  readonly comments?: readonly Node[];
}

/** For each way of listening, its helper. */
const LISTENERS = {
  done: 'whenOk',
  fail: 'whenFailed',
  always: 'whenSettled',
  complete: 'whenComplete',
} as const satisfies Record<string, HelperName>;

const plain = (text: string, comments: readonly Node[] = []): Step => ({ text, handlers: [], comments });

export function stepsOf(
  { values, undecided }: Settings,
  request: Request,
  { links, fate }: Chain,
  draft: Draft,
): Step[] {
  const { script } = draft;
  const context = values.get('context');
  const codeOf = (handlers: readonly Node[]): string[] => handlers.map((handler) => draft.code(handler));
  const commentsOn = (value: Node | undefined): Node[] => [
    ...draft.commentsAbove(value),
    ...draft.commentsBeside(value),
  ];
  const listen = (name: keyof typeof LISTENERS, handlers: readonly Node[]): Step => ({
    text: `.then(${draft.call(LISTENERS[name], ...codeOf(handlers))})`,
    handlers,
  });
  const fromSetting = (key: string, name: keyof typeof LISTENERS, alternative?: Node): Step[] => {
    const handlers = [alternative, values.get(key)].filter((handler) => handler !== undefined);
    return handlers.length > 0 ? [{ ...listen(name, handlers), comments: commentsOn(values.get(key)) }] : [];
  };
  const follow = ({ name, handlers, comments }: Link): Step => {
    if (name !== 'then' && name !== 'catch') return { ...listen(name, handlers), comments };
    const operands = name === 'then' ? codeOf(handlers) : ['null', ...codeOf(handlers)];
    return { text: `.then(${draft.call('continueWith', ...operands)})`, handlers, comments };
  };

  // `then` waits a turn, so all that listens to the request itself comes before it, and `complete` last of those.
  const split = links.some(isTransforming) ? links.findIndex(isTransforming) : links.length;
  const [listeners, tail] = [links.slice(0, split), links.slice(split)];
  const [success, error] = [fromSetting('success', 'done', undecided), fromSetting('error', 'fail')];
  const isErrorFirst = (values.get('error')?.start ?? Infinity) < (values.get('success')?.start ?? 0);
  const steps = [
    plain(`.then(${readerOf(request, draft)}, ${draft.name('noReply')})`, commentsOn(values.get('dataType'))),
    ...(context ? [plain(`.then(${draft.call('withContext', draft.code(context))})`, commentsOn(context))] : []),
    ...(isErrorFirst ? [...error, ...success] : [...success, ...error]),
    ...listeners.map(follow),
    ...fromSetting('complete', 'complete'),
  ];
  const isNative =
    fate !== 'adopted' &&
    tail.every((link) => isTransforming(link) && link.handlers.every((handler) => takesOneValue(handler, script)));
  const toData = (): Step => plain(`.then(${draft.name('dataOrThrow')})`);
  if (tail.length === 0 || !isNative) return [...steps, ...tail.map(follow), ...(fate === 'awaited' ? [toData()] : [])];
  return [
    ...steps,
    toData(),
    ...tail.map((link) => ({ ...link, text: `.${link.name}(${codeOf(link.handlers).join(', ')})` })),
    ...(fate === 'discarded' ? [plain(`.catch(${draft.name('ignoreFailure')})`)] : []),
  ];
}

function readerOf({ dataType, method, dataPlace }: Request, draft: Draft): string {
  const type = dataType && draft.string(dataType);
  // A response does not tell that it answers a HEAD.
  if (method === 'HEAD') return draft.call('readReply', type ?? 'undefined', draft.string(method));
  if (dataPlace !== 'either' || typeof method === 'string') return draft.call('readReply', type);
  return draft.call('readReply', type ?? 'undefined', draft.code(method));
}
