// Whether two nodes hold the same code: white space, comments, parentheses and quote style aside.
import { field, isNode, listAt, type Node } from '../../../core/tree/nodes';
import { unchained } from './estree';
import { nameOf } from './names';
import { isBlank } from './values';
import { childKeys, walk } from './walk';

/** Fields that are spelling, or that follow from the others. */
const INCIDENTAL = new Set([
  'type',
  'start',
  'end',
  'raw',
  'shorthand',
  'expression',
  'directive',
  'tail',
  'sourceType',
  'value',
  'bigint',
]);

/** Parsers differ on whether a field that says nothing is `false`, `null`, `"value"` or left out. */
function plain(value: unknown): unknown {
  return !value || value === 'value' || typeof value === 'object' || typeof value === 'function'
    ? undefined
    : value;
}

function literalOf(node: Node): unknown {
  if (node.type === 'Literal') {
    return 'regex' in node
      ? `${node.regex.pattern}/${node.regex.flags.split('').sort().join('')}`
      : node.value;
  }
  if (node.type === 'TemplateElement') {
    return node.value.cooked ?? node.value.raw;
  }
  if (node.type === 'JSXText') {
    return node.value.replace(/^\s*[\r\n]\s*|\s*[\r\n]\s*$/g, '').replace(/\s+/g, ' ');
  }
  const value = field(node, 'value');
  return typeof value === 'object' ? undefined : value;
}

/** Compares all but the children. */
export function sameOwnFields(a: Node, b: Node): boolean {
  if (literalOf(a) !== literalOf(b) || 'regex' in a !== 'regex' in b) {
    return false;
  }
  if (field(a, 'name') !== field(b, 'name') && typeof field(a, 'name') === 'string') {
    return false;
  }
  for (const key in a) {
    if (!INCIDENTAL.has(key) && plain(field(a, key)) !== plain(field(b, key))) {
      return false;
    }
  }
  for (const key in b) {
    if (!INCIDENTAL.has(key) && plain(field(a, key)) !== plain(field(b, key))) {
      return false;
    }
  }
  return true;
}

/** A stray semicolon, or a blank JSX child. */
export function isLayout(item: Node | null): boolean {
  return item !== null && (item.type === 'EmptyStatement' || isBlank(item));
}

export function significantItems(node: Node, key: string): readonly (Node | null)[] {
  const items = listAt(node, key);
  return items.some(isLayout) ? items.filter((item) => !isLayout(item)) : items;
}

export function sameCode(first: Node, second: Node): boolean {
  const name = nameOf(first);
  // A JSX name, or a word, is the same code as a plain identifier.
  if (name !== undefined && first.type !== second.type) {
    return (
      name === nameOf(second) && !field(second, 'typeAnnotation') && !field(first, 'typeAnnotation')
    );
  }
  const pending: [unknown, unknown][] = [[unchained(first), unchained(second)]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (!isNode(a) || !isNode(b)) {
      if (isNode(a) || isNode(b)) {
        return false;
      }
      continue;
    }
    if (a.type !== b.type || !sameOwnFields(a, b)) {
      return false;
    }
    for (const key of new Set([...childKeys(a), ...childKeys(b)])) {
      const [left, right] = [significantItems(a, key), significantItems(b, key)];
      if (left.length !== right.length) {
        return false;
      }
      pending.push([field(a, key), field(b, key)]);
      left.forEach((item, index) => pending.push([item, right[index]]));
    }
  }
  return true;
}

const FINGERPRINT_NODES = 40;

/** Equal for the same code, and seldom otherwise. Its cost is bounded, however large the node. */
export function fingerprint(node: Node): string {
  let print = '';
  let left = FINGERPRINT_NODES;
  walk(unchained(node), (part) => {
    if (left <= 0 || part.type === 'EmptyStatement' || part.type === 'JSXText') {
      return false;
    }
    left -= 1;
    print += nameOf(part) ?? (part.type === 'Literal' ? String(part.value) : ' ');
    return part.type !== 'JSXNamespacedName';
  });
  return print;
}
