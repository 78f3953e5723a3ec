// Whether two nodes hold the same code: white space, comments, parentheses and quote style aside.
import { field, isNode, listAt, type Node } from '../../../core/tree/nodes';
import { unchained } from './estree';
import { nameOf } from './names';
import { isBlank } from './values';
import { childKeys, walk } from './walk';

/** Fields that are only spelling, that follow from the others, or that `literalValue` compares. */
const INCIDENTAL: ReadonlySet<string> = new Set([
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

/**
 * A field that is a flag or a keyword, such as `async` or `kind`. Parsers differ on whether one
 * that says nothing is `false`, `null`, `"value"` or left out.
 */
function flagAt(node: Node, key: string): unknown {
  const value = field(node, key);
  const saysNothing = !value || value === 'value';
  const isFlag = typeof value !== 'object' && typeof value !== 'function';
  return isFlag && !saysNothing ? value : undefined;
}

/** The node's value, in a form that is the same for every way to spell it. */
function literalValue(node: Node): unknown {
  if (node.type === 'Literal' && 'regex' in node) {
    const flags = node.regex.flags.split('').sort().join('');
    return `${node.regex.pattern}/${flags}`;
  }
  if (node.type === 'Literal') {
    return node.value;
  }
  if (node.type === 'TemplateElement') {
    return node.value.cooked ?? node.value.raw;
  }
  if (node.type === 'JSXText') {
    const withoutOuterBreaks = node.value.replace(/^\s*[\r\n]\s*|\s*[\r\n]\s*$/g, '');
    return withoutOuterBreaks.replace(/\s+/g, ' ');
  }
  const value = field(node, 'value');
  return typeof value === 'object' ? undefined : value;
}

/** Compares all but the children. */
export function sameOwnFields(a: Node, b: Node): boolean {
  const onlyOneIsRegex = 'regex' in a !== 'regex' in b;
  if (onlyOneIsRegex || literalValue(a) !== literalValue(b)) {
    return false;
  }
  // `flagAt` would take a variable that is called `value` for one with no name.
  const name = field(a, 'name');
  if (typeof name === 'string' && name !== field(b, 'name')) {
    return false;
  }
  return sharesFlags(a, b) && sharesFlags(b, a);
}

function sharesFlags(node: Node, other: Node): boolean {
  for (const key in node) {
    if (!INCIDENTAL.has(key) && flagAt(node, key) !== flagAt(other, key)) {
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
    const hasType = Boolean(field(first, 'typeAnnotation') ?? field(second, 'typeAnnotation'));
    return name === nameOf(second) && !hasType;
  }
  return sameTree(unchained(first), unchained(second));
}

function sameTree(first: Node, second: Node): boolean {
  const pending: [unknown, unknown][] = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (isNode(a) !== isNode(b)) {
      return false;
    }
    if (!isNode(a) || !isNode(b)) {
      continue;
    }
    if (a.type !== b.type || !sameOwnFields(a, b)) {
      return false;
    }
    for (const key of new Set([...childKeys(a), ...childKeys(b)])) {
      const left = significantItems(a, key);
      const right = significantItems(b, key);
      if (left.length !== right.length) {
        return false;
      }
      // The field holds a node or a list. Of these two steps, the one that does not fit is idle.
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
  let nodesLeft = FINGERPRINT_NODES;
  walk(unchained(node), (part) => {
    if (nodesLeft <= 0 || part.type === 'EmptyStatement' || part.type === 'JSXText') {
      return false;
    }
    nodesLeft -= 1;
    print += nameOf(part) ?? (part.type === 'Literal' ? String(part.value) : ' ');
    return part.type !== 'JSXNamespacedName';
  });
  return print;
}
