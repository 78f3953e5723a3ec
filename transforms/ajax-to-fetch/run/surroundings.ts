// What lies around the scripts: packages that install a hook, and the parts of templates that no parser reads.
import path from 'node:path';
import { isPage, isServerTemplate, type MigrationOptions, type Script, type Survey } from 'syngmod';
import { isCall, lastName } from '../code/nodes';
import { query } from '../code/queries';
import { hookAt, obstaclesAmong, portsAmong, type Hook } from '../hooks/policy';
import type { Facts } from './plan';

/** These packages give every request to the page's own origin the Rails CSRF token. */
const RAILS_PACKAGE = String.raw`(?:@rails\/ujs|rails-ujs|jquery[-_]ujs|jquery-rails)`;
/** It looks ahead for the name first, so that it looks behind only at a few places. */
const railsAfter = (before: string, after = '[^\\w-]|$'): RegExp =>
  new RegExp(`(?=${RAILS_PACKAGE})(?<=${before})${RAILS_PACKAGE}(?=${after})`, 'gm');
const RAILS_IN = {
  dependencies: railsAfter(String.raw`"\w*[dD]ependencies"\s*:\s*\{[^{}]*"`),
  gems: railsAfter(String.raw`^[ \t]*gem[ \t(]+["']`),
  directives: railsAfter(String.raw`^[ \t]*(?:\/\/|\/?\*)=[ \t]*require[ \t]+["']?`),
  markup: railsAfter(String.raw`(?:<script[^>]+src=|javascript_include_tag)[^>\n]*`, '\\W'),
};

const EVENT = 'ajax(?:Start|Stop|Send|Success|Error|Complete)';
const JQUERY_API = String.raw`(?<![\w$])(?:\$|jQuery)\s*\.\s*(?:ajax|get|post|getJSON)`;
/** A server's own code and a page's prose have these words too, so only the shapes of JavaScript count. */
const HOOK_IN_TEXT = new RegExp(
  [
    String.raw`(?<=\.)(?:ajaxSetup|ajaxPrefilter|ajaxTransport|${EVENT})(?=\s*\()`,
    String.raw`(?=ajax)(?<=\.(?:on|one|bind|live)\(\s*(?:\{\s*|\\?["'][\w. ]*))\b${EVENT}\b`,
    String.raw`(?<=\.)ajaxSettings(?=[\w.[\]"'\\-]*\s*=[^=]|\s*,\s*\{)`,
    String.raw`${JQUERY_API}(?=\s*=[^=])`,
  ].join('|'),
  'g',
);
const CALL_IN_TEXT = new RegExp(String.raw`${JQUERY_API}(?=\s*\()`, 'g');
/** Code that a page only shows, and a script element that is commented out. */
const IDLE_CODE =
  /<(pre|code)\b[^>]*>[^<]*(?:<(?!\/?(?:script|\1)\b)[^<]*)*<\/\1>|<!--\s*<script\b[^]*?-->/gi;

const UNREAD_CALL =
  'it is in a part of a template that cannot be read as a script. Convert it by hand.';

export const isTemplate = (file: string): boolean => isServerTemplate(file) || isPage(file);

export const isSurrounding = (file: string): boolean =>
  isTemplate(file) || ['package.json', 'Gemfile'].includes(path.basename(file));

function found(pattern: RegExp, text: string): { name: string; start: number; end: number }[] {
  return [...text.matchAll(pattern)].map(({ 0: name, index }) => ({
    name,
    start: index,
    end: index + name.length,
  }));
}

const railsHooks = (pattern: RegExp, text: string): Hook[] =>
  /ujs|jquery-rails/.test(text)
    ? found(pattern, text).map((place) => railsHookAt(place, place.name))
    : [];

export function railsHookAt(place: { start: number; end: number }, name: string): Hook {
  return { ...hookAt(place, `The CSRF prefilter of ${name}`), port: 'rails' };
}

/** The Rails packages that a script loads: by an import, a `require` or a Sprockets directive. */
export function railsHooksIn(script: Script): Hook[] {
  const names = script.find(query(`(str /^${RAILS_PACKAGE}(\\/|$)/)`)).filter(({ node }) => {
    const parent = script.parent(node);
    const taker = parent?.type === 'ArrayExpression' ? script.parent(parent) : parent;
    const isLoader = isCall(taker) && /^(require|define)$/.test(lastName(taker.callee) ?? '');
    return isLoader || taker?.type === 'ImportDeclaration' || taker?.type === 'ImportExpression';
  });
  const imported = names.map(({ node }) => railsHookAt(node, script.textOf(node).slice(1, -1)));
  return [...railsHooks(RAILS_IN.directives, script.text), ...imported];
}

function hooksInText(file: string, text: string): Hook[] {
  if (!isTemplate(file)) {
    return railsHooks(file.endsWith('Gemfile') ? RAILS_IN.gems : RAILS_IN.dependencies, text);
  }
  const written = /ajax|\.(get|post)/.test(text) ? found(HOOK_IN_TEXT, text) : [];
  return [
    ...written.map((place) => hookAt(place, place.name)),
    ...railsHooks(RAILS_IN.markup, text),
  ];
}

export function surveySurrounding(
  file: { path: string; text: string },
  options: MigrationOptions,
): Survey<Facts> | undefined {
  const text = file.text.replace(IDLE_CODE, (shown) => ' '.repeat(shown.length));
  const hooks = hooksInText(file.path, text);
  const calls = isTemplate(file.path) ? found(CALL_IN_TEXT, text) : [];
  const features = [
    ...portsAmong(hooks, options).features,
    ...(/\.js\.erb$/i.test(file.path) ? (['scripts'] as const) : []),
  ];
  if (hooks.length + calls.length + features.length === 0) {
    return undefined;
  }
  return {
    facts: { path: file.path, names: [], features },
    hasWork: false,
    obstacles: obstaclesAmong(hooks, options),
    left: calls.map((place) => ({ ...place, message: UNREAD_CALL })),
  };
}
