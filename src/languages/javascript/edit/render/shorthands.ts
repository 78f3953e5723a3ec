// Names keep their meaning: one side of a shorthand changes and the other stays, and a closing tag follows its opening one.
import { isTemplate, type Slot, type SlottedText } from '../../../../core/edit/plan/slots';
import type { Writer } from '../../../../core/edit/render/writer';
import { childAt, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { withParentheses } from '../../syntax/extents';
import { isMethod } from '../../syntax/kinds';
import { otherSideOfShorthand } from '../../syntax/names';
import type { WriteStep } from './steps';

/** The steps that replace a slot, given the one that writes its new content. */
export function nameSteps(
  slot: Slot,
  origin: SlottedText,
  writer: Writer,
  write: () => void,
): WriteStep[] {
  const { file } = origin;
  const { node, start, end } = slot;
  const plain: WriteStep = { start, end, write };
  if (
    node.type === 'JSXIdentifier' ||
    node.type === 'JSXMemberExpression' ||
    node.type === 'JSXNamespacedName'
  ) {
    const closing = closingTwin(node, file);
    const shift = closing ? closing.start - node.start : 0;
    // A tag's holes are the same at both ends of a template, and each is filled for itself.
    if (!closing || isTemplate(origin)) {
      return [plain];
    }
    return [
      plain,
      { start: start + shift, end: end === node.end ? closing.end : end + shift, write },
    ];
  }
  // In a template's `{ $a }`, the hole is both sides.
  if (isTemplate(origin) && !slot.isAlias) {
    return [plain];
  }
  const insertion = (at: number, text: string): WriteStep => ({
    start: at,
    end: at,
    write: () => writer.write(text),
  });
  if (node.type === 'AssignmentPattern' && otherSideOfShorthand(node.left, file)) {
    return [insertion(start, `${file.slice(node.left)}: `), plain];
  }
  const parent =
    node.type === 'Identifier' || node.type === 'FunctionExpression'
      ? file.parent(node)
      : undefined;
  if (
    parent?.type === 'Property' &&
    isMethod(parent) &&
    parent.value === node &&
    typeof slot.fill !== 'string'
  ) {
    if (parent.kind !== 'init') {
      return [plain];
    }
    // `async load() {}` becomes `load: …`.
    const keyStart = parent.computed
      ? file.tokenEndBefore(withParentheses(parent.key, file).start) - 1
      : parent.key.start;
    const modifiers: WriteStep = { start: parent.start, end: keyStart, write: () => writer.seam() };
    const colon: WriteStep = {
      start: file.tokenEndBefore(start),
      end: start,
      write: () => writer.write(': '),
    };
    return [...(keyStart > parent.start ? [modifiers] : []), colon, plain];
  }
  if (!parent || !otherSideOfShorthand(node, file)) {
    return [plain];
  }
  const joint = parent.type.endsWith('Specifier') ? ' as ' : ': ';
  const comesFirst =
    childAt(
      parent,
      { ImportSpecifier: 'imported', ExportSpecifier: 'local' }[parent.type as string] ?? 'key',
    ) === node;
  const name = file.slice(node);
  return comesFirst
    ? [plain, insertion(node.end, joint + name)]
    : [insertion(node.start, name + joint), plain];
}

/** The same part of the closing tag's name. */
function closingTwin(node: Node, file: SourceFile): Node | undefined {
  const seat = file.seatOf(node);
  if (!seat || seat.parent.type === 'JSXAttribute') {
    return undefined;
  }
  const element = seat.parent.type === 'JSXOpeningElement' ? file.parent(seat.parent) : undefined;
  const twin = element ? childAt(element, 'closingElement') : closingTwin(seat.parent, file);
  return twin && childAt(twin, seat.key);
}
