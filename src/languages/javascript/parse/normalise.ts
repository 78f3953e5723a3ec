// Babel 7's ESTree differs from oxc's, mostly in TypeScript. The fixes here remove each difference
// that a query could see.
import { nextMatch } from '../../../core/text/scanning';
import { isNode } from '../../../core/tree/nodes';
import type { Program } from '../syntax/estree';
import { takeInDecorators } from './whole-ranges';

/** A node whose fields may be changed at will. */
interface BabelNode {
  type: string;
  start: number;
  end: number;
  [key: string]: unknown;
}

/** Changes a node in place, or gives another to take its place. That one is fixed in its turn. */
type Fix = (node: BabelNode, text: string) => BabelNode | undefined;

/** The fix for each type of node, as Babel names them. */
type Fixes = Readonly<Partial<Record<string, Fix>>>;

const FIXES: Fixes = {
  CallExpression: renameTypeArguments,
  NewExpression: renameTypeArguments,
  TaggedTemplateExpression: renameTypeArguments,
  JSXOpeningElement: renameTypeArguments,
  TSTypeReference: renameTypeArguments,
  TSTypeQuery: renameTypeArguments,
  TSInstantiationExpression: renameTypeArguments,
  TSClassImplements: renameTypeArguments,
  TSInterfaceHeritage: renameTypeArguments,
  TSFunctionType: fixSignature,
  TSConstructorType: fixSignature,
  TSMethodSignature: fixSignature,
  TSCallSignatureDeclaration: fixSignature,
  TSConstructSignatureDeclaration: fixSignature,
  ClassDeclaration: fixClass,
  ClassExpression: fixClass,
  PropertyDefinition: fixAbstractMember,
  AccessorProperty: fixAbstractMember,
  MethodDefinition: fixMethod,
  Property: fixProperty,
  TSInterfaceDeclaration: fixInterface,
  TSParenthesizedType: (node) => nodeAt(node, 'typeAnnotation'),
  TSImportType: fixImportType,
  TSTypeParameter: fixTypeParameter,
  TypeParameter: fixFlowTypeParameter,
  TSMappedType: fixMappedType,
  TSEnumDeclaration: addEnumBody,
  TSLiteralType: fixTemplateLiteralType,
  TSModuleDeclaration: joinNamespaceNames,
  TSImportEqualsDeclaration: wrapExportedImport,
  JSXText: undecodeText,
  JSXAttribute: undecodeAttribute,
};

const FIXES_IN_TYPESCRIPT: Fixes = { ...FIXES, TemplateElement: takeInTemplateMarks };

export function normalise(program: object, text: string, isTypeScript: boolean): Program {
  const fixes = isTypeScript ? FIXES_IN_TYPESCRIPT : FIXES;
  const pending = [program as BabelNode];
  const fixAndQueue = (value: unknown): unknown => {
    if (!isNode(value)) {
      return value;
    }
    let node = value as unknown as BabelNode;
    let replacement = fixes[node.type]?.(node, text);
    while (replacement) {
      node = replacement;
      replacement = fixes[node.type]?.(node, text);
    }
    pending.push(node);
    return node;
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    node['extra'] = undefined;
    node['loc'] = undefined;
    for (const key in node) {
      const value = node[key];
      if (typeof value === 'object' && value !== null) {
        node[key] = Array.isArray(value) ? value.map(fixAndQueue) : fixAndQueue(value);
      }
    }
  }
  if (text.includes('@')) {
    takeInDecorators(program as Program);
  }
  return program as Program;
}

function nodeAt(node: BabelNode, key: string): BabelNode {
  return node[key] as BabelNode;
}

function nodesAt(node: BabelNode, key: string): BabelNode[] {
  return (node[key] ?? []) as BabelNode[];
}

function renameField(node: BabelNode, from: string, to: string): void {
  if (from in node) {
    node[to] = node[from];
    node[from] = undefined;
  }
}

function identifierAt(start: number, name: string): BabelNode {
  return { type: 'Identifier', name, start, end: start + name.length };
}

function renameTypeArguments(node: BabelNode): undefined {
  if (node['typeParameters']) {
    renameField(node, 'typeParameters', 'typeArguments');
  }
}

function fixSignature(node: BabelNode): undefined {
  renameField(node, 'parameters', 'params');
  renameField(node, 'typeAnnotation', 'returnType');
}

function fixClass(node: BabelNode): undefined {
  fixSupertypes(nodesAt(node, 'implements'), 'TSClassImplements');
  renameField(node, 'superTypeParameters', 'superTypeArguments');
}

function fixInterface(node: BabelNode): undefined {
  fixSupertypes(nodesAt(node, 'extends'), 'TSInterfaceHeritage');
}

/** To oxc, the `A.B` of `implements A.B` is a member access. */
function fixSupertypes(supertypes: readonly BabelNode[], type: string): void {
  for (const supertype of supertypes) {
    if (supertype.type !== 'TSExpressionWithTypeArguments') {
      continue;
    }
    supertype.type = type;
    let name = nodeAt(supertype, 'expression');
    while (name.type === 'TSQualifiedName') {
      name.type = 'MemberExpression';
      renameField(name, 'left', 'object');
      renameField(name, 'right', 'property');
      name = nodeAt(name, 'object');
    }
  }
}

