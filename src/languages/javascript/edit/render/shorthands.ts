// Some text stands for two nodes. When one side of the shorthand `{ x }` changes, the other is
// spelled out, and a closing tag follows its opening one.
import type { Slot, SlottedText } from '../../../../core/edit/plan/model';
import { isTemplate } from '../../../../core/edit/plan/slots';
import type { WriteStep } from '../../../../core/edit/render/rules';
import { Writer } from '../../../../core/edit/render/writer';
import { childAt, type Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { isJsxName } from '../../syntax/categories';
import { withParentheses } from '../../syntax/extents';
import { longFormOf, otherSideOfShorthand } from '../../syntax/names';
import { inClosingTag } from '../../syntax/tags';

/** The steps that replace a slot, given the function that writes its new content. */
export function nameSteps(
  slot: Slot,
  slotted: SlottedText,
  writer: Writer,
  write: () => void,
): WriteStep[] {
  const { file } = slotted;
  const { node, start, end } = slot;
  const own: WriteStep = { start, end, write };
  if (isJsxName(node)) {
    // A template has the tag's holes at both ends, and each is filled for itself.
    return isTemplate(slotted) ? [own] : withClosingTag(own, node, file);
  }
  // In a template's `{ $a }`, the hole is both sides.
  if (isTemplate(slotted) && !slot.isAlias) {
    return [own];
  }
  switch (node.type) {
    case 'Identifier':
      return withShorthandSpelledOut(own, node, file, writer);
    case 'AssignmentPattern': {
      const isShorthand = otherSideOfShorthand(node.left, file) !== undefined;
      return isShorthand ? [writing(writer, start, `${file.slice(node.left)}: `), own] : [own];
    }
    case 'FunctionExpression':
      return typeof slot.fill === 'string' ? [own] : withMethodAsProperty(own, node, file, writer);
    default:
      return [own];
  }
}

function writing(writer: Writer, at: number, text: string): WriteStep {
  return { start: at, end: at, write: () => writer.write(text) };
}

function withShorthandSpelledOut(
  own: WriteStep,
  name: Node,
  file: SourceFile,
  writer: Writer,
): WriteStep[] {
  const seat = file.seatOf(name);
  if (!seat || !otherSideOfShorthand(name, file)) {
    return [own];
  }
  const { firstKey, joint } = longFormOf(seat.parent);
  const oldName = file.slice(name);
  return childAt(seat.parent, firstKey) === name
    ? [own, writing(writer, name.end, joint + oldName)]
    : [writing(writer, name.start, oldName + joint), own];
}

/** When the function of `async load() {}` is replaced, the method becomes `load: …`. */
function withMethodAsProperty(
  own: WriteStep,
  value: Node,
  file: SourceFile,
  writer: Writer,
): WriteStep[] {
  const method = file.parent(value);
  if (method?.type !== 'Property' || !method.method || method.value !== value) {
    return [own];
  }
  const keyStart = method.computed
    ? file.tokenEndBefore(withParentheses(method.key, file).start) - 1
    : method.key.start;
  const dropModifiers = { start: method.start, end: keyStart, write: () => writer.seam() };
  const addColon = {
    start: file.tokenEndBefore(own.start),
    end: own.start,
    write: () => writer.write(': '),
  };
  return keyStart > method.start ? [dropModifiers, addColon, own] : [addColon, own];
}

function withClosingTag(own: WriteStep, name: Node, file: SourceFile): WriteStep[] {
  const closing = inClosingTag(name, file);
  if (!closing) {
    return [own];
  }
  const distance = closing.start - name.start;
  const end = own.end === name.end ? closing.end : own.end + distance;
  return [own, { start: own.start + distance, end, write: own.write }];
}
