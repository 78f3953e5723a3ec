// Writes what fills a slot: one value, a statement, or items of a list.
import { commentText, notes, slotsIn } from '../../../../core/edit/plan/fillings';
import {
  type CodePart,
  type CommentPart,
  type Filling,
  type FillingPart,
  type Gap,
  isTemplate,
  itemsOf,
  type Separator,
  type Slot,
  type SlottedText,
} from '../../../../core/edit/plan/slots';
import { copy, reindented, shiftAt } from '../../../../core/edit/render/indentation';
import type { Renderer } from '../../../../core/edit/render/render';
import { kindWhenFilled } from '../../../../core/edit/verify/claims';
import { Refusal } from '../../../../core/template/values';
import { hasLineBreak, lineStartBefore } from '../../../../core/text/lines';
import { sameRange } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import type { Seat } from '../../../../core/tree/source-file';
import { isOpen, mayStandAlone, takesElse } from '../../punctuation/statement-ends';
import { endBeforeSeparator } from '../../syntax/extents';
import { isStatement } from '../../syntax/kinds';
import type { Respelling } from '../templates/specifiers';
import { convert, partOf } from './conversions';
import { forbidsLineBreak, type Landing, needsParentheses, precedesElse } from './parentheses';
import { isOneItemALine, spaceShownBy } from './runs';

/** A slot that is being filled. */
export interface SlotInPlace {
  readonly renderer: Renderer;
  readonly origin: SlottedText;
  readonly slot: Slot;
  readonly seat: Seat | undefined;
  readonly landing: Landing;
}

const MAY_BE_LEFT_OUT =
  /^(TS)?Type(Annotation|ParameterInstantiation|ParameterDeclaration)$|^CatchClause$/;

/** The first part of `for (…;;)` or `for (… of …)`, where a declaration has no semicolon of its own. */
function isLoopHead(seat: Seat | undefined): boolean {
  switch (seat?.parent.type) {
    case 'ForStatement':
      return seat.key === 'init';
    case 'ForInStatement':
    case 'ForOfStatement':
      return seat.key === 'left';
    default:
      return false;
  }
}

/** For a slot that is no item of a list. */
export function emitValue(site: SlotInPlace, filling: Filling): void {
  const { slot, seat, origin, renderer } = site;
  const items = itemsOf(filling);
  const [only] = items;
  const isArrowBody = seat?.parent.type === 'ArrowFunctionExpression' && seat.key === 'body';
  const isBody = isStatement(slot.node) && seat?.key !== 'declaration' && !isLoopHead(seat);
  const declaresInLoopHead = isLoopHead(seat) && only?.node.type === 'VariableDeclaration';
  const holdsStatements =
    !declaresInLoopHead &&
    items.some(({ node }) => isStatement(node) && node.type !== 'BlockStatement');
  const isTemplateValue =
    isTemplate(origin) &&
    items.length === 1 &&
    only?.node.type === 'ExpressionStatement' &&
    !isStatement(slot.node);
  if (only && isTemplateValue) {
    const value = partOf(only, (only.node as Node & { expression: Node }).expression);
    emitItem(
      site,
      filling.pieces.map((piece) => (piece === only ? value : piece)),
      value,
    );
  } else if (isBody || (isArrowBody && (items.length === 0 || holdsStatements))) {
    const fits =
      isBody &&
      only &&
      items.length === 1 &&
      mayStandAlone(only.node) &&
      !(takesElse(only.node) && precedesElse(site.landing));
    const needsBlock =
      slot.node.type === 'BlockStatement' &&
      only?.node.type !== 'BlockStatement' &&
      /Function|Try|Catch/.test(seat?.parent.type ?? '');
    if (fits && !needsBlock) {
      emitList(site, filling, 'statement', false, false);
    } else {
      emitBlock(site, filling);
    }
  } else if (
    holdsStatements &&
    !isStatement(slot.node) &&
    !items.every(({ node }) => /^(Function|Class)Declaration$/.test(node.type))
  ) {
    throw new Refusal(
      'a value is needed here, and the replacement is a statement. Narrow the query, or edit this place by hand.',
    );
  } else if (only && items.length === 1) {
    const keepsSemicolon = isStatement(slot.node) && origin.file.text[slot.end - 1] === ';';
    const { writer } = renderer;
    emitItem(site, filling.pieces, only, () =>
      writer.write(keepsSemicolon && isOpen(only.node, writer.lastCharacter) ? ';' : ''),
    );
  } else if (only || !MAY_BE_LEFT_OUT.test(slot.node.type)) {
    const what = only ? `${items.length} items` : 'nothing';
    throw new Refusal(
      `one value is needed here, and the replacement gives ${what}. Narrow the query, or edit this place by hand.`,
    );
  } else {
    emitComments(site, filling);
    renderer.writer.seam();
  }
}

