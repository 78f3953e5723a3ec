// The last expression of a block is its value, and has no `;`. Every other has to have one.
import { itemsOf } from '../../../core/edit/plan/fillings';
import type { CodePart, Filling, Target } from '../../../core/edit/plan/model';
import { isTemplate, replacedNodes } from '../../../core/edit/plan/slots';
import type { SlotInPlace } from '../../../core/edit/render/rules';
import { partFor } from '../../../core/grammar/editing/render/item';
import { Refusal } from '../../../core/template/values';
import { listAt, type Node } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import { headKeyOf, isBlockLike } from '../syntax/edges';
import { endsWithBlock, expressionOfStatement, isLoop, isRustStatement } from '../syntax/kinds';
import { isRustType } from '../syntax/nodes';

/** A loop or an `if` with no `else`, which has no value and needs no `;`. */
export function isPlainlyUnit(node: Node): boolean {
  const last = node.type === 'if_expression' ? node.alternative?.children[0] : undefined;
  return (
    node.type === 'for_expression' ||
    node.type === 'while_expression' ||
    (node.type === 'if_expression' && (!last || isPlainlyUnit(last)))
  );
}

const handsValueOn = isRustType(
  'block',
  'else_clause',
  'if_expression',
  'match_arm',
  'match_block',
  'match_expression',
  'tail_expression',
  'unsafe_block',
);

/** Whether nothing can use the value of a tail, as at the end of a loop's body. */
export function isValueUnused(tail: Node, file: SourceFile): boolean {
  const parent = file.parent(tail);
  if (
    !parent ||
    isPlainlyUnit(tail) ||
    (tail.type === 'tail_expression' && tail.children.some(isPlainlyUnit))
  ) {
    return true;
  }
  if (parent.type === 'function_item') {
    return !parent.return_type;
  }
  if (isLoop(parent) || parent.type === 'expression_statement') {
    return true;
  }
  const isHead = headKeyOf(parent) === file.seatOf(tail)?.key;
  return handsValueOn(parent) && !isHead && isValueUnused(parent, file);
}

const LOSES_VALUE =
  'the last expression of this block is its value, which would be lost. Narrow the query, or edit this place by hand.';

export function objectionToLosingTail(
  { node, kind }: Target,
  file: SourceFile,
): string | undefined {
  const last = node.type === 'Neighbours' ? node.items.at(-1) : wholeOf(node);
  return kind === 'deletion' && last?.type === 'tail_expression' && !isValueUnused(last, file)
    ? LOSES_VALUE
    : undefined;
}

export function asRustLine(
  item: CodePart,
  place: SlotInPlace,
  isLastItem: boolean,
): { item: CodePart; ending: string } {
  const { slot, seat, slotted } = place;
  const { node } = item;
  const replaced = wholeOf(replacedNodes(slot).at(-1) ?? slot.node);
  const endsList =
    isLastItem &&
    !slot.insertion &&
    (seat?.index === undefined || listAt(seat.parent, seat.key).at(-1) === replaced);
  const hadEnding =
    isLastItem && !slot.insertion && /[;,]/.test(slotted.file.text.charAt(slot.end - 1));
  if (node.type === 'match_arm') {
    const isEnded =
      item.slotted.file.text[node.end - 1] === ',' || (endsWithBlock(node.value) && !hadEnding);
    return { item, ending: isEnded || (endsList && !hadEnding) ? '' : ',' };
  }

  const expression = isRustStatement(node) ? expressionOfStatement(node) : node;
  const isTail =
    endsList &&
    !isTemplate(slotted) &&
    replaced.type === 'tail_expression' &&
    !replaced.children.some(isPlainlyUnit);
  if (isTail && !expression && !isValueUnused(replaced, slotted.file)) {
    throw new Refusal(LOSES_VALUE);
  }
  if (!expression || node.type === 'attribute_item' || node.type === 'inner_attribute_item') {
    return { item, ending: '' };
  }
  if (node.type === 'expression_statement') {
    const dropsSemicolon = isTail && isTemplate(item.slotted) && !node.attributes;
    return { item: dropsSemicolon ? partFor(item, expression) : item, ending: '' };
  }
  // A captured tail stays one where the template has `$$$body;` last.
  const isCapturedTail = node.type === 'tail_expression' && !isTemplate(item.slotted);
  if (endsList && (!hadEnding || (isCapturedTail && isTemplate(slotted)))) {
    return { item, ending: '' };
  }
  if (isCapturedTail && !isValueUnused(node, item.slotted.file)) {
    throw new Refusal(LOSES_VALUE);
  }
  const endsItself = isPlainlyUnit(expression) || (isBlockLike(expression) && !hadEnding);
  return { item, ending: endsItself ? '' : ';' };
}

/**
 * Statements in the place of an arm's value or a closure's body get braces, as does a bare body.
 */
export function needsBraces({ slot, seat }: SlotInPlace, filling: Filling): boolean {
  if (!seat) {
    return false;
  }
  const nodes = itemsOf(filling).map(({ node }) => node);
  const [only, second] = nodes;
  const { parent, key } = seat;
  const takesValue =
    (parent.type === 'match_arm' && key === 'value') ||
    (parent.type === 'closure_expression' && key === 'body' && !parent.return_type);
  if (takesValue) {
    return !only || second !== undefined || isRustStatement(only);
  }
  const takesBlock =
    parent.type === 'else_clause' ||
    (slot.node.type === 'block' && (key === 'body' || key === 'consequence'));
  const isBlock =
    only !== undefined &&
    !second &&
    (only.type === 'block' || (only.type === 'if_expression' && parent.type === 'else_clause'));
  return takesBlock && !isBlock;
}
