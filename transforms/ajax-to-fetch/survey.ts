// The first look at a script, before anything is converted anywhere.
import type { MigrationOptions, Script, Survey } from 'syngmod';
import { attempt, placeOf } from './convert-script';
import { HELPER_NAMES, helpersDeclaredIn, helpersMentionedIn } from './helpers/print';
import { hooksIn, mayHaveHooks, suspectedHooks } from './hooks';
import { loadingOf } from './loading';
import { MODULE_HEADER, type Facts, type User } from './plan';
import { query } from './queries';
import { mayHaveSites, sitesIn } from './sites';
import { Unsafe } from './unsafe';

export function surveyScript(script: Script, options: MigrationOptions): Survey<Facts> | undefined {
  const { text, path } = script;
  if (!mayHaveSites(text) && !mayHaveHooks(text) && helpersMentionedIn(text).length === 0) return undefined;
  const minds = !options['globalHooks']?.includes('ignore');
  const facts: Facts = { path, isHelpersModule: text.includes(MODULE_HEADER), globals: [], user: undefined };
  // The conversion will report why it does not parse.
  if (!script.parses) return { facts, hasWork: mayHaveSites(text), obstacles: minds ? suspectedHooks(text) : [] };

  const sites = sitesIn(script, options['from'] ?? []).filter((site) => !script.isSkipped(placeOf(site)));
  const isUser = sites.some((site) => !(attempt(site, script, String) instanceof Unsafe));
  return {
    facts: { ...facts, globals: globalsOf(script), user: isUser ? userOf(script) : undefined },
    hasWork: sites.length > 0,
    obstacles: minds ? hooksIn(script) : [],
  };
}

function userOf(script: Script): User {
  const { isTypeScript, style } = script;
  const importsWithExtension = script.find(query('(import /^\\..*\\.[mc]?js$/)')).length > 0;
  return { loading: loadingOf(script), isTypeScript, style, importsWithExtension };
}

/** Helpers in a classic script are globals, and must not replace another script's. */
function globalsOf(script: Script): string[] {
  const ours = new Set(helpersDeclaredIn(script.text).values());
  const names = HELPER_NAMES.filter((name) => script.text.includes(name) && !ours.has(name));
  const isGlobal = (name: string): boolean =>
    (loadingOf(script) === 'classic' && script.lookUp(name, script.program) !== undefined) ||
    script.find(query(`(:or (global ${name}) (mem ${name} window))`)).length > 0;
  return names.filter(isGlobal);
}
