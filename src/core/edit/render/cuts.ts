// Lists stay well formed. An item that goes takes its separator with it, and its line if it was
// alone there.
import type { Edit } from '../../text/edits';
import { hasLineBreak, lineStartBefore } from '../../text/lines';
import { bySourceOrder, contains, type Range } from '../../text/range';
import { afterSpaces } from '../../text/spaces';
import { listAt, type Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { Slot } from '../plan/model';
import type { EditSyntax } from '../syntax';
import { type Cut, withSpace } from './spaces';

/** An item to take out of a list. */
export interface Removal {
  readonly index: number;
  readonly slot: Slot;
}

export function asRemoval({ start, end }: Range): Edit {
  return { start, end, text: '' };
}

/** A list of the file or of a template, with the items that it loses. */
export interface ListToCut {
  readonly file: SourceFile;
  readonly owner: Node;
  readonly key: string;
  readonly removals: readonly Removal[];
  /** The first item follows a keyword, which must not be left alone on its line. */
  readonly followsKeyword?: boolean;
}

/** The items of a list that has commas, each with the comma that goes with it. */
export function commaCuts(syntax: Pick<EditSyntax, 'withParentheses'>, list: ListToCut): Cut[] {
  return new CommaList(syntax, list).cuts();
}

/**
 * The ranges to remove for items that are kept apart by spaces, in order and apart. With `inner`,
 * which is all between the brackets of a list that is emptied, `{ a }` becomes `{}` and not `{ }`.
 */
export function cutsWithSpace(
  items: readonly Cut[],
  file: SourceFile,
  inner: Range | undefined,
): Range[] {
  const cuts = joinOverSpaces(items, file.text).map((cut) => withSpace(cut, file, 'item'));
  const isCut = (comment: Range): boolean => cuts.some((cut) => contains(cut, comment));
  if (inner && !hasLineBreak(file.slice(inner)) && file.commentsIn(inner).every(isCut)) {
    return [inner];
  }
  return joinTouching(cuts);
}

export function joinTouching(cuts: readonly Cut[]): Cut[] {
  return joinWhere(cuts, (last, next) => next.start <= last.end);
}

function joinOverSpaces(cuts: readonly Cut[], text: string): Cut[] {
  return joinWhere(cuts, (last, next) => {
    const isLoneComma = last.side === 'none' || next.side === 'none';
    return !isLoneComma && next.start <= afterSpaces(text, last.end);
  });
}

export function joinWhere(cuts: readonly Cut[], areOne: (last: Cut, next: Cut) => boolean): Cut[] {
  const joined: Cut[] = [];
  for (const cut of cuts.toSorted(bySourceOrder)) {
    const last = joined.at(-1);
    if (last && areOne(last, cut)) {
      joined[joined.length - 1] = { ...last, end: Math.max(last.end, cut.end) };
    } else {
      joined.push(cut);
    }
  }
  return joined;
}

/** Adds a range that takes no spaces along, in place of the cuts inside it. */
function inPlaceOfCuts(range: Range, cuts: readonly Cut[]): Cut[] {
  return [...cuts.filter((cut) => !contains(range, cut)), { ...range, side: 'none' }];
}

/** Decides which comma goes with each item that is taken out. */
class CommaList {
  private readonly items: readonly (Node | null)[];
  private readonly gone: ReadonlySet<number>;
  /** The index of the last item that stays, or -1. */
  private readonly lastKept: number;

  private readonly removals: readonly Removal[];
  private readonly file: SourceFile;

  constructor(
    private readonly syntax: Pick<EditSyntax, 'withParentheses'>,
    private readonly list: ListToCut,
  ) {
    const { owner, key, removals, file } = list;
    this.removals = removals;
    this.file = file;
    this.items = listAt(owner, key);
    this.gone = new Set(removals.map(({ index }) => index));
    this.lastKept = this.items.findLastIndex((_, index) => !this.gone.has(index));
  }

  cuts(): Cut[] {
    const head = this.headAfterKeyword();
    const ofItems = this.removals.flatMap((removal) => this.cutsOf(removal));
    const cuts = head ? inPlaceOfCuts(head, ofItems) : ofItems;
    const spare = this.spareComma();
    if (!spare) {
      return cuts;
    }
    return inPlaceOfCuts(this.tailBeforeCloser() ?? spare, cuts);
  }

  /** All before the new first declarator, which would leave the `var` of `var a,⏎ b` alone. */
  private headAfterKeyword(): Range | undefined {
    const [oldFirst] = this.items;
    const newFirst = this.items.find((_, index) => !this.gone.has(index));
    if (!this.list.followsKeyword || !oldFirst || !newFirst || oldFirst === newFirst) {
      return undefined;
    }
    const head = { start: oldFirst.start, end: newFirst.start };
    return this.losesNoComment(head) ? head : undefined;
  }

  private losesNoComment(range: Range): boolean {
    const isDeleted = (comment: Range): boolean =>
      this.removals.some(({ slot }) => contains(slot, comment));
    return this.file.commentsIn(range).every(isDeleted);
  }

  /**
   * All that follows the new last item, if the old one shares its line with what closes the list.
   * The `;` of `var a,⏎ b;` would otherwise be left on a line by itself.
   */
  private tailBeforeCloser(): Range | undefined {
    const { file } = this;
    const newLast = this.items[this.lastKept];
    const oldLast = this.items.at(-1);
    if (!newLast || !oldLast) {
      return undefined;
    }
    const { end: start } = this.syntax.withParentheses(newLast, file);
    const { end } = this.syntax.withParentheses(oldLast, file);
    const closesLine = /[)\]}>;]/.test(file.text.charAt(afterSpaces(file.text, end)));
    return closesLine && this.losesNoComment({ start, end }) ? { start, end } : undefined;
  }

  private cutsOf({ index, slot }: Removal): Cut[] {
    const { text } = this.file;
    const item = this.items[index] ?? slot.node;
    const { start, end } = this.syntax.withParentheses(item, this.file);
    const previous = this.gone.has(index - 1) ? undefined : this.items[index - 1];
    const leftComma = previous ? this.commaAfter(previous) : undefined;

    // In the comma-first style, an item shares its line with the comma before it.
    const commaStartsLine = leftComma && lineStartBefore(leftComma.start, text) !== undefined;
    if (commaStartsLine && afterSpaces(text, leftComma.end) === start) {
      return [{ start: leftComma.start, end, side: 'left' }];
    }
    if (leftComma && slot.side === 'left' && index < this.lastKept) {
      return [
        { start, end, side: 'left' },
        { ...leftComma, side: 'none' },
      ];
    }

    const followsLastKept = this.lastKept >= 0 && index > this.lastKept;
    const side = followsLastKept ? 'left' : 'right';
    const comma = this.commaAfter(item);
    if (!comma) {
      return [{ start, end, side }];
    }
    if (afterSpaces(text, end) === comma.start) {
      return [{ start, end: comma.end, side }];
    }
    return [
      { start, end, side },
      { ...comma, side: 'none' },
    ];
  }

  /** The new last item loses its comma, unless the list had a trailing one. */
  private spareComma(): Range | undefined {
    const newLast = this.items[this.lastKept];
    const oldLast = this.items.at(-1);
    if (!newLast || !oldLast || newLast === oldLast || this.commaAfter(oldLast)) {
      return undefined;
    }
    return this.commaAfter(newLast);
  }

  private commaAfter(item: Node): Range | undefined {
    const { file } = this;
    const start = file.tokenAfter(this.syntax.withParentheses(item, file).end);
    const isOwnComma = file.text[start] === ',' && start < this.list.owner.end;
    return isOwnComma ? { start, end: start + 1 } : undefined;
  }
}
