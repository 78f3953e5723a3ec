// Writes a filling as items of a list, with the separators that the list needs.
import { commentsAmong, entriesOf, fillingOf, itemsOf } from '../../../edit/plan/fillings';
import type { CarriedRun, Filling, FillingPart, Gap } from '../../../edit/plan/model';
import { reindentFrom } from '../../../edit/render/indentation';
import type { SlotInPlace, WriteStep } from '../../../edit/render/rules';
import type { Writer } from '../../../edit/render/writer';
import type { List } from '../../../query/list';
import { hasLineBreak } from '../../../text/lines';
import { rangeOf } from '../../../text/range';
import { startsLine, startsOwnLine } from '../../../tree/indents';
import { listAt, type Node } from '../../../tree/nodes';
import type { Seat, SourceFile } from '../../../tree/source-file';
import { inParentheses, insideBrackets } from '../../syntax/extents';
import { type ListKind, listKindAt, plainList } from '../../syntax/grammar';
import type { EditGrammar } from '../rules';
import { writeEntry } from './item';

export interface ListLayoutOptions {
  /** Each item goes on a line of its own, or all go on this one. By default, the slot decides. */
  readonly lines?: 'own' | 'one' | undefined;
}

export function writeItems(
  editing: EditGrammar,
  place: SlotInPlace,
  { parts }: Pick<Filling, 'parts'>,
  kind: ListKind,
  { lines }: ListLayoutOptions = {},
): void {
  const { renderer, slot, slotted } = place;
  const { writer } = renderer;
  const { indent } = writer;
  const hasOwnLines = lines === 'own' || (lines === undefined && startsOwnLine(slot, slotted.file));
  const fits = (gap: Gap): boolean => {
    const { file } = gap.slotted;
    const breaksLine = hasLineBreak(file.slice(gap.range));
    const suitsLayout = lines === undefined || (lines === 'own') === breaksLine;
    const mayBreak =
      kind === 'lines' ||
      !breaksLine ||
      (editing.writing.lineBreaks?.areAllowedAt(place.landing) ?? true);
    return listKindAt(editing.grammar, gap.seat) === kind && suitsLayout && mayBreak;
  };

  const entries = entriesOf(parts, fits);
  for (const [index, entry] of entries.entries()) {
    const { gap } = entry;
    if (gap) {
      renderer.copy(
        gap.slotted,
        gap.range,
        reindentFrom(gap.slotted, gap.listStart, writer, indent),
      );
    } else if (index > 0) {
      writeJoint(editing, writer, kind, hasOwnLines ? indent : undefined);
    }
    const isAlone = entries.length === 1;
    if (kind === 'commas') {
      writeEntry(editing, place, entry, { isAlone });
      continue;
    }
    const { item, ending } = editing.writing.asLine(
      entry.item,
      place,
      index === entries.length - 1,
    );
    const lineParts = entry.parts.map((part) => (part === entry.item ? item : part));
    writeEntry(editing, place, { item, parts: lineParts }, { isAlone, ending });
  }
}

/** With an `indent`, the next item goes on a new line. */
export function writeJoint(
  { writing }: EditGrammar,
  writer: Writer,
  kind: ListKind,
  indent: string | undefined,
): void {
  if (kind === 'commas') {
    writer.write(',');
  }
  if (indent === undefined) {
    writer.write(kind === 'lines' ? `${writing.statementSeparator} ` : ' ');
  } else {
    writer.newLine(indent);
  }
}

/** Whether the filling has a comment, or an item that spans lines. */
export function needsLines({ parts }: Pick<Filling, 'parts'>): boolean {
  return parts.some((part) => {
    if (part.kind === 'comment') {
      return part.comment.type === 'Line';
    }
    const { file } = part.slotted;
    return part.kind === 'item'
      ? hasLineBreak(file.slice(part.range))
      : file.commentsIn(part.range).length > 0;
  });
}

/** Writes statements between new braces. */
export function writeInBraces(editing: EditGrammar, place: SlotInPlace, filling: Filling): void {
  const { writer } = place.renderer;
  const { indent } = writer;
  const hasOwnLines = needsLines(filling) || itemsOf(filling).length > 1;
  const writeSpace = (lineIndent: string): void =>
    hasOwnLines ? writer.newLine(lineIndent) : writer.write(' ');
  writer.write('{');
  if (filling.parts.length > 0) {
    writeSpace(indent + writer.unit());
    writeItems(editing, { ...place, seat: undefined }, filling, 'lines', {
      lines: hasOwnLines ? 'own' : 'one',
    });
    writeSpace(indent);
  }
  writer.write('}');
}

/**
 * A step that writes a whole list of the template anew, if what fills it calls for that. A run that
 * fills its brackets keeps all that was between them. One that had a line for each item, or items
 * that bring comments, get a line each.
 */
export function stepForWholeList(
  editing: EditGrammar,
  place: SlotInPlace,
  { parent, key }: Seat,
  filling: Filling,
): WriteStep | undefined {
  const { renderer, slotted } = place;
  const { run } = filling;
  if (run?.filled) {
    const { filled } = run;
    return {
      ...rangeOf(filled.replaces),
      write: () => renderer.range(run.slotted, filled, undefined, run.nodes),
    };
  }
  const kind = editing.grammar.listKindOf(parent, key);
  const inside = insideBrackets(parent, key);
  if (
    !kind ||
    !inside ||
    hasLineBreak(slotted.file.slice(inside)) ||
    slotted.file.commentsIn(inside).length > 0
  ) {
    return undefined;
  }
  const hasComments = commentsAmong(filling.parts).some(({ comment }) => comment.type === 'Line');
  const spansLines = kind === 'lines' && needsLines(filling);
  if (!hasComments && !spansLines && !hasLineForEachItem(run)) {
    return undefined;
  }
  const write = (): void => {
    const { writer } = renderer;
    const { indent } = writer;
    const partsOf = (node: Node): readonly FillingPart[] =>
      fillingOf(editing.syntax, slotted, { nodes: [node], keepsParenthesesIn: inside }).parts;
    const { items } = plainList(parent, key);
    const parts = items.flatMap(partsOf);
    const last = itemsOf({ parts }).at(-1)?.node;
    const hadTrailingComma = run?.list ? endsInComma(run.list, run.slotted.file) : true;
    const wantsComma = editing.writing.needsLoneComma(parent, slotted.file) || hadTrailingComma;
    // What is last in the list decides how its last line ends.
    const lastNode = items.at(-1) ?? place.slot.node;
    const whole = {
      ...place,
      slot: { ...place.slot, ...rangeOf(lastNode), node: lastNode },
      seat: { parent, key, index: items.length - 1 },
    };

    writer.newLine(indent + writer.unit());
    writeItems(editing, whole, { parts }, kind, { lines: 'own' });
    if (
      kind === 'commas' &&
      last &&
      wantsComma &&
      editing.writing.takesTrailingComma(parent, last)
    ) {
      writer.write(',');
    }
    writer.newLine(indent);
  };
  return { ...inside, write };
}

function hasLineForEachItem(run: CarriedRun | undefined): boolean {
  if (!run?.list || run.nodes.length === 0 || !insideBrackets(run.list.owner, run.list.key)) {
    return false;
  }
  return run.nodes.every((node) => startsLine(inParentheses(node), run.slotted.file));
}

export function endsInComma(
  { owner, key }: Pick<List, 'owner' | 'key'>,
  file: SourceFile,
): boolean {
  const last = listAt(owner, key).at(-1);
  const next = last ? file.tokenAfter(inParentheses(last).end) : owner.end;
  return next < owner.end && file.text[next] === ',';
}