function emitBlock(site: SlotInPlace, filling: Filling): void {
  const { writer } = site.renderer;
  const { indent } = writer;
  const isLong = filling.pieces.some(
    (piece) => piece.kind === 'comment' || hasLineBreak(piece.origin.file.slice(piece.range)),
  );
  const followedSpace = /\s/.test(site.origin.file.text.charAt(site.slot.start - 1));
  const needsSpace = followedSpace && !writer.isAtLineStart && !/\s/.test(writer.lastCharacter);
  writer.write(needsSpace ? ' {' : '{');
  if (filling.pieces.length > 0) {
    if (isLong) {
      writer.newLine(indent + writer.unit());
    } else {
      writer.write(' ');
    }
    writer.endStatement(false);
    emitList(site, filling, 'statement', isLong);
    if (isLong) {
      writer.newLine(indent);
    } else {
      writer.write(' ');
    }
  }
  writer.write('}');
}

/** For a filling that has comments and no code. */
export function emitComments(
  site: SlotInPlace,
  { pieces }: Filling,
  side: CommentPart['side'] = 'after',
): void {
  for (const piece of pieces) {
    if (piece.kind === 'comment') {
      emitNote(site, { ...piece, side });
    }
  }
}

function breaksAfter({ comment, origin }: CommentPart): boolean {
  return (
    comment.type === 'Line' ||
    /^[ \t]*[\r\n]/.test(origin.file.text.slice(comment.end, comment.end + 40))
  );
}

function emitNote({ renderer: { writer }, seat }: SlotInPlace, note: CommentPart): void {
  const { comment, origin, side } = note;
  const text = reindented(
    commentText(note),
    shiftAt(origin, comment.start, writer),
    writer.lineEnd,
  );
  if (text === '') {
    return;
  }
  const from = { origin, start: comment.start };
  if (seat?.key === 'children') {
    writer.commentInBraces(
      text,
      from,
      comment.type === 'Line' ? writer.lineEnd + writer.indent : '',
    );
  } else if (side === 'before') {
    writer.commentBefore(text, from, breaksAfter(note));
  } else {
    writer.commentAfter(text, from, comment.type === 'Line' || hasLineBreak(text));
  }
}

/** `inList` is false for a statement that is the body of an `if` or a loop. */
export function emitList(
  site: SlotInPlace,
  filling: Filling,
  separator: Separator,
  ownLines: boolean = false,
  inList: boolean = true,
): void {
  const { slot, origin, renderer } = site;
  const { writer } = renderer;
  const { indent } = writer;
  const onLines = (): boolean =>
    ownLines ||
    lineStartBefore(slot.start, origin.file.text) !== undefined ||
    (separator !== 'comma' && isOneItemALine(filling.run));
  const entries = entriesOf(filling.pieces, separator);
  for (const [index, { item, pieces, gap }] of entries.entries()) {
    if (gap) {
      const staysOnLine = !hasLineBreak(gap.origin.file.slice(gap.range));
      if (separator === 'statement' && writer.isStatementOpen && staysOnLine) {
        writer.write(';');
      }
      // The line that the last item ends on is no measure: it may be inside a template literal.
      copy(gap.origin, gap.range, shiftAt(gap.origin, gap.listStart, writer, indent), writer);
    } else if (index > 0 && (separator === 'bar' || separator === 'ampersand')) {
      writer.write(separator === 'bar' ? ' | ' : ' & ');
    } else if (index > 0 && separator !== 'child') {
      if (separator === 'comma') {
        writer.write(',');
      } else if (separator === 'statement' && writer.isStatementOpen && !onLines()) {
        writer.write(';');
      }
      if (onLines()) {
        writer.newLine(indent);
      } else {
        writer.write(' ');
      }
    }
    if (separator === 'statement') {
      emitStatement(site, pieces, item, inList, index === entries.length - 1);
    } else {
      emitItem(site, pieces, item, () => endMember(site, item, separator));
    }
  }
}

