// How the items of a list are laid out in the file, and so where a new one goes beside an old one.
import { hasBlankLine, hasLineBreak, lineStartBefore } from '../../../../core/text/lines';
import type { Range } from '../../../../core/text/range';
import { indentAt, startsLine } from '../../../../core/tree/indents';
import type { Comment, Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { writtenItems } from '../../punctuation/empty-lists';
import { commentsEndingLineOf, startWithOwnComments } from '../../punctuation/line-comments';
import { type Separator, separatorOf } from '../../punctuation/separators';
import { betweenBrackets, statementRange, withParentheses } from '../../syntax/extents';
import { isStatement } from '../../syntax/kinds';

/** How a new item is set off from an old one. */
export interface Spacing {
  /** The old item, whose ending the new ones follow. */
  readonly neighbour: Range;
  /** Set if each item has a line of its own. */
  readonly indent: string | undefined;
  /** What stands between two old items, if that is more than a separator and then a line break. */
  readonly gap?: string | undefined;
}

/** Matches a line break with a separator before it or after it, as in `A |⏎ B` and `a⏎, b`. */
const UNUSUAL_GAP = /^(?:[ \t]*[\r\n]\s*[,|&][ \t]*|[ \t]*[|&][ \t]*\r?\n[ \t]*)$/;

export class ListLayout {
  readonly separator: Separator;
  readonly items: readonly Node[];

  constructor(
    readonly owner: Node,
    readonly key: string,
    private readonly file: SourceFile,
  ) {
    this.separator = separatorOf(owner, key) ?? 'comma';
    this.items = writtenItems(owner, key);
  }

  /** Whether the items are statements or members, which end in a `;` of their own. */
  get itemsEndThemselves(): boolean {
    return this.separator === 'statement' || this.separator === 'member';
  }

  get hasTrailingComma(): boolean {
    const { file } = this;
    const last = this.items.at(-1);
    if (!last || this.separator !== 'comma') {
      return false;
    }
    return file.text[file.tokenAfter(this.extentOf(last).end)] === ',';
  }

  /** The members of a type may end in `,` as well as in `;`. */
  get memberEnding(): string {
    return this.items.some(({ end }) => this.file.text[end - 1] === ',') ? ',' : ';';
  }

  /** For new items that stand where the only old one stood. */
  spacingInPlaceOf(item: Node): Spacing {
    return { neighbour: this.extentOf(item), indent: this.ownIndentOf(item) };
  }

  spacingBefore(item: Node): Spacing {
    const next = this.items[this.items.indexOf(item) + 1];
    return next ? this.spacingLike(item, next, item) : this.spacingInPlaceOf(item);
  }

  spacingAfter(item: Node): Spacing {
    const previous = this.items[this.items.indexOf(item) - 1];
    return previous ? this.spacingLike(previous, item, item) : this.spacingInPlaceOf(item);
  }

  /** Where new items go before an old one. The comments before that one stay with it. */
  offsetBefore(item: Node, { neighbour, indent }: Spacing): number {
    const { file } = this;
    if (indent !== undefined) {
      return this.separator === 'child' ? item.start : startWithOwnComments(neighbour, file);
    }
    if (this.separator === 'child') {
      return (this.insideBrackets() ?? item).start;
    }
    const lead = { start: file.tokenEndBefore(neighbour.start), end: neighbour.start };
    const [comment] = file.commentsIn(lead);
    return (comment ?? neighbour).start;
  }

  /** Where new items go after an old one. The comments on its line stay with it. */
  offsetAfter(item: Node, { neighbour, indent }: Spacing): number {
    const { file } = this;
    if (this.separator === 'child') {
      // A space before the closing tag is text, and stays with the text before it.
      const { end } = this.insideBrackets() ?? item;
      const isOnOneLine = indent === undefined && !hasLineBreak(file.text.slice(item.end, end));
      return isOnOneLine ? end : item.end;
    }
    if (!this.holdsCommentsAtItsEnd()) {
      return neighbour.end;
    }
    const comments = file.commentsIn({ start: neighbour.end, end: file.tokenAfter(neighbour.end) });
    const isOnItsLine = ({ type, start }: Comment): boolean =>
      type === 'Block' && !hasLineBreak(file.text.slice(neighbour.end, start));
    return (comments.findLast(isOnItsLine) ?? neighbour).end;
  }

  /** The comment that ends the item's line, if new items can go below it. */
  lineCommentAfter(item: Node): Range | undefined {
    return this.holdsCommentsAtItsEnd() ? commentsEndingLineOf(item, this.file).at(-1) : undefined;
  }

  /** In `a: A | B, // why`, the comment is not inside the union. */
  private holdsCommentsAtItsEnd(): boolean {
    if (this.separator === 'comma') {
      return this.owner.type === 'ImportDeclaration' || this.insideBrackets() !== undefined;
    }
    return this.itemsEndThemselves || this.separator === 'space';
  }

  /** The spacing between two old items, for use beside `item`, which is one of them. */
  private spacingLike(earlier: Node, later: Node, item: Node): Spacing {
    if (this.separator === 'child') {
      return this.spacingInPlaceOf(item);
    }
    const { file } = this;
    const neighbour = this.extentOf(item);
    const laterExtent = this.extentOf(later);
    const between = file.text.slice(this.extentOf(earlier).end, laterExtent.start);
    if (UNUSUAL_GAP.test(between)) {
      return { neighbour, indent: undefined, gap: between };
    }
    const indent = startsLine(laterExtent, file) ? this.ownIndentOf(item) : undefined;
    const isSetApart = indent !== undefined && this.separator === 'member' && hasBlankLine(between);
    return { neighbour, indent, gap: isSetApart ? `\n\n${indent}` : undefined };
  }

  private ownIndentOf(item: Node): string | undefined {
    const { file, owner } = this;
    const extent = this.extentOf(item);
    const startsItsLine =
      startsLine(extent, file) || lineStartBefore(extent.start, file.text) !== undefined;
    // The `x` of `x => 1` may start a line, but not as an item of a list.
    const startsOwner = extent.start === owner.start && this.separator === 'comma';
    // Nor does the `@a` of `@a class B {}`, which shares its line with what it decorates.
    const decoratesInLine =
      this.key === 'decorators' &&
      !hasLineBreak(file.text.slice(extent.end, file.tokenAfter(extent.end)));
    const hasOwnLine = startsItsLine && !startsOwner && !decoratesInLine;
    return hasOwnLine ? indentAt(file, extent.start) : undefined;
  }

  private extentOf(item: Node): Range {
    return isStatement(item) ? statementRange(item, this.file) : withParentheses(item, this.file);
  }

  private insideBrackets(): Range | undefined {
    return betweenBrackets(this.owner, this.key, this.file);
  }
}
