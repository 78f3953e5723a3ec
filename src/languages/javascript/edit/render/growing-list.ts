// Writes items into a list of the file, in the layout that the list has.
import type { Filling, FillingPart, Slot, SlottedText } from '../../../../core/edit/plan/model';
import { reindented, reindentFrom } from '../../../../core/edit/render/indentation';
import type { Frame, Renderer, WriteStep } from '../../../../core/edit/render/rules';
import { Writer } from '../../../../core/edit/render/writer';
import { hasLineBreak } from '../../../../core/text/lines';
import type { Range } from '../../../../core/text/range';
import { indentAt } from '../../../../core/tree/indents';
import { ABSENT, type Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../../core/tree/source-file';
import { type EmptyList, emptyListOf } from '../../punctuation/empty-lists';
import { isOpen } from '../../punctuation/statement-ends';
import { isSpread } from '../../syntax/kinds';
import { nameOf } from '../../syntax/names';
import { ListLayout, type Spacing } from './list-layout';
import { ListRemovals } from './removals';
import { isBareParameter } from './slot-in-place';
import { writeList, writeSeparator } from './write-list';

/** The text that is being copied, and what it is written with. */
export interface WritingSite {
  readonly renderer: Renderer;
  readonly slotted: SlottedText;
  readonly frame: Frame | undefined;
}

/** What one `:add` gives. */
export interface AddedItems {
  readonly slot: Slot;
  readonly filling: Filling;
  readonly end: 'first' | 'last';
}

export class GrowingList {
  private readonly file: SourceFile;
  private readonly writer: Writer;
  private readonly layout: ListLayout;
  private readonly seat: Seat;

  constructor(
    private readonly site: WritingSite,
    private readonly owner: Node,
    private readonly key: string,
    private readonly added: readonly AddedItems[],
  ) {
    this.file = site.slotted.file;
    this.writer = site.renderer.writer;
    this.layout = new ListLayout(owner, key, this.file);
    this.seat = { parent: owner, key, index: 0 };
  }

  steps(removals: ListRemovals): WriteStep[] {
    const { owner, key } = this;
    const first = this.added.filter(({ end }) => end === 'first');
    const last = this.added.filter(({ end }) => end === 'last');
    const kept = this.layout.items.filter((item) => !removals.has(owner, key, item));
    const [firstKept, secondKept] = kept;
    const lastKept = kept.at(-1);
    if (!firstKept || !lastKept) {
      return [this.onlyItemsStep([...first, ...last], removals)];
    }

    // TypeScript's `this` has to be the first parameter, and a pattern's rest the last property.
    const startsWithThis = key === 'params' && nameOf(firstKept) === 'this';
    const opener = startsWithThis ? secondKept : firstKept;
    const endsWithRest = owner.type === 'ObjectPattern' && isSpread(lastKept);
    const steps = [
      ...(opener ? this.stepsBefore(opener, first) : this.stepsAfter(firstKept, first)),
      ...(endsWithRest ? this.stepsBefore(lastKept, last) : this.stepsAfter(lastKept, last)),
    ];
    if (!isBareParameter(lastKept, this.seat, this.file)) {
      return steps;
    }
    const bracket = (at: number, text: string): WriteStep =>
      this.step(at, () => this.writer.write(text));
    return [bracket(lastKept.start, '('), ...steps, bracket(lastKept.end, ')')];
  }

  /** For a list that is empty, or whose items are all deleted. */
  private onlyItemsStep(added: readonly AddedItems[], removals: ListRemovals): WriteStep {
    const { owner, key, file } = this;
    const deleted = this.layout.items.at(-1);
    if (!deleted) {
      const empty = emptyListOf(owner, key, file) as EmptyList;
      return { ...this.step(empty.start, () => this.writeIntoEmpty(empty, added)), end: empty.end };
    }

    removals.takeBack(owner, key, deleted);
    const spacing = this.layout.spacingInPlaceOf(deleted);
    const { start, end } = spacing.neighbour;
    const write = (): void => this.writeItems(added, spacing, this.indentFor(spacing, start));
    return { ...this.step(start, write), end };
  }

  private writeIntoEmpty(
    { start, end, before, after, lines }: EmptyList,
    added: readonly AddedItems[],
  ): void {
    const { file, writer } = this;
    const neighbour = { start, end: start };
    writer.endStatement(false);
    if (lines === 'inside') {
      const outerIndent = this.movedIndent(indentAt(file, end), start);
      const indent = outerIndent + writer.unit();
      writer.newLine(indent);
      this.writeItems(added, { neighbour, indent }, indent);
      writer.newLine(outerIndent);
      return;
    }
    const indent = lines === 'above' ? writer.indent : undefined;
    writer.write(before);
    this.writeItems(added, { neighbour, indent }, indent);
    writer.write(after);
    if (indent !== undefined) {
      writer.newLine(indent);
    }
  }

  private stepsBefore(item: Node, added: readonly AddedItems[]): WriteStep[] {
    if (added.length === 0) {
      return [];
    }
    const spacing = this.layout.spacingBefore(item);
    const at = this.layout.offsetBefore(item, spacing);
    const write = (): void => {
      const indent = this.indentFor(spacing, at);
      this.writer.endStatement(false);
      this.writeItems(added, spacing, indent);
      this.writeJoint(spacing, indent);
    };
    // A guarding `;` goes before the old item's code, and not before its comments.
    return [this.step(at, write), this.step(spacing.neighbour.start, () => this.startItem())];
  }

  private stepsAfter(item: Node, added: readonly AddedItems[]): WriteStep[] {
    if (added.length === 0) {
      return [];
    }
    const spacing = this.layout.spacingAfter(item);
    const lineComment = this.layout.lineCommentAfter(item);
    if (lineComment) {
      return this.stepsAfterComment(item, lineComment, added, spacing);
    }
    const at = this.layout.offsetAfter(item, spacing);
    const write = (): void => {
      const indent = this.indentFor(spacing, at);
      this.endOldItem(item);
      this.writeJoint(spacing, indent);
      this.startItem();
      this.writeItems(added, spacing, indent);
    };
    return [this.step(at, write)];
  }

  /** `a // why` becomes `a, // why`, and the new items go on the next line. */
  private stepsAfterComment(
    item: Node,
    comment: Range,
    added: readonly AddedItems[],
    { neighbour, indent, gap }: Spacing,
  ): WriteStep[] {
    const { file, writer } = this;
    const { hasTrailingComma } = this.layout;
    const takesComma = this.layout.separator === 'comma';
    const spacing = { neighbour, indent: indent ?? indentAt(file, item.start) + writer.unit() };

    const endItem = (): void => {
      this.endOldItem(item);
      writer.write(takesComma && !hasTrailingComma ? ',' : '');
    };
    const writeBelow = (): void => {
      const newIndent = this.movedIndent(spacing.indent, comment.end);
      if (gap !== undefined && !takesComma) {
        writer.newLine('');
      }
      writer.newLine(newIndent);
      this.startItem();
      this.writeItems(added, spacing, newIndent);
      writer.write(hasTrailingComma ? ',' : '');
    };
    return [this.step(neighbour.end, endItem), this.step(comment.end, writeBelow)];
  }

  /** The indentation for new lines, when the text has been written up to `offset`. */
  private indentFor({ indent }: Spacing, offset: number): string | undefined {
    return indent === undefined ? undefined : this.movedIndent(indent, offset);
  }

  /** The list may be in captured code, which is re-indented as it is written. */
  private movedIndent(indent: string, offset: number): string {
    return reindentFrom(this.site.slotted, offset, this.writer)?.(indent) ?? indent;
  }

  private endOldItem(item: Node): void {
    const { lastCharacter } = this.writer;
    const lacksEnding = lastCharacter !== ',' && isOpen(item, lastCharacter);
    this.writer.endStatement(this.layout.itemsEndThemselves && lacksEnding);
  }

  private startItem(): void {
    if (this.layout.itemsEndThemselves) {
      this.writer.startStatement();
    }
  }

  /** Writes what stands between two items. */
  private writeJoint({ gap, neighbour }: Spacing, indent: string | undefined): void {
    const { writer } = this;
    const { separator } = this.layout;
    if (gap !== undefined) {
      const reindent = reindentFrom(this.site.slotted, neighbour.end, writer);
      const lines = reindented(gap, reindent, writer.lineEnd);
      // A blank line has no indentation.
      writer.write(lines.replace(/[ \t]+(?=[\r\n])/g, ''));
      return;
    }
    if (separator === 'child' && indent !== undefined) {
      writer.newLine(indent);
      return;
    }
    if (separator === 'member' && indent === undefined && writer.lastCharacter !== ',') {
      writer.closeStatement(this.layout.memberEnding);
    }
    writeSeparator(writer, separator, indent);
  }

  /** With an `indent`, each item gets a line of its own. */
  private writeItems(
    added: readonly AddedItems[],
    spacing: Spacing,
    indent: string | undefined,
  ): void {
    const { renderer, slotted, frame } = this.site;
    const { file, seat } = this;
    const { start, end } = spacing.neighbour;
    const hasOwnLines = indent !== undefined;
    // A list is written for the slot of an item, and the neighbour stands in for that.
    const standIn = { start: hasOwnLines ? start : end, end, node: ABSENT, fill: '' };
    const landing = { file, node: ABSENT, frame, seat };
    const place = { renderer, slotted, seat, landing, slot: standIn };

    for (const [index, { slot, filling }] of added.entries()) {
      if (index > 0) {
        this.writeJoint(spacing, indent);
        this.startItem();
      }
      const parts = filling.parts.filter((part) => !hasOwnLines || !isGapInLine(part));
      renderer.filling(slot, slotted, () =>
        writeList(place, { parts }, this.layout.separator, { hasOwnLines }),
      );
    }
  }

  /** The first `:add` answers for the punctuation. */
  private step(at: number, write: () => void): WriteStep {
    const { renderer, slotted } = this.site;
    const { slot } = this.added[0] as AddedItems;
    return {
      start: at,
      end: at,
      partOf: this.owner,
      write: () => renderer.filling(slot, slotted, write),
    };
  }
}

/** The `, ` of a template's `a, b` gives way to the line breaks of the list. */
function isGapInLine(part: FillingPart): boolean {
  if (part.kind !== 'gap') {
    return false;
  }
  const { file } = part.slotted;
  return !hasLineBreak(file.slice(part.range)) && file.commentsIn(part.range).length === 0;
}