function fixAbstractMember(node: BabelNode): undefined {
  if (node['abstract']) {
    node.type = `TSAbstract${node.type}`;
    node['abstract'] = undefined;
  }
}

function fixMethod(node: BabelNode): undefined {
  const value = nodeAt(node, 'value');
  moveTypeParameters(node, value);
  startAtTypeParameters(value);
  if (!value['body']) {
    value.type = 'TSEmptyBodyFunctionExpression';
  }
  fixAbstractMember(node);
}

function fixProperty(node: BabelNode): undefined {
  const value = nodeAt(node, 'value');
  moveTypeParameters(node, value);
  if (node['method']) {
    startAtTypeParameters(value);
  }
}

/** To oxc, the `<T>` of `m<T>() {}` belongs to the method's function. */
function moveTypeParameters(method: BabelNode, value: BabelNode): void {
  if (method['typeParameters']) {
    value['typeParameters'] = method['typeParameters'];
  }
  method['typeParameters'] = undefined;
}

function startAtTypeParameters(value: BabelNode): void {
  if (value['typeParameters']) {
    value.start = nodeAt(value, 'typeParameters').start;
  }
}

function fixImportType(node: BabelNode): undefined {
  renameField(node, 'argument', 'source');
  renameTypeArguments(node);
}

/** What comes before the name in `<const T>` or `<in out T>`. The name may be `out` itself. */
const TYPE_PARAMETER_MODIFIERS = /(?:(?:const|in|out)\s+(?!extends\b|in\b|=)(?=[\w$]))*/y;

/** Babel gives the name as a string, and oxc as a node. */
function fixTypeParameter(node: BabelNode, text: string): undefined {
  const name = node['name'];
  if (typeof name !== 'string') {
    return;
  }
  const hasModifiers = node['const'] === true || node['in'] === true || node['out'] === true;
  const start = hasModifiers ? skip(TYPE_PARAMETER_MODIFIERS, text, node.start) : node.start;
  node['name'] = identifierAt(start, name);
}

const SPACE_AND_COMMENTS = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

/** Its `name` is a string, so it gets an `id` too, which a query finds as it does in TypeScript. */
function fixFlowTypeParameter(node: BabelNode, text: string): undefined {
  const name = node['name'];
  if (typeof name !== 'string') {
    return;
  }
  const variance = node['variance'];
  const afterVariance = isNode(variance) ? variance.end : node.start;
  node['id'] = identifierAt(skip(SPACE_AND_COMMENTS, text, afterVariance), name);
}

function skip(pattern: RegExp, text: string, from: number): number {
  return from + (nextMatch(pattern, text, from)?.[0].length ?? 0);
}

/** Babel reads the `K in T` of `{ [K in T]: V }` as a type parameter. */
function fixMappedType(node: BabelNode): undefined {
  const { name, start, constraint } = nodeAt(node, 'typeParameter');
  node['key'] = identifierAt(start, String(name));
  node['constraint'] = constraint;
  node['typeParameter'] = undefined;
}

function addEnumBody(node: BabelNode, text: string): undefined {
  const start = text.indexOf('{', nodeAt(node, 'id').end);
  node['body'] = { type: 'TSEnumBody', members: node['members'], start, end: node.end };
  node['members'] = undefined;
}

function fixTemplateLiteralType(node: BabelNode): BabelNode | undefined {
  const literal = nodeAt(node, 'literal');
  if (literal.type !== 'TemplateLiteral' || nodesAt(literal, 'expressions').length === 0) {
    return undefined;
  }
  renameField(literal, 'expressions', 'types');
  literal.type = 'TSTemplateLiteralType';
  return literal;
}

/** Babel reads `namespace A.B {}` as one namespace inside another. */
function joinNamespaceNames(node: BabelNode): undefined {
  let inner = node['body'];
  while (isNode(inner) && inner.type === 'TSModuleDeclaration') {
    const left = nodeAt(node, 'id');
    const right = inner.id;
    node['id'] = { type: 'TSQualifiedName', left, right, start: left.start, end: right.end };
    node['body'] = inner.body;
    inner = inner.body;
  }
}

/** Babel has only a flag for the `export` of `export import A = B`. */
function wrapExportedImport(node: BabelNode, text: string): BabelNode | undefined {
  if (!node['isExport']) {
    return undefined;
  }
  const { start, end } = node;
  const declaration = { ...node, isExport: undefined, start: text.indexOf('import', start) };
  return { type: 'ExportNamedDeclaration', declaration, specifiers: [], start, end };
}

/** Babel turns `&amp;` into `&`, and oxc leaves it as it is written. */
function undecodeText(node: BabelNode, text: string): undefined {
  node['value'] = text.slice(node.start, node.end);
}

function undecodeAttribute(node: BabelNode, text: string): undefined {
  const value = node['value'] as BabelNode | null;
  if (value?.type === 'Literal') {
    value['value'] = text.slice(value.start + 1, value.end - 1);
  }
}

/** In TypeScript, oxc counts the `` ` ``, `${` and `}` of a template literal as its text. */
function takeInTemplateMarks(node: BabelNode): undefined {
  node.start -= 1;
  node.end += node['tail'] ? '`'.length : '${'.length;
}
