// What the regular expressions in a query match, bind, and are sure to contain.
import type { Node } from '../../tree/nodes';
import type { FormOf } from '../forms';
import type { Captured, Captures } from './captures';
import type { Occurrence } from './state';

const ESCAPE = /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c.|\d+|[^])/;
const CHARACTER_CLASS = /\[(?:\\[^]|[^\]\\])*\]/;
const COUNT = /\{[\d,]*\}/;
const TOKEN = new RegExp(`${ESCAPE.source}|${CHARACTER_CLASS.source}|${COUNT.source}|[^]`, 'g');

/**
 * The text that every match of a pattern has in it, with spaces for all that is not certain.
 * `/^get(All)?Users?$/` is sure to have the words `get` and `User`.
 */
export function certainText({ source, flags }: FormOf<'pattern'>): string {
  if (flags.includes('i') || flags.includes('v')) {
    return '';
  }
  let text = '';
  let depth = 0;
  for (const [token] of source.matchAll(TOKEN)) {
    if (token === '|' && depth === 0) {
      return '';
    }
    if (token === '(') {
      depth += 1;
    } else if (token === ')') {
      depth -= 1;
    }
    const makesLastOptional = /^[?*{]/.test(token);
    if (makesLastOptional) {
      text = text.slice(0, -1);
    }
    const isCertain = depth === 0 && /^\w$/.test(token);
    text += isCertain ? token : ' ';
  }
  return text;
}

/** The numbers and names of a pattern's groups. */
export function groupNames({ source, flags }: FormOf<'pattern'>): string[] {
  // An empty first branch makes the pattern match, and a match lists every group.
  const match = new RegExp(`|${source}`, flags).exec('');
  const count = (match?.length ?? 1) - 1;
  const numbers = Array.from({ length: count }, (_, index) => String(index + 1));
  return [...numbers, ...Object.keys(match?.groups ?? {})];
}

/** Where a pattern with the flags `d` and `g` matches in `value`, which was read from `node`. */
export function occurrencesOf(
  pattern: RegExp,
  node: Node,
  value: string,
  which: 'first' | 'all',
): Occurrence[] {
  const found: Occurrence[] = [];
  for (const match of value.matchAll(pattern)) {
    const start = match.index;
    const end = start + match[0].length;
    found.push({ node, value, start, end, groups: groupsOf(match, node, value), isPattern: true });
    if (which === 'first') {
      break;
    }
  }
  return found;
}

function groupsOf({ indices }: RegExpExecArray, node: Node, value: string): Captures {
  const numbered = (indices ?? []).slice(1).map((range, at) => [String(at + 1), range] as const);
  const named = Object.entries(indices?.groups ?? {});
  const groups = new Map<string, Captured>();
  for (const [name, range] of [...numbered, ...named]) {
    // A group that took no part in the match stays unbound.
    if (range) {
      const [start, end] = range;
      const text = value.slice(start, end);
      groups.set(name, { kind: 'text', text, stretch: { node, value, start, end } });
    }
  }
  return groups;
}
