import { nothing } from '../../../../core/edit/plan/fillings';
import type { Slot } from '../../../../core/edit/plan/model';
import { withSpace } from '../../../../core/edit/render/spaces';
import { Refusal } from '../../../../core/template/values';
import { hasLineBreak } from '../../../../core/text/lines';
import { type Range, rangeOf } from '../../../../core/text/range';
import { childAt, isComment, type Node } from '../../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../../core/tree/source-file';
import { type FlowType, typeOf } from '../../syntax/estree';
import { statementRange } from '../../syntax/extents';
import { otherSideOfShorthand } from '../../syntax/names';

/** Flow's nodes that are made of a type's name, with or without something after it. */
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
    case 'Property':
      return otherSideOfShorthand(node, file) !== undefined;
    case 'VariableDeclaration':
      return parent.declarations.length === 1;
    default:
      return false;
  }
}

/** The slot that deletes a node. */
export function deletionOf(selected: Node, file: SourceFile): Slot {
  if (isComment(selected)) {
    return commentDeletion(selected, file);
  }
  let node = selected.type === 'JSXText' ? selected : wholeOf(selected);
  let parent = file.parent(node);
  while (parent && goesWith(node, parent, file)) {
    node = parent;
    parent = file.parent(node);
  }
  if (
    parent?.type === 'SequenceExpression' &&
    file.parent(parent)?.type !== 'ExpressionStatement'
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
  const braces = holder?.type === 'JSXEmptyExpression' ? file.parent(holder) : undefined;
  if (braces && file.commentsIn(braces).length === 1) {
    return deletionOf(braces, file);
  }
  const cut = withSpace(comment, file);
  return { ...rangeOf(cut), node: comment, fill: spaceInPlaceOf(comment, cut, file) };
}

/** The white space that has to go on doing what the comment did. */
function spaceInPlaceOf(comment: Node, { start, end }: Range, file: SourceFile): string {
  const { text } = file;
  // A line break in a comment may be what ends a statement.
  const isBetweenCode = start > 0 && end < text.length;
  if (isBetweenCode && hasLineBreak(file.slice(comment))) {
    const spaceBefore = text.slice(file.tokenEndBefore(start), start);
    const spaceAfter = text.slice(end, file.tokenAfter(end));
    if (!hasLineBreak(spaceBefore + spaceAfter)) {
      return file.lines.lineEndAt(start);
    }
  }
  // In `a/**/b` the comment is all that keeps two tokens apart.
  const wouldMerge = /^(\w\w|\+\+|--)$/.test(text.charAt(start - 1) + text.charAt(end));
  return wouldMerge ? ' ' : '';
}
