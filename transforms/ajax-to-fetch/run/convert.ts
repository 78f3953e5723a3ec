// Converts every site of one script that can be converted, lists the others, and ports its hooks.
import { SyngError, type Conversion, type Finding, type Script } from 'syngmod';
import { CANDIDATES, placeOf, sitesIn, type Site } from '../calls/find';
import { Unsafe } from '../calls/unsafe';
import { isInJquery, isMinified } from '../code/libraries';
import { query } from '../code/queries';
import { homeFor, type Home } from '../helper/home';
import { hooksIn } from '../hooks/find';
import { portInsertion } from '../hooks/port';
import { convertSite, type ConvertedSite } from '../write/convert-call';
import type { Plan } from './plan';
import { isTemplate } from './surroundings';

/** How a script with converted calls gets the helper. */
export type Needs =
  { readonly path: string; readonly home: Home['kind']; readonly name: string } | undefined;

const NOTHING: Conversion<Needs> = {
  edits: [],
  converted: [],
  left: [],
  warnings: [],
  needs: undefined,
};

/** The sites that are the project's own, and that nothing asks to pass over. */
export function openSitesIn(script: Script, modules: readonly string[]): Site[] {
  const places = isMinified(script) ? [] : sitesIn(script, modules);
  return places.filter(
    (site) => !script.isSkipped(placeOf(site)) && !isInJquery(placeOf(site), script),
  );
}

export function convertScript(script: Script, plan: Plan): Conversion<Needs> {
  // The survey has listed the calls in such a part of a template.
  if (isTemplate(script.path) && !script.parses) {
    return NOTHING;
  }
  const conversion = convertSites(script, plan);
  return plan.portsHooks
    ? { ...conversion, edits: withPorts(conversion.edits, script) }
    : conversion;
}

/** A hook may stand in the handler of a call, so it is looked for after the calls are converted. */
function withPorts(edits: Conversion<Needs>['edits'], script: Script): Conversion<Needs>['edits'] {
  const all = script.withInsertions(edits, (edited) =>
    hooksIn(edited).flatMap(({ port }) =>
      typeof port === 'object' && !port.isDone ? [portInsertion(port, edited)] : [],
    ),
  );
  if (typeof all === 'string') {
    throw new SyngError(`its hooks cannot be ported: ${all}`);
  }
  return all;
}

function convertSites(script: Script, plan: Plan): Conversion<Needs> {
  const sites = openSitesIn(script, plan.modules);
  if (sites.length === 0) {
    return NOTHING;
  }
  const home = homeFor(script, plan);
  const left: Finding[] = [];
  const ready = new Map<Site, ConvertedSite>();
  const leave = (site: Site, message: string): void => {
    ready.delete(site);
    left.push({ start: placeOf(site).start, end: placeOf(site).end, message });
  };
  for (const site of sites) {
    const result = convertSite(site, script, home.names, plan.defaults);
    if (result instanceof Unsafe) {
      leave(site, result.message);
    } else if (home.objection) {
      leave(site, home.objection);
    } else if (script.refusesWarnings && result.warnings[0]) {
      leave(site, `${result.warnings[0].message} Without --strict, this is a warning.`);
    } else {
      ready.set(site, result);
    }
  }

  // A refused site must leave no import behind, so the others are rewritten again without it.
  while (ready.size > 0) {
    const all = [...ready.values()];
    const imports = home.importsFor?.(all.some(({ usesIgnoreFailure }) => usesIgnoreFailure)) ?? [];
    const replacements = all.flatMap((converted) => converted.replacements);
    const {
      edits,
      refused,
      warnings: ofMeaning,
    } = script.rewrite(query(CANDIDATES), replacements, { imports });
    if (refused.size > 0) {
      for (const [site, converted] of ready) {
        const reason = converted.replacements.map(({ node }) => refused.get(node)).find(Boolean);
        if (reason !== undefined) {
          leave(site, reason);
        }
      }
      continue;
    }
    const withHelper = home.insertionsIn ? script.withInsertions(edits, home.insertionsIn) : edits;
    if (typeof withHelper !== 'string') {
      const needs = { path: script.path, home: home.kind, name: home.names.apiFetch };
      const warnings = [...all.flatMap((converted) => converted.warnings), ...ofMeaning];
      return { edits: withHelper, converted: all.map(({ place }) => place), left, warnings, needs };
    }
    for (const site of ready.keys()) {
      leave(site, `the helper cannot go here: ${withHelper}. Use --option shared=PATH.`);
    }
  }
  return { ...NOTHING, left };
}