interface Entry {
  readonly item: CodePart;
  /** The item with its comments. */
  readonly pieces: FillingPart[];
  /** What stood before it, if this list can take that. */
  readonly gap: Gap | undefined;
}

function entriesOf(all: readonly FillingPart[], separator: Separator): Entry[] {
  const entries: Entry[] = [];
  let waiting: FillingPart[] = [];
  let gap: Gap | undefined;
  for (const piece of all) {
    if (piece.kind === 'item') {
      entries.push({ item: piece, pieces: [...waiting, piece], gap });
      [waiting, gap] = [[], undefined];
    } else if (piece.kind === 'gap') {
      const space = piece.separator === separator ? undefined : spaceShownBy(piece);
      if (space) {
        entries.push({ item: space, pieces: [space], gap: undefined });
      }
      if (piece.separator === separator) {
        gap = piece;
      } else {
        waiting.push(...notes(piece.origin, piece.origin.file.commentsIn(piece.range), 'before'));
      }
    } else if (piece.side === 'after' && entries.length > 0 && !gap && waiting.length === 0) {
      entries.at(-1)?.pieces.push(piece);
    } else {
      waiting.push(piece);
    }
  }
  entries.at(-1)?.pieces.push(...waiting);
  return entries;
}

/** A member that had a `;` or `,` keeps it. */
function endMember(
  { slot, origin, renderer: { writer } }: SlotInPlace,
  item: CodePart,
  separator: Separator,
): void {
  if (separator !== 'member') {
    return;
  }
  const ending = origin.file.text.charAt(slot.end - 1);
  if (
    /[;,]/.test(ending) &&
    writer.lastCharacter !== ',' &&
    isOpen(item.node, writer.lastCharacter)
  ) {
    writer.write(ending);
  }
  writer.endStatement(isOpen(item.node, writer.lastCharacter));
}

function emitStatement(
  site: SlotInPlace,
  pieces: readonly FillingPart[],
  item: CodePart,
  inList: boolean,
  isLast: boolean,
): void {
  const { slot, origin, landing } = site;
  const { writer } = site.renderer;
  const { file } = origin;
  const next = file.tokenAfter(slot.end);
  const sharesLine =
    /[^};]/.test(file.text.charAt(next)) && !hasLineBreak(file.text.slice(slot.end, next));
  const wantsSemicolon =
    file.text[slot.end - 1] === ';' ||
    (sharesLine && isLast && (site.seat?.index !== undefined || !inList));
  const isExpression = !isStatement(item.node);
  const leavesLoopHead =
    item.node.type === 'VariableDeclaration' && isLoopHead(item.origin.file.seatOf(item.node));
  // An expression stands where the slot's own expression does.
  const expression =
    slot.node.type === 'ExpressionStatement' && isExpression
      ? { ...landing, node: slot.node.expression }
      : landing;
  if (inList) {
    writer.startStatement();
  }
  emitItem({ ...site, landing: expression }, pieces, item, () => {
    const lacksSemicolon = isExpression || (isLast && isOpen(item.node, writer.lastCharacter));
    if ((wantsSemicolon && lacksSemicolon) || leavesLoopHead) {
      writer.write(';');
    }
    writer.endStatement(
      isExpression ? writer.lastCharacter !== ';' : isOpen(item.node, writer.lastCharacter),
    );
  });
}

