// Writes the filling of a slot that is no item of a list: one value, or the body of something.
import { itemsOf } from '../../../../core/edit/plan/fillings';
import type { CodePart, Filling } from '../../../../core/edit/plan/model';
import { isTemplate } from '../../../../core/edit/plan/slots';
import type { SlotInPlace } from '../../../../core/edit/render/rules';
import { Refusal } from '../../../../core/template/values';
import { hasLineBreak } from '../../../../core/text/lines';
import type { Node } from '../../../../core/tree/nodes';
import type { Seat } from '../../../../core/tree/source-file';
import { isOpen, mayStandAlone, takesElse } from '../../punctuation/statement-ends';
import { isAngleBracketList, isAnnotation, isArrowBody } from '../../syntax/categories';
import { isFunction, isStatement } from '../../syntax/kinds';
import { precedesElse } from './ancestry';
import { partOf } from './conversions';
import { isFunctionOrClassDeclaration, isLoopHead } from './slot-in-place';
import { writeComments } from './write-comments';
import { writeItem } from './write-item';
import { writeList } from './write-list';

export function writeValue(place: SlotInPlace, filling: Filling): void {
  const { slot, seat, slotted } = place;
  const items = itemsOf(filling);
  const only = items.length === 1 ? items[0] : undefined;
  const replacesStatement = isStatement(slot.node);

  // In a template's `f($a)`, a captured `x;` is its expression.
  if (isTemplate(slotted) && !replacesStatement && only?.node.type === 'ExpressionStatement') {
    const value = partOf(only, only.node.expression);
    const parts = filling.parts.map((part) => (part === only ? value : part));
    writeItem(place, { item: value, parts });
    return;
  }
  if (replacesStatement && seat?.key !== 'declaration' && !isLoopHead(seat)) {
    writeBody(place, filling, only);
    return;
  }
  const givesStatements = hasStatements(items, seat);
  if (isArrowBody(seat) && (items.length === 0 || givesStatements)) {
    writeBlock(place, filling);
    return;
  }
  const canBeValues = items.every(({ node }) => isFunctionOrClassDeclaration(node));
  if (givesStatements && !replacesStatement && !canBeValues) {
    throw new Refusal(
      'a value is needed here, and the replacement is a statement. Narrow the query, or edit this place by hand.',
    );
  }
  if (only) {
    writeItem(place, { item: only, parts: filling.parts }, () => keepSemicolon(place, only.node));
    return;
  }
  if (items.length > 0 || !mayBeLeftOut(slot.node)) {
    const what = items.length > 0 ? `${items.length} items` : 'nothing';
    throw new Refusal(
      `one value is needed here, and the replacement gives ${what}. Narrow the query, or edit this place by hand.`,
    );
  }
  writeComments(place, filling, 'after');
  place.renderer.writer.seam();
}

/** A block does not count, since it can be an arrow's body as it stands. */
function hasStatements(items: readonly CodePart[], seat: Seat | undefined): boolean {
  const declaresInLoopHead = isLoopHead(seat) && items[0]?.node.type === 'VariableDeclaration';
  return (
    !declaresInLoopHead &&
    items.some(({ node }) => isStatement(node) && node.type !== 'BlockStatement')
  );
}

function mayBeLeftOut(node: Node): boolean {
  return isAnnotation(node) || isAngleBracketList(node) || node.type === 'CatchClause';
}

function keepSemicolon({ slot, slotted, renderer: { writer } }: SlotInPlace, written: Node): void {
  const hadSemicolon = isStatement(slot.node) && slotted.file.text[slot.end - 1] === ';';
  if (hadSemicolon && isOpen(written, writer.lastCharacter)) {
    writer.write(';');
  }
}

/** For the body of an `if`, a loop, a function or a `try`. */
function writeBody(place: SlotInPlace, filling: Filling, only: CodePart | undefined): void {
  if (only && canBeBody(only.node, place)) {
    writeList(place, filling, 'statement', { isBody: true });
  } else {
    writeBlock(place, filling);
  }
}

function canBeBody(statement: Node, { slot, seat, landing }: SlotInPlace): boolean {
  const needsBraces = slot.node.type === 'BlockStatement' && seat && hasOnlyBlocks(seat.parent);
  if (needsBraces && statement.type !== 'BlockStatement') {
    return false;
  }
  const wouldTakeElse = takesElse(statement) && precedesElse(landing);
  return mayStandAlone(statement) && !wouldTakeElse;
}

function hasOnlyBlocks(node: Node): boolean {
  return isFunction(node) || node.type === 'TryStatement' || node.type === 'CatchClause';
}

function writeBlock(place: SlotInPlace, filling: Filling): void {
  const { slot, slotted } = place;
  const { writer } = place.renderer;
  const { indent } = writer;
  const hasOwnLines = filling.parts.some(
    (part) => part.kind === 'comment' || hasLineBreak(part.slotted.file.slice(part.range)),
  );
  const writeSpace = (lineIndent: string): void =>
    hasOwnLines ? writer.newLine(lineIndent) : writer.write(' ');

  const followedSpace = /\s/.test(slotted.file.text.charAt(slot.start - 1));
  const needsSpace = followedSpace && !writer.isAtLineStart && !/\s/.test(writer.lastCharacter);
  writer.write(needsSpace ? ' {' : '{');
  if (filling.parts.length > 0) {
    writeSpace(indent + writer.unit());
    writer.endStatement(false);
    writeList(place, filling, 'statement', { hasOwnLines });
    writeSpace(indent);
  }
  writer.write('}');
}
