// What a node is claimed to be read as, once it is written.
import type { ClaimRules } from '../../../../core/edit/render/claims';
import type { Node, NodeType } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { isAngleBracketList } from '../../syntax/categories';
import type { FlowType } from '../../syntax/estree';
import { hasExportInside } from '../../syntax/extents';
import { isDirective } from '../../syntax/kinds';
import { otherSideOfShorthand } from '../../syntax/names';

/**
 * The same text is one or another type of each row, by where it stands. The first names the kind.
 */
const ALIKE: readonly (readonly (NodeType | FlowType)[])[] = [
  ['FunctionDeclaration', 'FunctionExpression'],
  ['ClassDeclaration', 'ClassExpression'],
  ['ObjectExpression', 'ObjectPattern'],
  ['ArrayExpression', 'ArrayPattern'],
  ['SpreadElement', 'RestElement'],
  ['AssignmentExpression', 'AssignmentPattern'],
  ['MemberExpression', 'JSXMemberExpression', 'TSQualifiedName', 'QualifiedTypeIdentifier'],
  [
    'Identifier',
    'JSXIdentifier',
    'ThisExpression',
    'Super',
    'TSTypeReference',
    'GenericTypeAnnotation',
    'TypeParameter',
    'TSThisType',
    'TSUndefinedKeyword',
  ],
  ['Literal', 'TSLiteralType', 'TSNullKeyword'],
  ['ImportSpecifier', 'ExportSpecifier'],
  ['Property', 'MethodDefinition'],
];

const KINDS = new Map(ALIKE.flatMap((row) => row.map((type) => [type, row[0]] as const)));

const WITHOUT_FIRM_RANGE: ReadonlySet<NodeType> = new Set([
  'Block',
  'ChainExpression',
  'Elision',
  'EmptyStatement',
  'JSXEmptyExpression',
  'JSXText',
  'Line',
  'Neighbours',
  'Program',
  'SwitchCase',
  'TemplateElement',
  'Text',
  'Word',
]);

/** With one item left, these are that item: `A | null` becomes `A`. */
const OPERATOR_LISTS: ReadonlySet<NodeType | FlowType> = new Set([
  'SequenceExpression',
  'TSUnionType',
  'TSIntersectionType',
  'UnionTypeAnnotation',
  'IntersectionTypeAnnotation',
] as const);

export const JAVASCRIPT_CLAIMS: ClaimRules = {
  kindOf,
  kindInPlace,
  mayCollapse: (node) => OPERATOR_LISTS.has(node.type) || isAngleBracketList(node),
  holdsTextOfParent: hasExportInside,
  shorthandPartner: (name, file) =>
    name.type === 'Identifier' ? otherSideOfShorthand(name, file) : undefined,
  isLiteralWord: (text) => /^(true|false|null|\d.*)$/.test(text),
};

export function kindOf(node: Node): string | undefined {
  if (WITHOUT_FIRM_RANGE.has(node.type)) {
    return undefined;
  }
  return KINDS.get(node.type) ?? node.type;
}

/** A string that was no directive must not become one. */
function kindInPlace(node: Node): string | undefined {
  const isLiteral = node.type === 'ExpressionStatement' && node.expression.type === 'Literal';
  return isLiteral && !isDirective(node) ? 'PlainString' : kindOf(node);
}

/** `AwaitExpression` is "an await expression". */
export function describeKind(kind: string): string {
  const words = kind
    .replace(/^TS/, '')
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=JSX)/g, ' ')
    .toLowerCase()
    .replace('jsx', 'JSX');
  const article = /^[aeio]|^up/.test(words) ? 'an' : 'a';
  return `${article} ${words}`;
}

export function describeNode(node: Node, file: SourceFile): string {
  const isInDirective = isDirective(node) || isDirective(file.parent(node) ?? node);
  return isInDirective ? 'a directive' : describeKind(node.type);
}
