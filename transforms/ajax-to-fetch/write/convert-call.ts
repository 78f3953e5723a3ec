// From one call to the templates that replace it.
import type { Finding, Node, Replacement, Script } from 'syngmod';
import { checkAbortHandlers, type AbortHolder } from '../calls/aborted';
import { chainOf } from '../calls/chain';
import type { Site } from '../calls/find';
import { followReply } from '../calls/reply-trail';
import { requestOf, type Request } from '../calls/request';
import { settingsOf, type Settings } from '../calls/settings';
import { Unsafe } from '../calls/unsafe';
import { isFunction } from '../code/nodes';
import type { Names } from '../helper/print';
import { Draft } from './draft';
import { chainText, headText } from './layout';
import { RequestCode } from './request-code';
import { listenersOf, stepsOf, type Steps } from './steps';

export interface ConvertedSite {
  /** The call with its chain. */
  readonly place: Node;
  readonly replacements: readonly Replacement[];
  readonly usesIgnoreFailure: boolean;
  readonly warnings: readonly Finding[];
}

/** Gives the reason, for a site that has to stay. `defaults` are the settings that a ported `ajaxSetup` gives. */
export function convertSite(
  site: Site,
  script: Script,
  names: Names,
  defaults: readonly string[],
): ConvertedSite | Unsafe {
  try {
    return convert(site, script, names, defaults);
  } catch (error) {
    if (error instanceof Unsafe) {
      return error;
    }
    throw error;
  }
}

function convert(
  { api, isSure, call }: Site,
  script: Script,
  names: Names,
  defaults: readonly string[],
): ConvertedSite {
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
  const settings = settingsOf(api, call, defaults, script);
  const request = requestOf(settings, defaults, script);
  const chain = chainOf(call, script);
  const { holder } = chain;
  followReply(call, settings, chain, script);
  const draft = new Draft(script);
  const listeners = listenersOf(settings, chain, draft);
  if (holder) {
    const failureHandlers = listeners.flatMap(({ name, handlers }) =>
      name === 'done' ? [] : handlers,
    );
    checkAbortHandlers(holder, failureHandlers, script);
  }

  const plan = stepsOf(listeners, settings, chain, script);
  const extras = [
    ...(holder ? [`signal: ${draft.repeated(holder.target)}.signal`] : []),
    ...(plan.needsAllArguments ? ['allArguments: true'] : []),
  ];
  const rest = chainText(plan.steps, names.ignoreFailure, call, draft);
  const head = headText(
    names.apiFetch,
    new RequestCode(settings, request, draft, defaults, extras),
    rest,
    call,
    draft,
  );
  const template = holder ? withController(holder, head + rest, draft) : head + rest;
  draft.checkOrder(template);

  const looseEnds = plan.needsAllArguments ? [] : chain.looseEnds;
  const quietEnd = `$<chain>.catch(${names.ignoreFailure})`;
  return {
    place: chain.whole,
    replacements: [
      { node: holder?.statement ?? chain.whole, template, captures: draft.captures },
      ...looseEnds.map((node) => ({ node, template: quietEnd, captures: { chain: node } })),
      ...idleParameters(plan).map((node) => ({ node, template: '', captures: {} })),
    ],
    usesIgnoreFailure: looseEnds.length > 0 || plan.steps.some(({ isQuiet }) => isQuiet),
    warnings: warningsFor(settings, request, script),
  };
}

function withController({ statement, target }: AbortHolder, request: string, draft: Draft): string {
  const keyword = statement.type === 'VariableDeclaration' ? `${statement.kind} ` : '';
  const end = draft.script.style.semicolons ? ';' : '';
  return `${keyword}${draft.repeated(target)} = new AbortController()${end}\n${request}${end}`;
}

/** The `textStatus` and `xhr` that a handler declares, does not use, and will no longer get. */
function idleParameters({ steps, needsAllArguments }: Steps): Node[] {
  return steps.flatMap((step) => {
    const given = step.name === 'finally' ? 0 : 1;
    const owners = needsAllArguments && given > 0 ? [] : step.handlers.filter(isFunction);
    return owners.flatMap((owner) => owner.params.slice(given));
  });
}

function warningsFor({ undecided }: Settings, { ignored }: Request, script: Script): Finding[] {
  const warningAt = ({ start, end }: Node, message: string): Finding => ({ start, end, message });
  const warnings = [...ignored].map(([key, value]) =>
    warningAt(
      script.parent(value) ?? value,
      `jQuery ignores the setting ${key}, so it is dropped. Is it misspelled?`,
    ),
  );
  if (undecided) {
    const doubt = `${script.textOf(undecided)} may be the data or the callback, so the new code takes it as either`;
    warnings.push(warningAt(undecided, `${doubt}. Remove the use that does not apply.`));
  }
  return warnings;
}
