// What kind of thing a node is, and how to see past what wraps it.
import {
  childAt,
  field,
  listAt,
  type Node,
  type NodeOf,
  type NodeType,
} from '../../../core/tree/nodes';
import { viewOf, type SourceFile } from '../../../core/tree/source-file';
import { unchained } from './estree';

export const FUNCTION_TYPES = [
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'TSDeclareFunction',
  'TSEmptyBodyFunctionExpression',
] as const;

export const NAME_TYPES = ['Identifier', 'JSXIdentifier', 'PrivateIdentifier'] as const;

const FUNCTIONS = new Set<string>(FUNCTION_TYPES);
const CASTS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
  'AsExpression',
  'AsConstExpression',
]);

export function isFunction(node: Node): node is NodeOf<(typeof FUNCTION_TYPES)[number]> {
  return FUNCTIONS.has(node.type);
}

export function isCast(node: Node): boolean {
  return CASTS.has(node.type);
}

export function isStatement(node: Node): boolean {
  return (
    /(Statement|Declaration)$|^(Declare|TSDeclareFunction|TSExportAssignment|TypeAlias|OpaqueType|Neighbours)/.test(
      node.type,
    ) && !node.type.endsWith('TypeParameterDeclaration')
  );
}

/** A statement such as `"use strict"`, in a place where it counts. */
export function isDirective(statement: Node): boolean {
  return typeof field(statement, 'directive') === 'string';
}

export function isSpread(node: Node): boolean {
  return /^(SpreadElement|RestElement|JSXSpreadAttribute|JSXSpreadChild|ObjectTypeSpreadProperty)$/.test(
    node.type,
  );
}

export function isString(node: Node): node is NodeOf<'Literal'> & { value: string } {
  return node.type === 'Literal' && typeof node.value === 'string';
}

/** Methods, getters and setters: ESTree gives each a function that starts at its parameters. */
export function isMethod(node: Node): boolean {
  if (node.type === 'Property') {
    return node.method || node.kind !== 'init';
  }
  return node.type === 'MethodDefinition' || node.type === 'TSAbstractMethodDefinition';
}

export function withoutCasts(node: Node): Node {
  let inner = unchained(node);
  while (isCast(inner)) {
    inner = unchained(field(inner, 'expression') as Node);
  }
  return inner;
}

/** The name of any kind of identifier; a private one keeps its `#`. */
export function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier' || node.type === 'Word') {
    return node.name;
  }
  if (node.type === 'JSXNamespacedName') {
    return `${node.namespace.name}:${node.name.name}`;
  }
  return node.type === 'PrivateIdentifier' ? `#${node.name}` : undefined;
}

const NAME = /(?:[\p{ID_Continue}$\u200c\u200d]|\\u\{[\da-f]+\}|\\u[\da-f]{4})+/iuy;
const nameViews = new WeakMap<Node, Node>();

/** In ESTree the identifier of `@Param() n?: number` takes in all of that. This is the name alone. */
export function nameAlone(node: Node, file: SourceFile): Node {
  if (node.type !== 'Identifier' || node.end - node.start === node.name.length) {
    return node;
  }
  let view = nameViews.get(node);
  if (!view) {
    const lastDecorator = listAt(node, 'decorators').at(-1);
    const start = lastDecorator ? file.tokenAfter(lastDecorator.end) : node.start;
    NAME.lastIndex = start;
    const end = start + (NAME.exec(file.text)?.[0].length ?? node.end - start);
    const isWhole = start === node.start && end >= node.end;
    view = isWhole ? node : viewOf(node, { type: 'Identifier', name: node.name, start, end });
    nameViews.set(node, view);
  }
  return view;
}

export interface Access {
  readonly object: Node;
  readonly property: Node;
  readonly computed: boolean;
}

export const ACCESS_TYPES = ['MemberExpression', 'JSXMemberExpression', 'TSQualifiedName'] as const;

/** The parts of `a.b`, in a value, a JSX name or a type. */
export function accessOf(node: Node): Access | undefined {
  if (node.type === 'MemberExpression') {
    return node;
  }
  if (node.type === 'JSXMemberExpression') {
    return { object: node.object, property: node.property, computed: false };
  }
  return node.type === 'TSQualifiedName'
    ? { object: node.left, property: node.right, computed: false }
    : undefined;
}

/** The name that a key spells out: `a`, `"a"`, `["a"]`, `1`. */
export function keyName(key: Node, computed: boolean): string | undefined {
  const inner = withoutCasts(key);
  if (inner.type === 'Literal') {
    return 'regex' in inner ? undefined : String(inner.value);
  }
  if (inner.type === 'TemplateLiteral' && inner.expressions.length === 0) {
    return inner.quasis[0]?.value.cooked ?? undefined;
  }
  return computed ? undefined : nameOf(inner);
}

