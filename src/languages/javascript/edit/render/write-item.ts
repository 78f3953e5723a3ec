// Writes one node of a filling, with the comments, parentheses and braces that it needs.
import { commentsAmong, endsItsLine, itemsOf } from '../../../../core/edit/plan/fillings';
import type {
  CodePart,
  CommentPart,
  Filling,
  FillingPart,
  SlottedText,
} from '../../../../core/edit/plan/model';
import { isTemplate, slotsIn } from '../../../../core/edit/plan/slots';
import { kindWhenFilled } from '../../../../core/edit/render/claims';
import type { Renderer, SlotInPlace } from '../../../../core/edit/render/rules';
import { hasLineBreak } from '../../../../core/text/lines';
import { sameRange } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import { endBeforeSeparator } from '../../../../core/tree/separators';
import { isHeritageSeat } from '../../syntax/heritage';
import { isStatement } from '../../syntax/kinds';
import type { Respelling } from '../templates/specifiers';
import { forbidsLineBreak } from './ancestry';
import { JAVASCRIPT_CLAIMS } from './claims';
import { convert, type Converted } from './conversions';
import { needsParentheses } from './parentheses';
import { isFunctionOrClassDeclaration, isLoopHead } from './slot-in-place';
import { writeComment } from './write-comments';

/** One item of a filling, and the parts that go with it: itself, and the comments round it. */
export interface ItemWithComments {
  readonly item: CodePart;
  readonly parts: readonly FillingPart[];
}

/** `writeEnding` writes what closes the item, before the comments that follow it. */
export function writeItem(
  place: SlotInPlace,
  { item, parts }: ItemWithComments,
  writeEnding?: () => void,
): void {
  const { writer } = place.renderer;
  const converted = convert(item, place.seat);
  const position = parts.indexOf(item);
  const before = commentsAmong(parts.slice(0, position));
  const after = commentsAmong(parts.slice(position + 1));
  // Inside braces, a comment needs none of its own.
  const commentPlace = converted.inBraces ? { ...place, seat: undefined } : place;
  const writeCommentsBefore = (): void => {
    for (const comment of before) {
      writeComment(commentPlace, comment, 'before');
    }
  };
  // Among JSX children, a space that kept two tokens apart would be text.
  const hasSeams = place.seat?.key !== 'children';
  const { indent } = writer;

  if (hasSeams) {
    writer.seam();
  }
  writer.write(converted.inBraces ? '{' : '');
  if (before.some(breaksLine) && forbidsLineBreak(place.landing)) {
    writer.write('(');
    writer.newLine(indent + writer.unit());
    writeCommentsBefore();
    writeCode(place, converted, true);
    writer.newLine(indent);
    writer.write(')');
  } else {
    const wraps = needsWrapping(converted, place);
    writeCommentsBefore();
    writer.write(wraps ? '(' : '');
    writeCode(place, converted, wraps);
    writer.write(wraps ? ')' : '');
  }
  writeEnding?.();
  for (const comment of after) {
    writeComment(commentPlace, comment, 'after');
  }
  writer.write(converted.inBraces ? '}' : '');
  if (hasSeams) {
    writer.seam();
  }
}

function breaksLine(part: CommentPart): boolean {
  return endsItsLine(part) || hasLineBreak(part.comment.value);
}

function bringsParentheses({ node, range }: CodePart): boolean {
  return range.start < node.start;
}

function writeCode(place: SlotInPlace, converted: Converted, isInNewParentheses: boolean): void {
  const { renderer, seat, landing } = place;
  const { item, text, prefix = '', inBraces, respelling } = converted;
  const { node, slotted } = item;
  const isCopied = text === undefined && !respelling;
  // After `extends` or `implements`, a named type is no one node. Its parts are still claimed.
  const isHeritage = node.type === 'TSTypeReference' && isHeritageSeat(seat);
  const isClaimedWhole = isCopied && !bringsParentheses(item) && !isHeritage;
  const kind = isClaimedWhole ? kindWhenFilled(JAVASCRIPT_CLAIMS, node, slotted) : undefined;

  renderer.claiming(kind, slotted.target, () => {
    if (respelling) {
      writeRespelling(renderer, slotted, respelling);
      return;
    }
    renderer.writer.write(prefix + (text ?? ''));
    if (!isCopied) {
      return;
    }
    const dropsSemicolon = node.type === 'VariableDeclaration' && isLoopHead(seat);
    const range = dropsSemicolon
      ? { start: node.start, end: endBeforeSeparator(node.end, slotted.file) }
      : item.range;
    const isInBrackets = isInNewParentheses || inBraces === true || bringsParentheses(item);
    const frame = { root: node, landing: isInBrackets ? undefined : landing };
    renderer.range(slotted, range, frame, bringsParentheses(item) ? [node] : []);
  });
}

function writeRespelling(renderer: Renderer, slotted: SlottedText, respelling: Respelling): void {
  for (const part of respelling) {
    if (typeof part === 'string') {
      renderer.writer.write(part);
    } else {
      renderer.range(slotted, part, { root: part, landing: undefined });
    }
  }
}

function needsWrapping({ item, text, inBraces }: Converted, place: SlotInPlace): boolean {
  const { node, slotted, isRaw } = item;
  if (isRaw || text !== undefined || bringsParentheses(item)) {
    return false;
  }
  const becomesValue = isFunctionOrClassDeclaration(node) && !isStatement(place.slot.node);
  if (isStatement(node) && !becomesValue) {
    return false;
  }
  if (inBraces) {
    return node.type === 'SequenceExpression';
  }
  const isSlot = (part: Node): boolean =>
    slotsIn(slotted, part, part).some((inner) => sameRange(inner, part) && !inner.insertion);
  return needsParentheses({ node, file: slotted.file, isSlot }, place.landing);
}

/** For a slot whose filling is stretches of text that make one node. */
export function writeSpliced({ renderer, slot, slotted }: SlotInPlace, filling: Filling): void {
  const isWholeNode = sameRange(slot, slot.node);
  const kind = isWholeNode ? kindWhenFilled(JAVASCRIPT_CLAIMS, slot.node, slotted) : undefined;
  renderer.claiming(kind, slotted.target, () => {
    for (const item of itemsOf(filling)) {
      const frame = isTemplate(item.slotted) ? undefined : { root: item.node, landing: undefined };
      renderer.range(item.slotted, item.range, frame);
    }
  });
}
