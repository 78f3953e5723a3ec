// Writes what `:add` gives into a list of the file, in the layout that the list has.
import { excerptOf } from '../../../edit/notices';
import { commentsEndingLineAfter } from '../../../edit/plan/comments';
import { writtenExtentOf } from '../../../edit/plan/fillings';
import type { Filling, Slot } from '../../../edit/plan/model';
import { reindentFrom } from '../../../edit/render/indentation';
import type { SlotInPlace, WriteStep } from '../../../edit/render/rules';
import { Refusal } from '../../../template/values';
import { type Range, rangeOf } from '../../../text/range';
import { indentAt, startsOwnLine } from '../../../tree/indents';
import type { Node } from '../../../tree/nodes';
import type { Seat, SourceFile } from '../../../tree/source-file';
import { hasParentheses, insideBrackets } from '../../syntax/extents';
import { type ListKind, listKindAt, plainList } from '../../syntax/grammar';
import type { EditGrammar } from '../rules';
import { endsInComma, writeItems, writeJoint } from './lists';
import type { Vacancies } from './removals';

export interface AddedFilling {
  readonly slot: Slot;
  readonly filling: Filling;
  readonly end: 'first' | 'last';
}

export class ListWithAdditions {
  private readonly file: SourceFile;
  private readonly kind: ListKind;

  /** `place` is that of an item of the list. */
  constructor(
    private readonly editing: EditGrammar,
    private readonly place: SlotInPlace & { readonly seat: Seat },
    private readonly vacancies: Vacancies,
  ) {
    this.file = place.slotted.file;
    this.kind = listKindAt(editing.grammar, place.seat) ?? 'commas';
  }

  steps(added: readonly AddedFilling[]): WriteStep[] {
    const { parent: owner, key } = this.place.seat;
    const first = added.filter(({ end }) => end === 'first');
    const last = added.filter(({ end }) => end === 'last');
    const kept = plainList(owner, key).items.filter((item) => !this.vacancies.has(item));
    if (kept.length === 0) {
      return [this.stepInEmpty([...first, ...last])];
    }
    const pinnedEndOf = (item: Node): string | undefined =>
      this.editing.writing.pinnedEndOf(item, owner, this.file);
    const firstFree = kept.find((item) => pinnedEndOf(item) !== 'first');
    const lastFree = kept.findLast((item) => pinnedEndOf(item) !== 'last');
    const [only, second] = kept;
    const bracketed =
      only && !second && !hasParentheses(only) && this.editing.writing.borrowsBrackets(only)
        ? only
        : undefined;
    return [
      ...(firstFree
        ? this.stepsBefore(firstFree, first)
        : this.stepsAfter(kept.at(-1) as Node, first, kept)),
      ...(bracketed ? [this.text(bracketed.start, '('), this.text(bracketed.end, ')')] : []),
      ...(lastFree
        ? this.stepsAfter(lastFree, last, kept)
        : this.stepsBefore(kept[0] as Node, last)),
    ];
  }

  /** For a list that is empty, or whose items are all deleted. */
  private stepInEmpty(added: readonly AddedFilling[]): WriteStep {
    const { editing, file, place } = this;
    const { parent: owner, key } = place.seat;
    const { writer } = place.renderer;
    const vacated = this.vacancies.takeLast(owner, key);
    if (vacated) {
      return this.step(vacated, () => this.write(added, startsOwnLine(vacated, file)));
    }
    const opening = editing.writing.openingFor(owner, key, file);
    const inside = insideBrackets(owner, key);
    if (opening) {
      return this.step(opening, () => {
        writer.write(opening.around[0]);
        this.write(added, false);
        writer.write(opening.around[1]);
      });
    }
    if (!inside) {
      return this.step({ start: owner.start, end: owner.start }, () => this.writeAbove(added));
    }
    const isBlank = file.commentsIn(inside).length === 0;
    const range = isBlank ? inside : { start: inside.start, end: inside.start };
    return this.step(range, () => {
      const { indent } = writer;
      const hasOwnLines = this.kind === 'lines';
      if (hasOwnLines) {
        writer.newLine(indent + writer.unit());
      }
      this.write(added, hasOwnLines);
      if (hasOwnLines && isBlank) {
        writer.newLine(indent);
      }
    });
  }

