// Surveys what lies around the scripts: lists of packages, which may install a hook, and the parts
// of templates that no parser reads.
import path from 'node:path';
import type { MigrationOptions, Survey } from 'syngmod';
import { findingAt } from '../code/nodes';
import { isTemplate, wordsMatching } from '../code/text';
import { type Hook, hookAt, obstaclesAmong, portsAmong } from '../hooks/policy';
import { railsHooksInText } from '../hooks/rails';
import type { Facts } from './facts';

const EVENT = 'ajax(?:Start|Stop|Send|Success|Error|Complete)';
const JQUERY_API = String.raw`(?<![\w$])(?:\$|jQuery)\s*\.\s*(?:ajax|get|post|getJSON)`;
/** A server's code and a page's prose have these words too, so only shapes of JavaScript count. */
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

export function isSurrounding(file: string): boolean {
  return isTemplate(file) || ['package.json', 'Gemfile'].includes(path.basename(file));
}

function hooksInText(file: string, text: string): Hook[] {
  if (!isTemplate(file)) {
    return railsHooksInText(file.endsWith('Gemfile') ? 'gems' : 'dependencies', text);
  }
  const words = /ajax|\.(get|post)/.test(text) ? wordsMatching(HOOK_IN_TEXT, text) : [];
  return [...words.map((word) => hookAt(word, word.text)), ...railsHooksInText('markup', text)];
}

export function surveySurrounding(
  file: { path: string; text: string },
  options: MigrationOptions,
): Survey<Facts> | undefined {
  // Blanks of the same length keep the offsets right.
  const text = file.text.replace(IDLE_CODE, (shown) => ' '.repeat(shown.length));
  const hooks = hooksInText(file.path, text);
  const calls = isTemplate(file.path) ? wordsMatching(CALL_IN_TEXT, text) : [];
  const { features } = portsAmong(hooks, options);
  // A `.js.erb` view is a reply that jQuery runs as a script.
  if (/\.js\.erb$/i.test(file.path)) {
    features.push('scripts');
  }
  if (hooks.length + calls.length + features.length === 0) {
    return undefined;
  }
  return {
    facts: { path: file.path, names: [], features },
    hasWork: false,
    obstacles: obstaclesAmong(hooks, options),
    left: calls.map((call) => findingAt(call, UNREAD_CALL)),
  };
}
