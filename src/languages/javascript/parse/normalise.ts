// Babel 7's ESTree differs from oxc's, mostly in TypeScript. These steps remove each difference that a query could see.
import { isNode } from '../../../core/tree/nodes';
import type { Program } from '../syntax/estree';
import { takeInDecorators } from './whole-ranges';

interface Loose {
  type: string;
  start: number;
  end: number;
  [key: string]: unknown;
}

type Step = (node: Loose, text: string) => Loose | undefined;

const at = (node: Loose, key: string): Loose => node[key] as Loose;
const listAt = (node: Loose, key: string): Loose[] => (node[key] ?? []) as Loose[];

function rename(node: Loose, from: string, to: string): undefined {
  if (!(from in node)) {
    return;
  }
  node[to] = node[from];
  node[from] = undefined;
}

const typeArguments: Step = (node) =>
  node['typeParameters'] ? rename(node, 'typeParameters', 'typeArguments') : undefined;

const signature: Step = (node) => {
  rename(node, 'parameters', 'params');
  rename(node, 'typeAnnotation', 'returnType');
  return undefined;
};

const heritage = (node: Loose, key: string, type: string): void => {
  for (const item of listAt(node, key)) {
    if (item.type !== 'TSExpressionWithTypeArguments') {
      continue;
    }
    item.type = type;
    for (
      let name = at(item, 'expression');
      name.type === 'TSQualifiedName';
      name = at(name, 'object')
    ) {
      name.type = 'MemberExpression';
      rename(name, 'left', 'object');
      rename(name, 'right', 'property');
    }
  }
};

const classStep: Step = (node) => {
  heritage(node, 'implements', 'TSClassImplements');
  rename(node, 'superTypeParameters', 'superTypeArguments');
  return undefined;
};

const abstractMember: Step = (node) => {
  if (node['abstract']) {
    Object.assign(node, { type: `TSAbstract${node.type}`, abstract: undefined });
  }
  return undefined;
};

/** In TypeScript, a piece of a template literal takes in the marks round it. */
const TYPESCRIPT_STEPS: Record<string, Step | undefined> = {
  TemplateElement(node) {
    [node.start, node.end] = [node.start - 1, node.end + (node['tail'] ? 1 : 2)];
    return undefined;
  },
};

