// A template is read in the place where it lands. `a: 1` is a property in an object, and a labelled
// statement in a block.
import { ABSENT, field, type Node, type NodeType } from '../../../../core/tree/nodes';
import type { Seat } from '../../../../core/tree/source-file';
import type { FragmentKind } from '../../parse/fragment';
import { separatorOf } from '../../punctuation/separators';
import {
  isAngleBracketList,
  isAnnotation,
  isArrowBody,
  isExpression,
  isJsxName,
  isSpecifier,
  isType,
} from '../../syntax/categories';
import type { FlowType } from '../../syntax/estree';
import { isHeritageSeat } from '../../syntax/heritage';
import { isFunction, isStatement } from '../../syntax/kinds';

type Kinds = readonly FragmentKind[];

const BY_OWNER_AND_KEY: Partial<Record<`${NodeType}.${string}`, Kinds>> = {
  'ObjectPattern.properties': ['patternProperties'],
  'ArrayPattern.elements': ['parameters', 'elements'],
  'ObjectExpression.properties': ['properties'],
  'ClassBody.body': ['members'],
  'TSInterfaceBody.body': ['typeMembers'],
  'TSTypeLiteral.members': ['typeMembers'],
  'TSEnumBody.members': ['enumMembers'],
  'JSXOpeningElement.attributes': ['attributes'],
  'ImportDeclaration.specifiers': ['specifiers'],
  'ExportNamedDeclaration.specifiers': ['exportSpecifiers'],
  'VariableDeclarator.id': ['parameters'],
  'CatchClause.param': ['parameters'],
};

const BY_KEY: Partial<Record<string, Kinds>> = {
  arguments: ['elements'],
  elements: ['elements'],
  declarations: ['declarators'],
  cases: ['cases'],
  handler: ['catchClause'],
  decorators: ['decorators'],
  typeArguments: ['typeArguments'],
  superTypeArguments: ['typeArguments'],
};

/** These are no expressions, but a template that takes their place is read as one. */
const LIKE_EXPRESSIONS: ReadonlySet<NodeType | FlowType> = new Set([
  'ArrayPattern',
  'AssignmentPattern',
  'JSXClosingFragment',
  'JSXOpeningFragment',
  'MetaProperty',
  'ObjectPattern',
  'PrivateIdentifier',
  'QualifiedTypeIdentifier',
  'RestElement',
  'SpreadElement',
  'Super',
  'TSQualifiedName',
  'TSTypeAssertion',
] as const);

const STATEMENTS: Kinds = ['statements', 'module'];

const NAMED_DECLARATION = /^\s*(async\s+)?(function[\s*]+|class\s+(?!extends\b))[^\s({]/;

/** In place of JSX text, `t($s)` is code, while `$n item(s)` is text. */
const CALL_WITH_HOLE = /^[A-Za-z$_][\w$.]*\([^]*_\$\d+_[^]*\)$/;

/** The ways to try to read `code`, in order. None, for a node that is only replaced as text. */
export function fragmentKindsFor(node: Node, seat: Seat | undefined, code: string): Kinds {
  if (isStatement(node)) {
    const mayBeValue = seat?.parent.type === 'ExportDefaultDeclaration';
    return mayBeValue ? [...STATEMENTS, 'expression'] : STATEMENTS;
  }
  if (!seat) {
    const isCallee = node.type === 'Word' && node.name === 'import';
    return isCallee ? ['expression'] : [];
  }
  return kindsByList(node, seat, code) ?? kindsOutsideLists(node, seat, code);
}

/** The ways to read items that are added to a list. None, for a list that cannot be added to. */
export function fragmentKindsOfItems(owner: Node, key: string, code: string): Kinds {
  const seat = { parent: owner, key, index: 0 };
  if (separatorOf(owner, key) === 'statement') {
    return STATEMENTS;
  }
  if (isAngleBracketList(owner)) {
    return [owner.type === 'TSTypeParameterDeclaration' ? 'typeParameters' : 'types'];
  }
  if (key === 'types' || key === 'elementTypes' || isHeritageSeat(seat)) {
    return ['types'];
  }
  return key === 'params' ? ['parameters'] : (kindsByList(ABSENT, seat, code) ?? []);
}

function kindsByList(node: Node, { parent, key }: Seat, code: string): Kinds | undefined {
  if (key === 'params' && isFunction(parent)) {
    return ['parameters'];
  }
  if (key === 'children') {
    const replacesProse = node.type === 'JSXText' && !CALL_WITH_HOLE.test(code);
    const startsAsChild = /^\s*[<{]/.test(code);
    return replacesProse || startsAsChild ? ['children', 'expression'] : ['expression', 'children'];
  }
  return BY_OWNER_AND_KEY[`${parent.type}.${key}`] ?? BY_KEY[key];
}

function kindsOutsideLists(node: Node, seat: Seat, code: string): Kinds {
  const { parent, key } = seat;
  if (isJsxName(node)) {
    return ['tagName'];
  }
  const isKey = key === 'key' || key === 'property' || isSpecifier(parent);
  if (isKey && !field(parent, 'computed')) {
    return ['key', 'expression'];
  }
  if (isAnnotation(node)) {
    return ['annotation'];
  }
  if (isType(node) || parent.type === 'TSTypeReference') {
    return ['type'];
  }
  // Statements can take the place of an expression that is a whole statement or an arrow's body.
  if (parent.type === 'ExpressionStatement' || isArrowBody(seat)) {
    const isDeclaration = NAMED_DECLARATION.test(code);
    return isDeclaration ? [...STATEMENTS, 'expression'] : ['expression', ...STATEMENTS];
  }
  return isExpression(node) || LIKE_EXPRESSIONS.has(node.type) ? ['expression'] : [];
}
