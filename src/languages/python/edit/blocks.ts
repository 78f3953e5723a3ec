// Statements that do not simply follow one another on lines of their own: an `elif`, the body of
// `if a: b`, and those with a `;` between them.
import { commentsAmong, itemsOf } from '../../../core/edit/plan/fillings';
import type { CodePart, Filling } from '../../../core/edit/plan/model';
import { replacedNodes } from '../../../core/edit/plan/slots';
import { reindentFrom } from '../../../core/edit/render/indentation';
import type { SlotInPlace, WriteStep } from '../../../core/edit/render/rules';
import { writeCommentPart } from '../../../core/grammar/editing/render/item';
import { writeItems } from '../../../core/grammar/editing/render/lists';
import type { EditGrammar } from '../../../core/grammar/editing/rules';
import { Refusal } from '../../../core/template/values';
import { rangeOf } from '../../../core/text/range';
import { afterSpaces } from '../../../core/text/spaces';
import { indentAt, startsOwnLine } from '../../../core/tree/indents';
import { listAt } from '../../../core/tree/nodes';
import { isBlock, isCompound, isElif } from '../syntax/kinds';

export function stepInBlock(
  editing: EditGrammar,
  place: SlotInPlace,
  filling: Filling,
): WriteStep | undefined {
  const {
    slot,
    seat,
    slotted: { file },
  } = place;
  const items = itemsOf(filling);
  if (!seat || seat.index === undefined || !isBlock(seat.parent, seat.key) || items.length === 0) {
    return undefined;
  }
  if (isElif(replacedNodes(slot)[0] ?? slot.node, file)) {
    return { ...rangeOf(slot), write: () => writeElse(editing, place, filling) };
  }
  const next = file.text.charAt(afterSpaces(file.text, slot.end));
  const isFollowed =
    next === ';' &&
    !/^[ \t]*(?:[\r\n#]|$)/.test(
      file.text.slice(afterSpaces(file.text, slot.end) + 1, slot.end + 200),
    );
  if (startsOwnLine(slot, file) && !isFollowed) {
    return undefined;
  }
  const hasComments =
    commentsAmong(filling.parts).length > 0 ||
    filling.parts.some(
      (part) => part.kind === 'gap' && part.slotted.file.commentsIn(part.range).length > 0,
    );
  const needsBlock = hasComments || items.some(({ node }) => isCompound(node));
  const isWholeBody =
    listAt(seat.parent, seat.key).length === replacedNodes(slot).length &&
    seat.parent.type !== 'Module';
  if (isWholeBody && (needsBlock || items.length > 1)) {
    return {
      start: file.tokenEndBefore(slot.start),
      end: slot.end,
      write: () => writeIndented(editing, place, filling),
    };
  }
  const write = (): void => {
    if (needsBlock) {
      throw new Refusal(
        'the replacement needs lines of its own, and this statement shares its line with another. Edit this place by hand.',
      );
    }
    writeItems(editing, place, filling, 'lines', { lines: 'one' });
  };
  return { ...rangeOf(slot), write };
}

/** Writes a block below the line that is being written. */
function writeIndented(editing: EditGrammar, place: SlotInPlace, filling: Filling): void {
  const {
    renderer: { writer },
    slotted,
    seat,
  } = place;
  // The head may span lines, and it is its first that the block is indented from.
  const headIndent = indentAt(slotted.file, seat?.parent.start ?? 0);
  const indent =
    reindentFrom(slotted, slotted.file.tokenEndBefore(place.slot.start), writer)?.(headIndent) ??
    headIndent;
  writer.newLine(indent + writer.unit());
  writeItems(editing, place, filling, 'lines', { lines: 'own' });
}

/**
 * One `if` in the place of an `elif` is an `elif` again. Anything else is the block of an `else`.
 */
function writeElse(editing: EditGrammar, place: SlotInPlace, filling: Filling): void {
  const { renderer } = place;
  const { writer } = renderer;
  const [only, second] = itemsOf(filling);
  const { indent } = writer;
  if (only?.node.type !== 'If' || second) {
    writer.write('else:');
    writer.newLine(indent + writer.unit());
    writeItems(editing, place, filling, 'lines', { lines: 'own' });
    return;
  }
  const position = filling.parts.indexOf(only);
  commentsAmong(filling.parts.slice(0, position)).forEach((comment) =>
    writeCommentPart(writer, comment, 'before'),
  );
  renderer.claiming('If', only.slotted.target, () => {
    writer.write(isElif(only.node, only.slotted.file) ? '' : 'el');
    renderer.range(only.slotted, only.range, { root: only.node, landing: place.landing });
  });
  commentsAmong(filling.parts.slice(position + 1)).forEach((comment) =>
    writeCommentPart(writer, comment, 'after'),
  );
}

/** An `elif` that is written anywhere else loses its `el`. */
export function asPythonLine(item: CodePart): { item: CodePart; ending: string } {
  const { node, range, slotted } = item;
  const isShortened = isElif(node, slotted.file);
  return {
    item: isShortened
      ? { ...item, range: { start: range.start + 'el'.length, end: range.end } }
      : item,
    ending: '',
  };
}