const STEPS: Record<string, Step | undefined> = {
  CallExpression: typeArguments,
  NewExpression: typeArguments,
  TaggedTemplateExpression: typeArguments,
  JSXOpeningElement: typeArguments,
  TSTypeReference: typeArguments,
  TSTypeQuery: typeArguments,
  TSInstantiationExpression: typeArguments,
  TSClassImplements: typeArguments,
  TSInterfaceHeritage: typeArguments,
  TSFunctionType: signature,
  TSConstructorType: signature,
  TSMethodSignature: signature,
  TSCallSignatureDeclaration: signature,
  TSConstructSignatureDeclaration: signature,
  ClassDeclaration: classStep,
  ClassExpression: classStep,
  PropertyDefinition: abstractMember,
  AccessorProperty: abstractMember,
  MethodDefinition(node, text) {
    const value = at(node, 'value');
    if (node['typeParameters']) {
      value['typeParameters'] = node['typeParameters'];
    }
    node['typeParameters'] = undefined;
    if (value['typeParameters']) {
      value.start = at(value, 'typeParameters').start;
    }
    if (!value['body']) {
      value.type = 'TSEmptyBodyFunctionExpression';
    }
    return abstractMember(node, text);
  },
  Property(node) {
    const value = at(node, 'value');
    if (node['typeParameters']) {
      value['typeParameters'] = node['typeParameters'];
    }
    node['typeParameters'] = undefined;
    if (node['method'] && value['typeParameters']) {
      value.start = at(value, 'typeParameters').start;
    }
    return undefined;
  },
  TSInterfaceDeclaration(node) {
    heritage(node, 'extends', 'TSInterfaceHeritage');
    return undefined;
  },
  TSParenthesizedType: (node) => at(node, 'typeAnnotation'),
  TSImportType(node, text) {
    rename(node, 'argument', 'source');
    return typeArguments(node, text);
  },
  TSTypeParameter(node, text) {
    const name = node['name'];
    if (typeof name !== 'string') {
      return undefined;
    }
    const modifiers = /(?:(?:const|in|out)\s+(?!extends\b|in\b|=)(?=[\w$]))*/y;
    modifiers.lastIndex = node.start;
    const start =
      node.start +
      (node['const'] || node['in'] || node['out'] ? (modifiers.exec(text)?.[0].length ?? 0) : 0);
    node['name'] = { type: 'Identifier', name, start, end: start + name.length };
    return undefined;
  },
  /** Flow's. Its `name` is a string, so it gets an `id` too, which a query finds as it does TypeScript's name. */
  TypeParameter(node, text) {
    const name = node['name'];
    if (typeof name !== 'string') {
      return undefined;
    }
    const variance = node['variance'];
    const spaceAndComments = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
    spaceAndComments.lastIndex = isNode(variance) ? variance.end : node.start;
    spaceAndComments.test(text);
    const start = spaceAndComments.lastIndex;
    node['id'] = { type: 'Identifier', name, start, end: start + name.length };
    return undefined;
  },
  TSMappedType(node) {
    const { name, start, constraint } = at(node, 'typeParameter');
    const key = { type: 'Identifier', name, start, end: start + String(name).length };
    Object.assign(node, { key, constraint, typeParameter: undefined });
    return undefined;
  },
  TSEnumDeclaration(node, text) {
    const start = text.indexOf('{', at(node, 'id').end);
    Object.assign(node, {
      body: { type: 'TSEnumBody', members: node['members'], start, end: node.end },
      members: undefined,
    });
    return undefined;
  },
  TSLiteralType(node) {
    const literal = at(node, 'literal');
    if (literal.type !== 'TemplateLiteral' || listAt(literal, 'expressions').length === 0) {
      return undefined;
    }
    rename(literal, 'expressions', 'types');
    return Object.assign(literal, { type: 'TSTemplateLiteralType' });
  },
  TSModuleDeclaration(node) {
    for (
      let inner = node['body'];
      isNode(inner) && inner.type === 'TSModuleDeclaration';
      inner = node['body']
    ) {
      const left = at(node, 'id');
      node['id'] = {
        type: 'TSQualifiedName',
        left,
        right: inner.id,
        start: left.start,
        end: inner.id.end,
      };
      node['body'] = inner.body;
    }
    return undefined;
  },
  TSImportEqualsDeclaration(node, text) {
    if (!node['isExport']) {
      return undefined;
    }
    const declaration = { ...node, isExport: undefined, start: text.indexOf('import', node.start) };
    return {
      type: 'ExportNamedDeclaration',
      declaration,
      specifiers: [],
      start: node.start,
      end: node.end,
    };
  },
  JSXText(node, text) {
    node['value'] = text.slice(node.start, node.end);
    return undefined;
  },
  JSXAttribute(node, text) {
    const value = node['value'] as Loose | null;
    if (value?.type === 'Literal') {
      value['value'] = text.slice(value.start + 1, value.end - 1);
    }
    return undefined;
  },
};

export function normalise(program: object, text: string, isTypeScript: boolean): Program {
  const steps = isTypeScript ? { ...STEPS, ...TYPESCRIPT_STEPS } : STEPS;
  const pending = [program as Loose];
  const settle = (value: unknown): unknown => {
    if (!isNode(value)) {
      return value;
    }
    let node = value as unknown as Loose;
    for (let next; (next = steps[node.type]?.(node, text));) {
      node = next;
    }
    pending.push(node);
    return node;
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    node['loc'] = node['extra'] = undefined;
    for (const key in node) {
      const value = node[key];
      if (typeof value === 'object' && value !== null) {
        node[key] = Array.isArray(value) ? value.map(settle) : settle(value);
      }
    }
  }
  if (text.includes('@')) {
    takeInDecorators(program as Program);
  }
  return program as Program;
}
