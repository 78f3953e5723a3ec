// A template is read in the place where it lands.
import { field, type Node } from '../../../../core/tree/nodes';
import type { Seat } from '../../../../core/tree/source-file';
import type { FragmentKind } from '../../parse/fragment';
import { isFunction, isStatement } from '../../syntax/kinds';

const BY_LIST: Partial<Record<string, readonly FragmentKind[]>> = {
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
  arguments: ['elements'],
  elements: ['elements'],
  declarations: ['declarators'],
  cases: ['cases'],
  handler: ['catchClause'],
  decorators: ['decorators'],
  typeArguments: ['typeArguments'],
  superTypeArguments: ['typeArguments'],
};

const DECLARATION = /^\s*(async\s+)?(function[\s*]+|class\s+(?!extends\b))[^\s({]/;
/** In place of JSX text, `t($s)` is code, while `$n item(s)` is text. */
const CALL_WITH_HOLE = /^[A-Za-z$_][\w$.]*\([^]*_\$\d+_[^]*\)$/;
const STATEMENTS: readonly FragmentKind[] = ['statements', 'module'];

/** Whether the node is all that its statement is, or the whole body of an arrow. */
function makesUpStatement(seat: Seat | undefined): boolean {
  return (
    seat?.parent.type === 'ExpressionStatement' ||
    (seat?.parent.type === 'ArrowFunctionExpression' && seat.key === 'body')
  );
}

/** The readings to try, in order. None, for a node that can only be replaced as text. */
export function contextsFor(
  node: Node,
  seat: Seat | undefined,
  code: string,
): readonly FragmentKind[] {
  if (isStatement(node)) {
    return seat?.parent.type === 'ExportDefaultDeclaration'
      ? [...STATEMENTS, 'expression']
      : STATEMENTS;
  }
  if (!seat) {
    return node.type === 'Word' && node.name === 'import' ? ['expression'] : [];
  }
  const { parent, key } = seat;
  const listed = BY_LIST[`${parent.type}.${key}`] ?? BY_LIST[key];
  if (listed) {
    return listed;
  }
  if (key === 'params' && isFunction(parent)) {
    return ['parameters'];
  }
  if (key === 'children') {
    return (node.type === 'JSXText' && !CALL_WITH_HOLE.test(code)) || /^\s*[<{]/.test(code)
      ? ['children', 'expression']
      : ['expression', 'children'];
  }
  if (/^JSX(Identifier|MemberExpression|NamespacedName)$/.test(node.type)) {
    return ['tagName'];
  }
  if (
    (key === 'key' || key === 'property' || parent.type.endsWith('Specifier')) &&
    !field(parent, 'computed')
  ) {
    return ['key', 'expression'];
  }
  if (/^(TS)?TypeAnnotation$/.test(node.type)) {
    return ['annotation'];
  }
  if (
    /^TS\w+(Type|Keyword|Reference|Literal|Operator|Query)$|TypeAnnotation$/.test(node.type) ||
    parent.type === 'TSTypeReference'
  ) {
    return ['type'];
  }
  if (makesUpStatement(seat)) {
    return DECLARATION.test(code) ? [...STATEMENTS, 'expression'] : ['expression', ...STATEMENTS];
  }
  return /(Expression|Assertion|Literal|Identifier|Element|Fragment|Pattern|Super|MetaProperty|Name)$/.test(
    node.type,
  ) && !/^(JSX(Open|Clos)ing|Template)Element/.test(node.type)
    ? ['expression']
    : [];
}
