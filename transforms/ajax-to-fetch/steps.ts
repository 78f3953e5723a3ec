// Writes the promise chain that follows a `fetch(…)`: read the reply, then call the handlers in jQuery's order.
import type { Node } from 'syngmod';
import type { Chain, Link } from './chain';
import type { Draft } from './draft';
import { checkHandler, takesOneValue } from './handlers';
import type { HelperName } from './helpers/print';
import type { Request } from './request';
import type { Settings } from './settings';

export interface Step {
  readonly text: string;
  readonly handlers: readonly Node[];
  /** Those that stood above what it is made from. */
  readonly comments?: readonly Node[];
}

/** For each way of listening, its helper and the positions at which its handlers may get the xhr. */
const LISTENERS = {
  done: { helper: 'whenOk', xhrAt: [2] },
  fail: { helper: 'whenFailed', xhrAt: [0] },
  always: { helper: 'whenSettled', xhrAt: [0, 2] },
  complete: { helper: 'whenComplete', xhrAt: [0] },
} as const satisfies Record<string, { helper: HelperName; xhrAt: readonly number[] }>;

const isTransforming = ({ name }: Link): boolean => name === 'then' || name === 'catch';
const plain = (text: string): Step => ({ text, handlers: [] });

export function stepsOf({ values }: Settings, request: Request, { links, fate }: Chain, draft: Draft): Step[] {
  const { script } = draft;
  const context = values.get('context');
  const codeOf = (handlers: readonly Node[]): string[] => handlers.map((handler) => draft.code(handler));
  const listen = (name: keyof typeof LISTENERS, handlers: readonly Node[], hasContext: boolean): Step => {
    const { helper, xhrAt } = LISTENERS[name];
    for (const handler of handlers) checkHandler(handler, { xhrAt, hasContext, isTransforming: false }, script);
    return { text: `.then(${draft.call(helper, ...codeOf(handlers))})`, handlers };
  };
  const fromSetting = (key: string, name: keyof typeof LISTENERS): Step[] => {
    const handler = values.get(key);
    return handler
      ? [{ ...listen(name, [handler], context !== undefined), comments: draft.commentsAbove(handler) }]
      : [];
  };
  const follow = ({ name, handlers, comments }: Link, hasContext: boolean): Step => {
    if (name !== 'then' && name !== 'catch') return { ...listen(name, handlers, hasContext), comments };
    const operands = name === 'then' ? codeOf(handlers) : ['null', ...codeOf(handlers)];
    return { text: `.then(${draft.call('continueWith', ...operands)})`, handlers, comments };
  };

  // `then` waits a turn, so all that listens to the request itself comes before it, and `complete` last of those.
  const split = links.some(isTransforming) ? links.findIndex(isTransforming) : links.length;
  const [listeners, tail] = [links.slice(0, split), links.slice(split)];
  const inTail = (index: number): boolean => index === 0 && context !== undefined;
  for (const [index, { name, handlers }] of tail.entries()) {
    for (const [position, handler] of name === 'then' || name === 'catch' ? handlers.entries() : []) {
      const xhrAt = name === 'then' && position === 0 ? [2] : [0];
      checkHandler(handler, { xhrAt, hasContext: inTail(index), isTransforming: true }, script);
    }
  }
  const [success, error] = [fromSetting('success', 'done'), fromSetting('error', 'fail')];
  const isErrorFirst = (values.get('error')?.start ?? Infinity) < (values.get('success')?.start ?? 0);
  const steps = [
    plain(`.then(${readerOf(request, draft)}, ${draft.name('noReply')})`),
    ...(context ? [plain(`.then(${draft.call('withContext', draft.code(context))})`)] : []),
    ...(isErrorFirst ? [...error, ...success] : [...success, ...error]),
    ...listeners.map((link) => follow(link, context !== undefined)),
    ...fromSetting('complete', 'complete'),
  ];
  const isNative =
    fate !== 'adopted' &&
    tail.every((link) => isTransforming(link) && link.handlers.every((handler) => takesOneValue(handler, script)));
  const toData = (): Step => plain(`.then(${draft.name('dataOrThrow')})`);
  if (tail.length === 0 || !isNative)
    return [
      ...steps,
      ...tail.map((link, index) => follow(link, inTail(index))),
      ...(fate === 'awaited' ? [toData()] : []),
    ];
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
