// Writes out the helpers that are in use, in the style of the file that they go into.
import type { CodeStyle } from 'syngmod';
import type { Helper } from './helper';
import { HELPER_TYPES, REPLY_HELPERS } from './reply';
import { REQUEST_HELPERS } from './request';

const HELPERS = { ...HELPER_TYPES, ...REQUEST_HELPERS, ...REPLY_HELPERS } satisfies Record<string, Helper>;

export type HelperName = keyof typeof HELPERS;
export type Naming = (helper: HelperName) => string;

export const HELPER_NAMES = Object.keys(HELPERS) as HelperName[];
const ANY_HELPER = new RegExp(`\\b(${HELPER_NAMES.join('|')})\\b`, 'g');

/** The globals that helpers use. A file that declares one cannot hold them. */
export const HELPER_GLOBALS: readonly string[] =
  'document location setTimeout console AbortSignal TextDecoder Uint8Array DOMParser Object Array String Number Symbol Date Math JSON Error Promise encodeURIComponent'.split(
    ' ',
  );

export const helpersMentionedIn = (text: string): HelperName[] => [...new Set(text.match(ANY_HELPER))] as HelperName[];

function codeOf(helper: HelperName, isTypeScript: boolean): string {
  return HELPERS[helper].code.trim().replace(/«(.*?)»/g, isTypeScript ? '$1' : '');
}

/** The helpers with all that they use in turn, always in the same order. */
export function withDependencies(used: Iterable<HelperName>, isTypeScript: boolean): HelperName[] {
  const all = new Set(used);
  for (const helper of all) for (const other of helpersMentionedIn(codeOf(helper, isTypeScript))) all.add(other);
  return HELPER_NAMES.filter((helper) => all.has(helper));
}

/** The helpers that an earlier run wrote into this text, each with the name that it has there. */
export function helpersDeclaredIn(text: string): Map<HelperName, string> {
  const declared = new Map<HelperName, string>();
  for (const helper of HELPER_NAMES) {
    const [, after] = text.split(`/** ${HELPERS[helper].purpose} */`, 2);
    const name = after && /^\s*(?:export )?(?:function|type) (\w+)/.exec(after)?.[1];
    if (name) declared.set(helper, name);
  }
  return declared;
}

/** Whether the text has a `readReply` whose xhr lacks `getAllResponseHeaders`. A helper is never rewritten. */
export function lacksAllHeaders(text: string): boolean {
  const [, after] = text.split(`/** ${HELPERS.readReply.purpose} */`, 2);
  return after !== undefined && !after.split('/**', 1)[0]?.includes('getAllResponseHeaders');
}

export interface Printing {
  readonly isTypeScript: boolean;
  readonly style: CodeStyle;
  readonly naming?: Naming;
  /** What goes before a declaration, such as `export `. */
  readonly prefix?: string;
}

export function printHelpers(
  helpers: readonly HelperName[],
  { isTypeScript, style, naming, prefix }: Printing,
): string {
  const declarations = helpers.map((helper) => {
    const code = codeOf(helper, isTypeScript).replace(ANY_HELPER, (name) => naming?.(name as HelperName) ?? name);
    return `/** ${HELPERS[helper].purpose} */\n${prefix ?? ''}${inStyle(code, style)}\n`;
  });
  return declarations.join('\n');
}

function inStyle(code: string, { quote, semicolons, indent }: CodeStyle): string {
  return code
    .replaceAll('"', quote)
    .replace(/;$/gm, semicolons ? ';' : '')
    .replace(/^(?: {2})+/gm, (spaces) => indent.repeat(spaces.length / 2));
}
