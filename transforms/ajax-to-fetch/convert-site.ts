// From one call to the template that replaces it.
import type { Finding, Node, Replacement, Script } from 'syngmod';
import { chainOf } from './chain';
import { Draft } from './draft';
import { fetchCall } from './fetch-call';
import type { HelperName, Naming } from './helpers/print';
import { followReply } from './reply-trail';
import { requestOf } from './request';
import { settingsOf } from './settings';
import type { Site } from './sites';
import { stepsOf, type Step } from './steps';
import { Unsafe } from './unsafe';

export interface ConvertedSite extends Replacement {
  readonly helpers: ReadonlySet<HelperName>;
  /** What the code in sight reads of the xhr. */
  readonly xhrMembers: ReadonlySet<string>;
  readonly warnings: readonly Finding[];
}

const LINE_WIDTH = 100;

/** Throws `Unsafe` for a site that has to stay. */
export function convertSite({ api, isSure, call }: Site, script: Script, naming: Naming): ConvertedSite {
  if (!isSure)
    throw new Unsafe('it may be called on something other than jQuery', 'Call it on jQuery itself, and run this again');
  if (!call) throw new Unsafe(`${api} is used as a value, not called`, 'Call it directly, and run this again');
  if (call.optional || ('optional' in call.callee && call.callee.optional))
    throw new Unsafe('it is called only if jQuery is there', 'Remove the ?. and run this again');
  const settings = settingsOf(api, call, script);
  const request = requestOf(settings, script);
  const chain = chainOf(call, script);
  const shadowed = ['fetch', ...(request.url ? [] : ['location'])].find((name) => script.lookUp(name, call));
  if (shadowed) throw new Unsafe(`${shadowed} is another variable here`, 'Rename that, and run this again');

  const xhrMembers = followReply(call, settings, chain, script);
  const draft = new Draft(script, naming);
  const steps = stepsOf(settings, request, chain, draft);
  const widthOf = (template: string): number =>
    script.indentOf(call).length +
    template.replace(/\$<(\w+)>/g, (hole, name: string) => {
      const filling = draft.captures[name];
      const code = filling ? script.textOf('listOf' in filling ? filling.listOf : filling) : hole;
      return code.includes('\n') ? ' '.repeat(LINE_WIDTH) : code;
    }).length;
  const flat = fetchCall(request, draft, false);
  const rest = joinedSteps(steps, call, draft);
  const opening = rest.split('\n', 1)[0]?.replace(/\$<.*/, '') ?? '';
  const head = widthOf(flat + opening) > LINE_WIDTH ? fetchCall(request, draft, true) : flat;
  const template = chain.fate === 'adopted' ? draft.call('withAllValues', head + rest) : head + rest;
  draft.checkOrder(template);
  const { captures, helpers } = draft;
  return {
    node: chain.whole,
    template,
    captures,
    helpers,
    xhrMembers,
    warnings: undecidedWarning(settings.undecided, script),
  };
}

/**
 * Each step has a line of its own, unless that would move the lines of a handler:
 * those keep their indentation, so that the diff does not touch them.
 */
function joinedSteps(steps: readonly Step[], call: Node, draft: Draft): string {
  const { script } = draft;
  const base = script.indentOf(call);
  const depthOf = ({ handlers }: Step): string | undefined => {
    const tall = handlers.find((handler) => script.textOf(handler).includes('\n'));
    const indent = tall && script.indentOf(tall);
    return indent?.startsWith(base) ? indent.slice(base.length) : undefined;
  };
  const depths = steps.map(depthOf);
  let current = '';
  return steps
    .map(({ text, comments = [] }, index) => {
      const next = depths.slice(index).find((depth) => depth !== undefined);
      const last = depths.findLast((depth) => depth !== undefined);
      const depth = next ?? last ?? script.style.indent;
      const staysOnLine = depth === '' && current === '' && comments.length === 0;
      current = depth;
      return staysOnLine ? text : `\n${draft.commented(comments, text)}`.replaceAll('\n', `\n${depth}`);
    })
    .join('');
}

function undecidedWarning(argument: Node | undefined, script: Script): Finding[] {
  if (!argument) return [];
  const message = `${script.textOf(argument)} may be the data or the callback, so the new code takes it as either. Remove the use that does not apply.`;
  return [{ start: argument.start, end: argument.end, message }];
}
