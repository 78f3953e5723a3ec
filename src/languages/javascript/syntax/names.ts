// How a name is spelled, and what it is the name of.
import { field, listAt, type Node, type NodeOf } from '../../../core/tree/nodes';
import { type SourceFile, viewOf } from '../../../core/tree/source-file';
import { isIdentifier } from './kinds';

/** The name of any kind of identifier. A private one keeps its `#`. */
export function nameOf(node: Node): string | undefined {
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
    case 'Word':
      return node.name;
    case 'JSXNamespacedName':
      return `${node.namespace.name}:${node.name.name}`;
    case 'PrivateIdentifier':
      return `#${node.name}`;
    default:
      return undefined;
  }
}

const NAME = /(?:[\p{ID_Continue}$\u200c\u200d]|\\u\{[\da-f]+\}|\\u[\da-f]{4})+/iuy;
const nameViews = new WeakMap<Node, Node>();

/** In ESTree, the identifier of `@Param() n?: number` takes in all of that. This gives the `n`. */
export function nameAlone(node: Node, file: SourceFile): Node {
  if (node.type !== 'Identifier' || node.end - node.start === node.name.length) {
    return node;
  }
  let view = nameViews.get(node);
  if (!view) {
    view = viewOfName(node, file);
    nameViews.set(node, view);
  }
  return view;
}

function viewOfName(identifier: NodeOf<'Identifier'>, file: SourceFile): Node {
  const lastDecorator = listAt(identifier, 'decorators').at(-1);
  const start = lastDecorator ? file.tokenAfter(lastDecorator.end) : identifier.start;
  NAME.lastIndex = start;
  const end = NAME.test(file.text) ? NAME.lastIndex : identifier.end;
  if (start === identifier.start && end >= identifier.end) {
    return identifier;
  }
  return viewOf(identifier, { type: 'Identifier', name: identifier.name, start, end });
}

/**
 * In `{ x }`, `import { x }` and `export { x }`, one name is two nodes, such as a key and a value.
 * Given either of them, this gives the other.
 */
export function otherSideOfShorthand(node: Node, file: SourceFile): Node | undefined {
  let parent = file.parent(node);
  if (parent?.type === 'AssignmentPattern' && parent.left === node) {
    parent = file.parent(parent);
  }
  const sides = parent ? sidesOf(parent) : [];
  const isShorthand = sides.includes(node) && sides[0]?.start === sides[1]?.start;
  return isShorthand ? sides.find((side) => side !== node) : undefined;
}

/** The two names of a specifier or a shorthand property. */
function sidesOf(node: Node): readonly Node[] {
  if (node.type === 'ImportSpecifier') {
    return [node.imported, node.local];
  }
  if (node.type === 'ExportSpecifier') {
    return [node.exported, node.local];
  }
  if (node.type === 'Property' && node.shorthand) {
    const variable = node.value.type === 'AssignmentPattern' ? node.value.left : node.value;
    return [node.key, variable];
  }
  return [];
}

/** A tag such as `<hr>` or `<my-list>`, which JSX passes on as a string. */
export function isHtmlName(node: Node, file: SourceFile): boolean {
  const looksLikeHtml =
    node.type === 'JSXIdentifier' && /^[a-z]|-/.test(node.name) && node.name !== 'this';
  if (!looksLikeHtml) {
    return false;
  }
  const parent = file.parent(node);
  return parent?.type === 'JSXOpeningElement' || parent?.type === 'JSXClosingElement';
}

const LABEL_KEYS: ReadonlySet<string> = new Set(['property', 'key', 'label', 'meta']);

/** Whether a node names a variable, and not a property, a label, an attribute or an HTML tag. */
export function namesVariable(node: Node, file: SourceFile): boolean {
  if (!isIdentifier(node)) {
    return false;
  }
  const seat = file.seatOf(node);
  if (!seat) {
    return true;
  }
  const { parent, key } = seat;
  const isLabel = LABEL_KEYS.has(key) && !field(parent, 'computed');
  const isMemberOfType = parent.type === 'TSQualifiedName' && key === 'right';
  const isMarkup = parent.type === 'JSXAttribute' || parent.type === 'JSXNamespacedName';
  return !isLabel && !isMemberOfType && !isMarkup && !isHtmlName(node, file);
}

/** How a shorthand is spelled out: which field comes first, and what stands between the two. */
export function longFormOf(shorthand: Node): { firstKey: string; joint: string } {
  switch (shorthand.type) {
    case 'ImportSpecifier':
      return { firstKey: 'imported', joint: ' as ' };
    case 'ExportSpecifier':
      return { firstKey: 'local', joint: ' as ' };
    default:
      return { firstKey: 'key', joint: ': ' };
  }
}
