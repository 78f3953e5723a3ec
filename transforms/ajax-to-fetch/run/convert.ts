// Converts the calls of one script that can be converted, lists the others, and ports its hooks.
import {
  type Conversion,
  type Finding,
  type Insertion,
  type Rewritten,
  type Script,
  SyngError,
} from 'syngmod';
import { type AjaxCall, CANDIDATES, ownAjaxCallsIn, placeOf } from '../calls/find';
import { Unsafe } from '../calls/unsafe';
import { findingAt } from '../code/nodes';
import { query } from '../code/queries';
import { isTemplate } from '../code/text';
import { type Home, homeFor } from '../helper/home';
import { hooksIn } from '../hooks/find';
import { portInsertion } from '../hooks/port';
import { convertCall, type ConvertedCall } from '../write/convert-call';
import type { Plan } from './plan';

/** How a script with converted calls gets the helper. */
export interface HelperUse {
  readonly path: string;
  readonly home: Home['kind'];
  /** What the script calls `apiFetch`. */
  readonly name: string;
}

export type Needs = HelperUse | undefined;

type Edits = Conversion<Needs>['edits'];

const NOTHING: Conversion<Needs> = {
  edits: [],
  converted: [],
  left: [],
  warnings: [],
  needs: undefined,
};

export function convertScript(script: Script, plan: Plan): Conversion<Needs> {
  // The survey has listed the calls in such a part of a template.
  if (isTemplate(script.path) && !script.parses) {
    return NOTHING;
  }
  const conversion = convertCalls(script, plan);
  if (!plan.portsHooks) {
    return conversion;
  }
  return { ...conversion, edits: withPorts(conversion.edits, script) };
}

function portInsertionsIn(script: Script): Insertion[] {
  return hooksIn(script).flatMap(({ port }) => {
    const needsCode = port !== undefined && port !== 'rails' && !port.isDone;
    return needsCode ? [portInsertion(port, script)] : [];
  });
}

/** A hook may stand in the handler of a call, so it is looked for after the calls are converted. */
function withPorts(edits: Edits, script: Script): Edits {
  const editsOrReason = script.withInsertions(edits, portInsertionsIn);
  if (typeof editsOrReason === 'string') {
    throw new SyngError(`its hooks cannot be ported: ${editsOrReason}`);
  }
  return editsOrReason;
}

/** Gives the reason instead, for a call that has to stay. */
function convertOrRefuse(
  ajaxCall: AjaxCall,
  script: Script,
  home: Home,
  plan: Plan,
): ConvertedCall | string {
  const result = convertCall(ajaxCall, script, home.names, plan.defaults);
  if (result instanceof Unsafe) {
    return result.message;
  }
  if (home.objection) {
    return home.objection;
  }
  const [warning] = result.warnings;
  if (warning && script.refusesWarnings) {
    return `${warning.message} Without --strict, this is a warning.`;
  }
  return result;
}

function rewriteCalls(calls: readonly ConvertedCall[], script: Script, home: Home): Rewritten {
  const usesIgnoreFailure = calls.some((call) => call.usesIgnoreFailure);
  const imports = home.importsFor?.(usesIgnoreFailure) ?? [];
  const replacements = calls.flatMap((call) => call.replacements);
  return script.rewrite(query(CANDIDATES), replacements, { imports });
}

function convertCalls(script: Script, plan: Plan): Conversion<Needs> {
  const ajaxCalls = ownAjaxCallsIn(script, plan.modules);
  if (ajaxCalls.length === 0) {
    return NOTHING;
  }
  const home = homeFor(script, plan);
  const left: Finding[] = [];
  const ready = new Map<AjaxCall, ConvertedCall>();
  const leave = (ajaxCall: AjaxCall, reason: string): void => {
    ready.delete(ajaxCall);
    left.push(findingAt(placeOf(ajaxCall), reason));
  };
  for (const ajaxCall of ajaxCalls) {
    const result = convertOrRefuse(ajaxCall, script, home, plan);
    if (typeof result === 'string') {
      leave(ajaxCall, result);
    } else {
      ready.set(ajaxCall, result);
    }
  }

  // A refused call must leave no import behind, so the others are rewritten again without it.
  while (ready.size > 0) {
    const calls = [...ready.values()];
    const rewritten = rewriteCalls(calls, script, home);
    if (rewritten.refused.size > 0) {
      for (const [ajaxCall, { replacements }] of ready) {
        const reason = replacements.map(({ node }) => rewritten.refused.get(node)).find(Boolean);
        if (reason !== undefined) {
          leave(ajaxCall, reason);
        }
      }
      continue;
    }
    const editsOrReason = home.insertionsIn
      ? script.withInsertions(rewritten.edits, home.insertionsIn)
      : rewritten.edits;
    if (typeof editsOrReason === 'string') {
      for (const ajaxCall of ready.keys()) {
        leave(ajaxCall, `the helper cannot go here: ${editsOrReason}. Use --option shared=PATH.`);
      }
      break;
    }
    return {
      edits: editsOrReason,
      converted: calls.map(({ place }) => place),
      left,
      warnings: [...calls.flatMap(({ warnings }) => warnings), ...rewritten.warnings],
      needs: { path: script.path, home: home.kind, name: home.names.apiFetch },
    };
  }
  return { ...NOTHING, left };
}