export function propertyName(property: Node): string | undefined {
  const key = childAt(property, 'key');
  return key && keyName(key, field(property, 'computed') === true);
}

/** The arguments of any call, `import()` too. */
export function argumentsOf(call: Node): readonly Node[] {
  if (call.type !== 'ImportExpression') {
    return listAt(call, 'arguments') as readonly Node[];
  }
  return call.options ? [call.source, call.options] : [call.source];
}

/** The other side of a shorthand: the key of `{ x }` for its value, and so on for imports and exports. */
export function shorthandTwin(node: Node, file: SourceFile): Node | undefined {
  let parent = file.parent(node);
  if (parent?.type === 'AssignmentPattern' && parent.left === node) {
    parent = file.parent(parent);
  }
  let sides: readonly Node[] = [];
  if (parent?.type === 'ImportSpecifier') {
    sides = [parent.imported, parent.local];
  } else if (parent?.type === 'ExportSpecifier') {
    sides = [parent.exported, parent.local];
  } else if (parent?.type === 'Property' && parent.shorthand) {
    sides = [
      parent.key,
      parent.value.type === 'AssignmentPattern' ? parent.value.left : parent.value,
    ];
  }
  return sides.includes(node) && sides[0]?.start === sides[1]?.start
    ? sides.find((side) => side !== node)
    : undefined;
}

/** The identifiers that a binding pattern declares. */
export function boundNames(pattern: Node | null | undefined): Node[] {
  if (!pattern || pattern.type === 'Identifier') {
    return pattern ? [pattern] : [];
  }
  const items = [...listAt(pattern, 'properties'), ...listAt(pattern, 'elements')];
  const inner = ['value', 'left', 'argument', 'parameter'].map((key) => childAt(pattern, key));
  return [...items, ...inner].flatMap(boundNames);
}

/** The identifiers that a statement declares, whether it is exported or not. */
export function declaredNames(statement: Node): Node[] {
  const declaration = childAt(statement, 'declaration') ?? statement;
  if (declaration.type === 'VariableDeclaration') {
    return declaration.declarations.flatMap(({ id }) => boundNames(id));
  }
  const name = isStatement(declaration) ? childAt(declaration, 'id') : undefined;
  return name ? [name] : [];
}

/** The class of `@sealed export class A {}` starts at its decorator, so its text has its parent's `export`. */
export function hasExportInside(node: Node, file: SourceFile): boolean {
  const parent = node.type === 'ClassDeclaration' ? file.parent(node) : undefined;
  return parent?.start === node.start && childAt(parent, 'declaration') === node;
}

const LOOPS: ReadonlySet<NodeType> = new Set([
  'DoWhileStatement',
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
  'WhileStatement',
]);

export function isLoop(node: Node): boolean {
  return LOOPS.has(node.type);
}

/** What an assignment, `++`, `--` or `delete` writes to. */
export function writtenBy(node: Node): Node | undefined {
  if (node.type === 'AssignmentExpression') {
    return node.left;
  }
  const writes =
    node.type === 'UpdateExpression' ||
    (node.type === 'UnaryExpression' && node.operator === 'delete');
  return writes ? node.argument : undefined;
}

/** A tag such as `<hr>` or `<my-list>`, which JSX passes on as a string. */
export function isHtmlName(node: Node, file: SourceFile): boolean {
  const looksLikeHtml =
    node.type === 'JSXIdentifier' && /^[a-z]|-/.test(node.name) && node.name !== 'this';
  const parent = looksLikeHtml ? file.parent(node) : undefined;
  return parent?.type === 'JSXOpeningElement' || parent?.type === 'JSXClosingElement';
}

const LABEL_KEYS: ReadonlySet<string> = new Set(['property', 'key', 'label', 'meta']);

/** Whether a node is the name of a variable, and not that of a property, a label, an attribute or an HTML tag. */
export function namesVariable(node: Node, file: SourceFile): boolean {
  if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') {
    return false;
  }
  const seat = file.seatOf(node);
  if (!seat) {
    return true;
  }
  const { parent, key } = seat;
  const isLabel =
    (LABEL_KEYS.has(key) && !field(parent, 'computed')) ||
    (parent.type === 'TSQualifiedName' && key === 'right');
  return (
    !isLabel &&
    parent.type !== 'JSXAttribute' &&
    parent.type !== 'JSXNamespacedName' &&
    !isHtmlName(node, file)
  );
}