  private writeAbove(added: readonly AddedFilling[]): void {
    const {
      seat,
      renderer: { writer },
    } = this.place;
    if (seat.key !== this.editing.grammar.prefixKey) {
      throw new Refusal(
        `${excerptOf(seat.parent, this.file)} has no such list to add to. Edit this place by hand.`,
      );
    }
    const indent = writer.isAtLineStart ? writer.indent : undefined;
    this.write(added, indent !== undefined);
    writeJoint(this.editing, writer, 'lines', indent);
  }

  private stepsBefore(item: Node, added: readonly AddedFilling[]): WriteStep[] {
    const { editing, file } = this;
    const { writer } = this.place.renderer;
    const extent = writtenExtentOf(editing.syntax, item, file);
    const hasOwnLine = startsOwnLine(extent, file);
    // The comments on the lines above an item stay with it.
    const above = file.commentsIn({ start: file.tokenEndBefore(extent.start), end: extent.start });
    const { start } =
      (hasOwnLine ? above.find((comment) => startsOwnLine(comment, file)) : undefined) ?? extent;
    const write = (): void => {
      const indent = hasOwnLine ? writer.indent : undefined;
      this.write(added, hasOwnLine);
      this.writeSeparator(item, indent);
    };
    return added.length > 0 ? [this.step({ start, end: start }, write)] : [];
  }

  private stepsAfter(
    item: Node,
    added: readonly AddedFilling[],
    kept: readonly Node[],
  ): WriteStep[] {
    const { editing, file, place } = this;
    const { writer } = place.renderer;
    if (added.length === 0) {
      return [];
    }
    const extent = writtenExtentOf(editing.syntax, item, file);
    const hasOwnLine = startsOwnLine(extent, file);
    // The list may be in captured code, which is re-indented as it is written.
    const indentAtEnd = (at: number): string => {
      const indent = indentAt(file, extent.start) + (hasOwnLine ? '' : writer.unit());
      return reindentFrom(place.slotted, at, writer)?.(indent) ?? indent;
    };
    const isInsideList =
      this.kind === 'lines'
        ? hasOwnLine
        : insideBrackets(place.seat.parent, place.seat.key) !== undefined;
    const comment = isInsideList ? commentsEndingLineAfter(extent, file).at(-1) : undefined;
    if (!comment) {
      const write = (): void => {
        this.writeSeparator(item, hasOwnLine ? indentAtEnd(extent.end) : undefined);
        this.write(added, hasOwnLine);
      };
      return [this.step({ start: extent.end, end: extent.end }, write)];
    }
    // `a  # why` becomes `a,  # why`, and the new items go on the next line.
    const takesComma = this.kind === 'commas';
    const hasComma =
      takesComma &&
      (item !== kept.at(-1) ||
        endsInComma({ owner: place.seat.parent, key: place.seat.key }, file));
    const writeBelow = (): void => {
      writer.newLine(indentAtEnd(comment.end));
      this.write(added, true);
      writer.write(hasComma ? ',' : '');
    };
    return [
      this.text(extent.end, takesComma && !hasComma ? ',' : ''),
      this.step({ start: comment.end, end: comment.end }, writeBelow),
    ];
  }

  private writeSeparator(neighbour: Node, indent: string | undefined): void {
    const { writer } = this.place.renderer;
    if (
      indent !== undefined &&
      this.kind === 'lines' &&
      this.editing.writing.isSetApart(neighbour)
    ) {
      writer.newLine('');
    }
    writeJoint(this.editing, writer, this.kind, indent);
  }

  private write(added: readonly AddedFilling[], hasOwnLines: boolean): void {
    const { editing, place, kind } = this;
    const { renderer, slotted } = place;
    const indent = hasOwnLines ? renderer.writer.indent : undefined;
    for (const [index, { slot, filling }] of added.entries()) {
      if (index > 0) {
        writeJoint(editing, renderer.writer, kind, indent);
      }
      renderer.filling(slot, slotted, () =>
        writeItems(editing, { ...place, slot }, filling, kind, {
          lines: hasOwnLines ? 'own' : 'one',
        }),
      );
    }
  }

  private text(at: number, text: string): WriteStep {
    return this.step({ start: at, end: at }, () => this.place.renderer.writer.write(text));
  }

  /** The first `:add` answers for the punctuation. */
  private step(range: Range, write: () => void): WriteStep {
    const { renderer, slotted, slot, seat } = this.place;
    return {
      ...rangeOf(range),
      partOf: seat.parent,
      write: () => renderer.filling(slot, slotted, write),
    };
  }
}
