// Writes a filling as items of a list, with the separators that the list needs.
import { entriesOf, type ListEntry } from '../../../../core/edit/plan/fillings';
import type { CarriedRun, CodePart, Filling, Gap } from '../../../../core/edit/plan/model';
import { reindentFrom } from '../../../../core/edit/render/indentation';
import type { Renderer, SlotInPlace } from '../../../../core/edit/render/rules';
import { Writer } from '../../../../core/edit/render/writer';
import { hasLineBreak, lineStartBefore } from '../../../../core/text/lines';
import type { Range } from '../../../../core/text/range';
import { startsLine } from '../../../../core/tree/indents';
import type { Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { type Separator, separatorAt } from '../../punctuation/separators';
import { isOpen } from '../../punctuation/statement-ends';
import { withParentheses } from '../../syntax/extents';
import { isStatement } from '../../syntax/kinds';
import { isLoopHead } from './slot-in-place';
import { writeItem } from './write-item';

interface ListOptions {
  /** Each item goes on a line of its own, wherever the slot is. */
  readonly hasOwnLines?: boolean;
  /** The one item is the body of an `if` or a loop, and no statement comes before it. */
  readonly isBody?: boolean;
}

export function writeList(
  place: SlotInPlace,
  filling: Filling,
  separator: Separator,
  { hasOwnLines = false, isBody = false }: ListOptions = {},
): void {
  const { slot, slotted, renderer } = place;
  const { indent } = renderer.writer;
  const isOnLines = (): boolean =>
    hasOwnLines ||
    lineStartBefore(slot.start, slotted.file.text) !== undefined ||
    (separator !== 'comma' && isOneItemALine(filling.run));

  const entries = entriesOf(
    filling.parts,
    ({ seat }) => separatorAt(seat) === separator,
    spaceShownBy,
  );
  for (const [index, entry] of entries.entries()) {
    if (entry.gap) {
      copyGap(renderer, entry.gap, separator, indent);
    } else if (index > 0) {
      writeSeparator(renderer.writer, separator, isOnLines() ? indent : undefined);
    }
    if (separator === 'statement') {
      writeStatement(place, entry, isBody, index === entries.length - 1);
    } else if (separator === 'member') {
      writeItem(place, entry, () => endMember(place, entry.item));
    } else {
      writeItem(place, entry);
    }
  }
}

export function isOneItemALine(run: CarriedRun | undefined): boolean {
  if (!run || run.nodes.length === 0) {
    return false;
  }
  const { file } = run.slotted;
  return run.nodes.every((node) => startsLine(withParentheses(node, file), file));
}

function copyGap(renderer: Renderer, gap: Gap, separator: Separator, indent: string): void {
  const { writer } = renderer;
  const staysOnLine = !hasLineBreak(gap.slotted.file.slice(gap.range));
  if (separator === 'statement' && staysOnLine) {
    writer.closeStatement(';');
  }
  // The line that the last item ends on is no measure, since it may be inside a template literal.
  renderer.copy(gap.slotted, gap.range, reindentFrom(gap.slotted, gap.listStart, writer, indent));
}

/** With an `indent`, the next item goes on a new line. */
export function writeSeparator(
  writer: Writer,
  separator: Separator,
  indent: string | undefined,
): void {
  switch (separator) {
    case 'child':
      return;
    case 'bar':
      writer.write(' | ');
      return;
    case 'ampersand':
      writer.write(' & ');
      return;
    case 'comma':
      writer.write(',');
      break;
    case 'statement':
      if (indent === undefined) {
        writer.closeStatement(';');
      }
  }
  if (indent === undefined) {
    writer.write(' ');
  } else {
    writer.newLine(indent);
  }
}

/** Where JSX children become values, a space that showed between two of them is a value too. */
function spaceShownBy({ slotted, range, seat }: Gap): CodePart | undefined {
  if (separatorAt(seat) !== 'child') {
    return undefined;
  }
  const value = /^[ \t]+(?!\s)|(?<!\s)[ \t]+$/.exec(slotted.file.slice(range))?.[0];
  if (value === undefined) {
    return undefined;
  }
  const node: Node = { type: 'JSXText', value, raw: value, start: range.start, end: range.end };
  return { kind: 'item', slotted, node, range: node };
}

/** A member that had a `;` or `,` keeps it. */
function endMember({ slot, slotted, renderer: { writer } }: SlotInPlace, item: CodePart): void {
  const oldEnding = slotted.file.text.charAt(slot.end - 1);
  const lacksEnding = writer.lastCharacter !== ',' && isOpen(item.node, writer.lastCharacter);
  if (lacksEnding && /[;,]/.test(oldEnding)) {
    writer.write(oldEnding);
  }
  writer.endStatement(isOpen(item.node, writer.lastCharacter));
}

function writeStatement(
  place: SlotInPlace,
  entry: ListEntry,
  isBody: boolean,
  isLast: boolean,
): void {
  const { slot, slotted, seat, landing } = place;
  const { writer } = place.renderer;
  const { node } = entry.item;
  const hadSemicolon = slotted.file.text[slot.end - 1] === ';';
  const mayRunOn = isLast && (isBody || seat?.index !== undefined);
  const wantsSemicolon = hadSemicolon || (mayRunOn && isFollowedOnLine(slot, slotted.file));
  const leavesLoopHead =
    node.type === 'VariableDeclaration' && isLoopHead(entry.item.slotted.file.seatOf(node));
  const isValue = !isStatement(node);

  const writeEnding = (): void => {
    const lacksSemicolon = isValue || (isLast && isOpen(node, writer.lastCharacter));
    if ((wantsSemicolon && lacksSemicolon) || leavesLoopHead) {
      writer.write(';');
    }
    writer.endStatement(
      isValue ? writer.lastCharacter !== ';' : isOpen(node, writer.lastCharacter),
    );
  };
  if (!isBody) {
    writer.startStatement();
  }
  // An expression stands where the slot's own expression does.
  const ownLanding =
    isValue && slot.node.type === 'ExpressionStatement'
      ? { ...landing, node: slot.node.expression }
      : landing;
  writeItem({ ...place, landing: ownLanding }, entry, writeEnding);
}

/** Whether code other than `}` or `;` comes next on the same line. */
function isFollowedOnLine({ end }: Range, file: SourceFile): boolean {
  const next = file.tokenAfter(end);
  return /[^};]/.test(file.text.charAt(next)) && !hasLineBreak(file.text.slice(end, next));
}
