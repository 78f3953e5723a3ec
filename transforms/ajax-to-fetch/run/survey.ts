// The first look at a script, before anything is converted anywhere.
import type { MigrationOptions, Node, Script, Survey } from 'syngmod';
import { mayHaveSites, placeOf, sitesIn } from '../calls/find';
import { Unsafe } from '../calls/unsafe';
import { globalName } from '../code/jquery';
import { copiesOfJquery, isMinified } from '../code/libraries';
import { query } from '../code/queries';
import { MODULE_HEADER, SHARED_HEADER } from '../helper/files';
import { loadingOf } from '../helper/home';
import { helperIn } from '../helper/print';
import { hooksIn, mayHaveHooks, suspectedHooks } from '../hooks/find';
import { obstaclesAmong, portsAmong } from '../hooks/policy';
import { convertSite } from '../write/convert-call';
import { openSitesIn } from './convert';
import { helperWordsIn, type Facts, type User } from './plan';
import { isTemplate } from './surroundings';

const ANY_NAMES = { apiFetch: 'apiFetch', ignoreFailure: 'ignoreFailure' };
const NOT_NAMED = 'it is in a template that no path names outright. Name the file to convert it.';

export function surveyScript(script: Script, options: MigrationOptions): Survey<Facts> | undefined {
  const { text, path } = script;
  const words = helperWordsIn(text, options);
  const [helper, isHelpersModule] = [helperIn(text), text.includes(MODULE_HEADER)];
  if (!mayHaveHooks(text) && words.length === 0 && !helper && !isHelpersModule) {
    return undefined;
  }
  if (!script.parses) {
    // A template is searched as text instead. For any other file, the conversion will report why it does not parse.
    const isReported = !isTemplate(path);
    const obstacles = isReported ? obstaclesAmong(suspectedHooks(text), options) : [];
    return {
      facts: { path, names: words, features: [] },
      hasWork: isReported && mayHaveSites(text),
      obstacles,
    };
  }

  const modules = options['from'] ?? [];
  const sites = openSitesIn(script, modules);
  const toConvert = script.isOnlySurveyed ? [] : sites;
  const isUser = toConvert.some(
    (site) => !(convertSite(site, script, ANY_NAMES, []) instanceof Unsafe),
  );
  const hooks = hooksIn(script);
  const ports = portsAmong(hooks, options);
  const facts: Facts = {
    path,
    names: isHelpersModule ? [] : words.filter((word) => usesName(word, script, sites.length > 0)),
    ...ports,
    helper,
    isHelpersModule,
    isSharedScript: text.includes(SHARED_HEADER),
    library: libraryOf(script, modules),
    user: isUser ? userOf(script) : undefined,
  };
  return {
    facts,
    hasWork: toConvert.length > 0 || ports.features.includes('ported'),
    obstacles: obstaclesAmong(hooks, options),
    left: script.isOnlySurveyed
      ? sites.map((site) => ({
          start: placeOf(site).start,
          end: placeOf(site).end,
          message: NOT_NAMED,
        }))
      : [],
  };
}

function libraryOf(script: Script, modules: readonly string[]): Facts['library'] {
  if (copiesOfJquery(script).length > 0) {
    return 'jquery';
  }
  return isMinified(script) && sitesIn(script, modules).length > 0 ? 'minified' : undefined;
}

function userOf(script: Script): User {
  const { path, isTypeScript, style } = script;
  const importsWithExtension = script.find(query('(import /^\\..*\\.[mc]?js$/)')).length > 0;
  return { path, loading: loadingOf(script), isTypeScript, style, importsWithExtension };
}

/** Whether it is a global or a top-level name. Beside calls to convert, a local variable counts too. */
function usesName(name: string, script: Script, hasSites: boolean): boolean {
  const isUse = (node: Node): boolean => {
    const parent = script.parent(node);
    if (parent?.type === 'MemberExpression' && parent.property === node && !parent.computed) {
      return globalName(parent, script) === name;
    }
    const binding = script.bindingOf(node);
    const isKey = parent !== undefined && 'key' in parent && parent.key === node;
    // What the project's own module exports is counted there.
    const isPassedOn = script.importOf(node)?.module.startsWith('.') === true;
    return binding ? !isPassedOn && (hasSites || binding.isTopLevel) : !isKey;
  };
  const spelled = JSON.stringify(name);
  const isWindowKey = script.find(query(`(mem ${spelled} (global window))`)).length > 0;
  return isWindowKey || script.find(query(`(id ${spelled})`)).some(({ node }) => isUse(node));
}
