// Converts every site of one script that can be converted, and lists the others.
import type { Conversion, Finding, Node, Script } from 'syngmod';
import { convertSite, type ConvertedSite } from './convert-site';
import { homeFor } from './helpers/home';
import type { HelperName, Naming } from './helpers/print';
import type { Plan } from './plan';
import { query } from './queries';
import { CANDIDATES, sitesIn, type Site } from './sites';
import { Unsafe } from './unsafe';

const NOTHING: Conversion<HelperName[]> = { edits: [], converted: [], left: [], warnings: [], needs: [] };

export function attempt(site: Site, script: Script, naming: Naming): ConvertedSite | Unsafe {
  try {
    return convertSite(site, script, naming);
  } catch (error) {
    if (error instanceof Unsafe) return error;
    throw error;
  }
}

export const placeOf = ({ call, callee }: Site): Node => call ?? callee;

/** What it needs are the helpers that it imports from the shared module. */
export function convertScript(script: Script, plan: Plan): Conversion<HelperName[]> {
  const sites = sitesIn(script, plan.modules).filter((site) => !script.isSkipped(placeOf(site)));
  if (sites.length === 0) return NOTHING;
  const { naming, isShared, shadowedGlobal, lacksAllHeaders, additionsFor } = homeFor(script, plan);
  const left: Finding[] = [];
  const leave = (site: Site, message: string): void => {
    left.push({ start: placeOf(site).start, end: placeOf(site).end, message });
  };
  const ready = new Map<Site, ConvertedSite>();
  for (const site of sites) {
    const result = attempt(site, script, naming);
    if (result instanceof Unsafe) leave(site, result.message);
    else if (lacksAllHeaders && result.xhrMembers.has('getAllResponseHeaders'))
      leave(
        site,
        'a handler uses getAllResponseHeaders, which the existing readReply lacks. Add it there and in noReply.',
      );
    else if (!shadowedGlobal) ready.set(site, result);
    else leave(site, `the helpers need the global ${shadowedGlobal}, which this file declares. Rename that.`);
  }

  // A refused site must leave no helper behind, so the others are rewritten again without it.
  while (ready.size > 0) {
    const replacements = [...ready.values()];
    const used = [...new Set(replacements.flatMap(({ helpers }) => [...helpers]))];
    const { edits, refused } = script.rewrite(query(CANDIDATES), replacements, additionsFor(used));
    if (refused.size === 0) {
      const warnings = replacements.flatMap((replacement) => replacement.warnings);
      return { edits, converted: replacements.map(({ node }) => node), left, warnings, needs: isShared ? used : [] };
    }
    for (const [site, { node }] of ready) {
      const reason = refused.get(node);
      if (reason !== undefined && ready.delete(site)) leave(site, reason);
    }
  }
  return { ...NOTHING, left };
}
