// Writes items into a list of the file, in the layout that the list has.
import type { Filling, FillingPart, Slot, SlottedText } from '../../../../core/edit/plan/model';
import { reindented, reindentFrom } from '../../../../core/edit/render/indentation';
import type { Frame, Renderer, WriteStep } from '../../../../core/edit/render/rules';
import { Writer } from '../../../../core/edit/render/writer';
import { hasBlankLine, hasLineBreak, lineStartBefore } from '../../../../core/text/lines';
import { bySourceOrder, type Range } from '../../../../core/text/range';
import { indentAt } from '../../../../core/tree/indents';
import { ABSENT, type Comment, type Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../../core/tree/source-file';
import { type EmptyList, emptyListOf, writtenItems } from '../../punctuation/empty-lists';
import { commentsEndingLineOf, startWithOwnComments } from '../../punctuation/line-comments';
import { type Separator, separatorOf } from '../../punctuation/separators';
import { isOpen } from '../../punctuation/statement-ends';
import { betweenBrackets, startsLine, statementRange, withParentheses } from '../../syntax/extents';
import { isSpread, isStatement } from '../../syntax/kinds';
import { nameOf } from '../../syntax/names';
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

/** How a new item is set off from an old one. */
interface Layout {
  /** The old item, whose ending the new ones follow. */
  readonly neighbour: Range;
  /** Set if each item has a line of its own. */
  readonly indent: string | undefined;
  /** What stands between two old items, if that is more than a separator and then a line break. */
  readonly gap?: string | undefined;
}

export class GrowingList {
  private readonly file: SourceFile;
  private readonly writer: Writer;
  private readonly separator: Separator;
  private readonly items: readonly Node[];

  constructor(
    private readonly site: WritingSite,
    private readonly owner: Node,
    private readonly key: string,
    private readonly added: readonly AddedItems[],
  ) {
    this.file = site.slotted.file;
    this.writer = site.renderer.writer;
    this.separator = separatorOf(owner, key) ?? 'comma';
    this.items = writtenItems(owner, key);
  }

  steps(removals: ListRemovals): WriteStep[] {
    const { owner, key, items } = this;
    const first = this.added.filter(({ end }) => end === 'first');
    const last = this.added.filter(({ end }) => end === 'last');
    const kept = items.filter((item) => !removals.has(owner, key, item));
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
    if (!isBareParameter(lastKept, this.seat(), this.file)) {
      return steps;
    }
    const bracket = (at: number, text: string): WriteStep =>
      this.step(at, () => this.writer.write(text));
    return [bracket(lastKept.start, '('), ...steps, bracket(lastKept.end, ')')];
  }

  /** For a list that is empty, or whose items are all deleted. */
  private onlyItemsStep(added: readonly AddedItems[], removals: ListRemovals): WriteStep {
    const { owner, key, file } = this;
    const deleted = this.items.at(-1);
    if (deleted) {
      removals.takeBack(owner, key, deleted);
      const neighbour = this.extentOf(deleted);
      const layout = { neighbour, indent: this.ownIndentOf(deleted) };
      return {
        ...this.step(neighbour.start, () => this.writeItems(added, layout, neighbour.start)),
        end: neighbour.end,
      };
    }

    const empty = emptyListOf(owner, key, file) as EmptyList;
    return { ...this.step(empty.start, () => this.writeIntoEmpty(empty, added)), end: empty.end };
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
      this.writeItems(added, { neighbour, indent }, start, indent);
      writer.newLine(outerIndent);
      return;
    }
    const { indent } = writer;
    writer.write(before);
    this.writeItems(added, { neighbour, indent: lines && indent }, start, indent);
    writer.write(after);
    if (lines === 'above') {
      writer.newLine(indent);
    }
  }

  private stepsBefore(item: Node, added: readonly AddedItems[]): WriteStep[] {
    if (added.length === 0) {
      return [];
    }
    const layout = this.layoutAt(item, this.items[this.items.indexOf(item) + 1]);
    const at = this.startOf(item, layout);
    const write = (): void => {
      const indent = this.indentFor(layout, at);
      this.writer.endStatement(false);
      this.writeItems(added, layout, at);
      this.writeJoint(layout, indent);
    };
    return [this.step(at, write)];
  }

  /** The comments before an item stay with it. */
  private startOf(item: Node, { neighbour, indent }: Layout): number {
    const { file } = this;
    if (indent !== undefined) {
      return this.separator === 'child' ? item.start : startWithOwnComments(neighbour, file);
    }
    if (this.separator === 'child') {
      return (betweenBrackets(this.owner, this.key, file) ?? item).start;
    }
    const [comment] = file.commentsIn({
      start: file.tokenEndBefore(neighbour.start),
      end: neighbour.start,
    });
    return (comment ?? neighbour).start;
  }

  private stepsAfter(item: Node, added: readonly AddedItems[]): WriteStep[] {
    if (added.length === 0) {
      return [];
    }
    const layout = this.layoutAt(item, this.items[this.items.indexOf(item) - 1]);
    const lineComment = this.mayBreakAfterComment()
      ? commentsEndingLineOf(item, this.file).at(-1)
      : undefined;
    if (lineComment) {
      return this.stepsAfterComment(item, lineComment, added, layout);
    }
    const at = this.endOf(item, layout);
    const write = (): void => {
      const indent = this.indentFor(layout, at);
      this.endOldItem(item);
      this.writeJoint(layout, indent);
      this.writeItems(added, layout, at, indent);
    };
    return [this.step(at, write)];
  }

  /** In `a: A | B, // why`, the comment is not inside the union. */
  private mayBreakAfterComment(): boolean {
    const { separator, owner, key, file } = this;
    if (separator === 'comma') {
      return owner.type === 'ImportDeclaration' || betweenBrackets(owner, key, file) !== undefined;
    }
    return separator === 'statement' || separator === 'member' || separator === 'space';
  }

  private endOf(item: Node, { neighbour, indent }: Layout): number {
    const { file } = this;
    if (this.separator === 'child') {
      // A space before the closing tag is text, and stays with the text before it.
      const inner = betweenBrackets(this.owner, this.key, file) ?? item;
      return indent === undefined && !hasLineBreak(file.text.slice(item.end, inner.end))
        ? inner.end
        : item.end;
    }
    const comments = file.commentsIn({ start: neighbour.end, end: file.tokenAfter(neighbour.end) });
    const isOnItsLine = ({ type, start }: Comment): boolean =>
      type === 'Block' && !hasLineBreak(file.text.slice(neighbour.end, start));
    const hasBrackets = this.mayBreakAfterComment();
    return (comments.findLast((comment) => hasBrackets && isOnItsLine(comment)) ?? neighbour).end;
  }

  /** `a // why` becomes `a, // why`, and the new items go on the next line. */
  private stepsAfterComment(
    item: Node,
    comment: Range,
    added: readonly AddedItems[],
    { neighbour, indent, gap }: Layout,
  ): WriteStep[] {
    const { file, writer } = this;
    const takesComma = this.separator === 'comma';
    const lastEnd = this.extentOf(this.items.at(-1) ?? item).end;
    const hasTrailingComma = takesComma && file.text[file.tokenAfter(lastEnd)] === ',';
    const layout = { neighbour, indent: indent ?? indentAt(file, item.start) + writer.unit() };

    const endItem = (): void => {
      this.endOldItem(item);
      writer.write(takesComma && !hasTrailingComma ? ',' : '');
    };
    const writeBelow = (): void => {
      const newIndent = this.movedIndent(layout.indent, comment.end);
      if (gap !== undefined && !takesComma) {
        writer.newLine('');
      }
      writer.newLine(newIndent);
      writer.startStatement();
      this.writeItems(added, layout, comment.end, newIndent);
      writer.write(hasTrailingComma ? ',' : '');
    };
    return [this.step(neighbour.end, endItem), this.step(comment.end, writeBelow)];
  }

  /** `other` is the item on the far side of this one. */
  private layoutAt(item: Node, other: Node | undefined): Layout {
    const neighbour = this.extentOf(item);
    if (!other || this.separator === 'child') {
      return { neighbour, indent: this.ownIndentOf(item) };
    }
    const [earlier, later] = [neighbour, this.extentOf(other)].sort(bySourceOrder) as [
      Range,
      Range,
    ];
    const between = this.file.text.slice(earlier.end, later.start);
    const startsWithSeparator = /^[ \t]*[\r\n]\s*[,|&][ \t]*$/.test(between);
    if (startsWithSeparator) {
      return { neighbour, indent: undefined, gap: between };
    }
    const indent = startsLine(later, this.file) ? this.ownIndentOf(item) : undefined;
    const isSetApart = indent !== undefined && this.separator === 'member' && hasBlankLine(between);
    return { neighbour, indent, gap: isSetApart ? `\n\n${indent}` : undefined };
  }

  private ownIndentOf(item: Node): string | undefined {
    const { file } = this;
    const extent = this.extentOf(item);
    const hasOwnLine =
      startsLine(extent, file) || lineStartBefore(extent.start, file.text) !== undefined;
    // The `x` of `x => 1` may start a line, but not as an item of a list.
    const startsOwner = extent.start === this.owner.start && this.separator === 'comma';
    return hasOwnLine && !startsOwner ? indentAt(file, extent.start) : undefined;
  }

  private extentOf(item: Node): Range {
    return isStatement(item) ? statementRange(item, this.file) : withParentheses(item, this.file);
  }

  /** The indentation for new lines, when the text has been written up to `offset`. */
  private indentFor({ indent }: Layout, offset: number): string | undefined {
    return indent === undefined ? undefined : this.movedIndent(indent, offset);
  }

  /** The list may be in captured code, which is re-indented as it is written. */
  private movedIndent(indent: string, offset: number): string {
    return reindentFrom(this.site.slotted, offset, this.writer)?.(indent) ?? indent;
  }

  private endOldItem(item: Node): void {
    const { lastCharacter } = this.writer;
    this.writer.endStatement(
      this.endsItself() && lastCharacter !== ',' && isOpen(item, lastCharacter),
    );
  }

  private endsItself(): boolean {
    return this.separator === 'statement' || this.separator === 'member';
  }

  /** Writes what stands between two items. */
  private writeJoint({ gap, neighbour }: Layout, indent: string | undefined): void {
    const { writer, separator, file } = this;
    if (gap !== undefined) {
      const reindent = reindentFrom(this.site.slotted, neighbour.end, writer);
      const lines = reindented(gap, reindent, writer.lineEnd);
      // A blank line has no indentation.
      writer.write(lines.replace(/[ \t]+(?=[\r\n])/g, ''));
    } else if (separator === 'child') {
      if (indent !== undefined) {
        writer.newLine(indent);
      }
    } else {
      if (
        separator === 'member' &&
        indent === undefined &&
        writer.isStatementOpen &&
        writer.lastCharacter !== ','
      ) {
        const usesCommas = this.items.some(({ end }) => file.text[end - 1] === ',');
        writer.write(usesCommas ? ',' : ';');
      }
      writeSeparator(writer, separator, indent);
    }
    if (this.endsItself()) {
      writer.startStatement();
    }
  }

  private writeItems(
    added: readonly AddedItems[],
    layout: Layout,
    offset: number,
    knownIndent?: string,
  ): void {
    const { renderer, slotted, frame } = this.site;
    const hasOwnLines = layout.indent !== undefined;
    const indent = hasOwnLines ? (knownIndent ?? this.indentFor(layout, offset)) : undefined;
    const seat = this.seat();
    const landing = { file: this.file, node: ABSENT, frame, seat };
    // A list is written for the slot of an item, and the neighbour stands in for that.
    const { start, end } = hasOwnLines
      ? layout.neighbour
      : { start: layout.neighbour.end, end: layout.neighbour.end };
    const place = {
      renderer,
      slotted,
      seat,
      landing,
      slot: { start, end, node: ABSENT, fill: '' },
    };

    for (const [index, { slot, filling }] of added.entries()) {
      if (index > 0) {
        this.writeJoint(layout, indent);
      }
      const parts = hasOwnLines
        ? filling.parts.filter((part) => !isGapInLine(part))
        : filling.parts;
      renderer.filling(slot, slotted, () =>
        writeList(place, { parts }, this.separator, { hasOwnLines }),
      );
    }
  }

  private seat(): Seat {
    return { parent: this.owner, key: this.key, index: 0 };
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