/** One item, with the comments round it. `end` writes what closes it, before the comments that follow. */
function emitItem(
  site: SlotInPlace,
  pieces: readonly FillingPart[],
  given: CodePart,
  end?: () => void,
): void {
  const { renderer, seat, landing } = site;
  const { writer } = renderer;
  const { item, text, prefix = '', inBraces = false, respelling } = convert(given, seat);
  const { node, origin } = item;
  const commentsIn = (some: readonly FillingPart[]): CommentPart[] =>
    some.filter((piece) => piece.kind === 'comment');
  const before = commentsIn(pieces.slice(0, pieces.indexOf(given)));
  const after = commentsIn(pieces.slice(pieces.indexOf(given) + 1));
  const breaks =
    before.some((note) => breaksAfter(note) || hasLineBreak(note.comment.value)) &&
    forbidsLineBreak(landing);
  const isWrapped = item.range.start < node.start;
  const wraps = breaks || (!isWrapped && text === undefined && needsWrapping(item, site, inBraces));
  const noteSite = inBraces ? { ...site, seat: undefined } : site;
  const { indent } = writer;

  if (seat?.key !== 'children') {
    writer.seam();
  }
  if (inBraces) {
    writer.write('{');
  }
  if (breaks) {
    writer.write('(');
  }
  if (breaks) {
    writer.newLine(indent + writer.unit());
  }
  for (const note of before) {
    emitNote(noteSite, { ...note, side: 'before' });
  }
  if (wraps && !breaks) {
    writer.write('(');
  }
  const dropsSemicolon = node.type === 'VariableDeclaration' && isLoopHead(seat);
  const range = dropsSemicolon
    ? { start: node.start, end: endBeforeSeparator(node.end, origin.file) }
    : item.range;
  const write = (): void => {
    if (respelling) {
      emitRespelling(site, origin, respelling);
      return;
    }
    writer.write(prefix + (text ?? ''));
    if (text === undefined) {
      renderer.range(
        origin,
        range,
        { root: node, landing: wraps || inBraces || isWrapped ? undefined : landing },
        isWrapped ? [node] : [],
      );
    }
  };
  const isClaimed = text === undefined && !isWrapped && !respelling;
  renderer.claiming(isClaimed ? kindWhenFilled(node, origin) : undefined, origin.target, write);
  if (breaks) {
    writer.newLine(indent);
  }
  if (wraps) {
    writer.write(')');
  }
  end?.();
  for (const note of after) {
    emitNote(noteSite, { ...note, side: 'after' });
  }
  if (inBraces) {
    writer.write('}');
  }
  if (seat?.key !== 'children') {
    writer.seam();
  }
}

function emitRespelling(
  { renderer }: SlotInPlace,
  origin: SlottedText,
  respelling: Respelling,
): void {
  for (const part of respelling) {
    if (typeof part === 'string') {
      renderer.writer.write(part);
    } else {
      renderer.range(origin, part, { root: part, landing: undefined });
    }
  }
}

/** For a slot whose filling is stretches of text that make one node. */
export function emitSpliced({ renderer, slot, origin }: SlotInPlace, filling: Filling): void {
  const isWholeNode = sameRange(slot, slot.node);
  renderer.claiming(
    isWholeNode ? kindWhenFilled(slot.node, origin) : undefined,
    origin.target,
    () => {
      for (const item of itemsOf(filling)) {
        const frame = isTemplate(item.origin) ? undefined : { root: item.node, landing: undefined };
        renderer.range(item.origin, item.range, frame);
      }
    },
  );
}

function needsWrapping(
  { node, origin, isRaw }: CodePart,
  { slot, landing }: SlotInPlace,
  inBraces: boolean,
): boolean {
  if (
    isRaw ||
    (isStatement(node) &&
      (isStatement(slot.node) || !/^(Function|Class)Declaration$/.test(node.type)))
  ) {
    return false;
  }
  if (inBraces) {
    return node.type === 'SequenceExpression';
  }
  const isSlot = (part: Node): boolean =>
    slotsIn(origin, part, part).some((inner) => sameRange(inner, part));
  return needsParentheses({ node, file: origin.file, isSlot }, landing);
}
