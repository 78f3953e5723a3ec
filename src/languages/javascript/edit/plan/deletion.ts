import { nothing, type Slot } from '../../../../core/edit/plan/slots';
import { Refusal } from '../../../../core/template/values';
import { hasLineBreak } from '../../../../core/text/lines';
import { childAt, isComment, listAt, type Node } from '../../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../../core/tree/source-file';
import { type FlowType, typeOf } from '../../syntax/estree';
import { statementRange } from '../../syntax/extents';
import { otherSideOfShorthand } from '../../syntax/names';
import { withSpace } from '../../punctuation/cuts';

/** Flow's counterparts of a type reference, of what a class or an interface is based on, and of a type parameter. */
const FLOW_NAMED_TYPES: ReadonlySet<string> = new Set<FlowType>([
  'GenericTypeAnnotation',
  'ClassImplements',
  'InterfaceExtends',
  'TypeParameter',
]);

/** Parents that are nothing without this child, and go with it. */
function goesWith(node: Node, parent: Node, file: SourceFile): boolean {
  if (FLOW_NAMED_TYPES.has(typeOf(parent))) {
    return childAt(parent, 'id') === node;
  }
  switch (parent.type) {
    case 'ExpressionStatement':
    case 'Decorator':
      return true;
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return parent.declaration === node;
    case 'JSXExpressionContainer':
      return file.seatOf(parent)?.key === 'children';
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
    case 'ExportSpecifier':
    case 'TSLiteralType':
      return true;
    case 'TSTypeReference':
      return parent.typeName === node;
    case 'TSClassImplements':
    case 'TSInterfaceHeritage':
      return parent.expression === node;
    case 'TSTypeParameter':
      return parent.name === node;
    default:
      return (
        (parent.type === 'Property' && otherSideOfShorthand(node, file) !== undefined) ||
        (parent.type === 'VariableDeclaration' && listAt(parent, 'declarations').length === 1)
      );
  }
}

/** The slot that deletes a node. */
export function deletionOf(selected: Node, file: SourceFile): Slot {
  if (isComment(selected)) {
    return commentDeletion(selected, file);
  }
  let node = selected.type === 'JSXText' ? selected : wholeOf(selected);
  for (let parent; (parent = file.parent(node)) && goesWith(node, parent, file);) {
    node = parent;
  }
  if (
    file.parent(node)?.type === 'SequenceExpression' &&
    file.parent(file.parent(node) ?? node)?.type !== 'ExpressionStatement'
  ) {
    throw new Refusal(
      'a value may be needed here, so it cannot be deleted. Narrow the query, or edit this place by hand.',
    );
  }
  const { start, end } = statementRange(node, file);
  return { start, end, node, fill: nothing };
}

function commentDeletion(comment: Node, file: SourceFile): Slot {
  const holder = file.parent(comment);
  const container = holder?.type === 'JSXEmptyExpression' ? file.parent(holder) : undefined;
  if (container && file.commentsIn(container).length === 1) {
    return deletionOf(container, file);
  }
  const { start, end } = withSpace(comment, file);
  // In `a/**/b` the comment is all that keeps two tokens apart.
  const isOnlyGap = /^(\w\w|\+\+|--)$/.test(file.text.charAt(start - 1) + file.text.charAt(end));
  // One with a line break in it may be what ends a statement.
  const isOnlyBreak =
    hasLineBreak(file.slice(comment)) &&
    !hasLineBreak(
      file.text.slice(file.tokenEndBefore(start), start) +
        file.text.slice(end, file.tokenAfter(end)),
    ) &&
    start > 0 &&
    end < file.text.length;
  return {
    start,
    end,
    node: comment,
    fill: isOnlyBreak ? file.lines.lineEndAt(start) : isOnlyGap ? ' ' : '',
  };
}
