// Finds the Rails packages that give every request to the page's own origin the CSRF token.
import type { Node, Script } from 'syngmod';
import { isCall, lastName, type TextRange } from '../code/nodes';
import { search } from '../code/queries';
import { wordsMatching } from '../code/text';
import { type Hook, hookAt } from './policy';

const RAILS_PACKAGE = String.raw`(?:@rails\/ujs|rails-ujs|jquery[-_]ujs|jquery-rails)`;

/** The pattern looks ahead for the name first, so that it looks behind only at a few places. */
function packageBetween(before: string, after = '[^\\w-]|$'): RegExp {
  return new RegExp(`(?=${RAILS_PACKAGE})(?<=${before})${RAILS_PACKAGE}(?=${after})`, 'gm');
}

const PACKAGE_IN = {
  dependencies: packageBetween(String.raw`"\w*[dD]ependencies"\s*:\s*\{[^{}]*"`),
  gems: packageBetween(String.raw`^[ \t]*gem[ \t(]+["']`),
  directives: packageBetween(String.raw`^[ \t]*(?:\/\/|\/?\*)=[ \t]*require[ \t]+["']?`),
  markup: packageBetween(String.raw`(?:<script[^>]+src=|javascript_include_tag)[^>\n]*`, '\\W'),
};

export function mayMentionRails(text: string): boolean {
  return /ujs|jquery-rails/.test(text);
}

export function railsHookAt(place: TextRange, name: string): Hook {
  return { ...hookAt(place, `The CSRF prefilter of ${name}`), port: 'rails' };
}

export function railsHooksInText(where: keyof typeof PACKAGE_IN, text: string): Hook[] {
  if (!mayMentionRails(text)) {
    return [];
  }
  return wordsMatching(PACKAGE_IN[where], text).map((word) => railsHookAt(word, word.text));
}

/** Whether the string names a module in an import, a `require` or a `define`. */
function isLoaded(specifier: Node, script: Script): boolean {
  const parent = script.parent(specifier);
  const taker = parent?.type === 'ArrayExpression' ? script.parent(parent) : parent;
  if (isCall(taker)) {
    return /^(require|define)$/.test(lastName(taker.callee) ?? '');
  }
  return taker?.type === 'ImportDeclaration' || taker?.type === 'ImportExpression';
}

/** The Rails packages that a script loads, as a module or by a Sprockets directive. */
export function railsHooksIn(script: Script): Hook[] {
  const strings = search(`(str /^${RAILS_PACKAGE}(\\/|$)/)`, script);
  const specifiers = strings.filter(({ node }) => isLoaded(node, script));
  const imported = specifiers.map(({ node }) =>
    railsHookAt(node, script.textOf(node).slice(1, -1)),
  );
  return [...railsHooksInText('directives', script.text), ...imported];
}
