// Turns the slots of one range into steps: what to write in place of which text.
import { excerptOf } from '../../../edit/notices';
import { commentsAmong, itemsOf } from '../../../edit/plan/fillings';
import type { Filling, Slot, SlottedText, Target } from '../../../edit/plan/model';
import { isTemplate, seatOfSelected, within } from '../../../edit/plan/slots';
import {
  byOrderOfSteps,
  type Frame,
  type Renderer,
  type SlotInPlace,
  type WriteStep,
} from '../../../edit/render/rules';
import { Refusal } from '../../../template/values';
import { entryOf } from '../../../text/lazy';
import { type Range, rangeOf, sameRange } from '../../../text/range';
import { startsOwnLine } from '../../../tree/indents';
import { ABSENT, listAt, type Node } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import { inParentheses, withoutPrefix } from '../../syntax/extents';
import { type Grammar, listKindAt } from '../../syntax/grammar';
import type { EditGrammar } from '../rules';
import { type AddedFilling, ListWithAdditions } from './additions';
import { brokenChainAt, linkBreaker, withoutGap } from './chains';
import { writeCommentPart, writeEntry } from './item';
import { needsLines, stepForWholeList, writeItems } from './lists';
import { Vacancies } from './removals';

export class StepPlanner {
  private readonly steps: WriteStep[] = [];
  private readonly vacancies: Vacancies;
  private readonly additions = new Map<Node, Map<string, AddedFilling[]>>();
  private readonly alignedBlocks = new Set<number>();
  private readonly spelledOut = new Set<Node>();

  constructor(
    private readonly editing: EditGrammar,
    private readonly renderer: Renderer,
    private readonly slotted: SlottedText,
    private readonly frame: Frame | undefined,
  ) {
    this.vacancies = new Vacancies(editing, renderer, slotted);
  }

  stepsFor(slots: readonly Slot[]): WriteStep[] {
    for (const slot of slots) {
      const { fill, insertion } = slot;
      if (typeof fill === 'string') {
        this.addText(slot, fill);
      } else if (insertion?.kind === 'items') {
        const byKey = entryOf(this.additions, slot.node, () => new Map<string, AddedFilling[]>());
        entryOf(byKey, insertion.key, () => []).push({
          slot,
          filling: fill(this.slotted),
          end: insertion.end,
        });
      } else {
        this.addCode(slot, fill(this.slotted));
      }
    }
    // An addition may take the place of a deleted item, so those are worked out first.
    const added = this.addedSteps();
    return [...added, ...this.steps, ...this.vacancies.steps()].sort(byOrderOfSteps);
  }

  private add(slot: Slot, range: Range, write: () => void): void {
    this.steps.push({
      ...rangeOf(range),
      write: () => this.renderer.filling(slot, this.slotted, write),
    });
  }

  private addText(slot: Slot, text: string): void {
    const {
      slotted,
      renderer: { writer },
    } = this;
    const { node, start, isAlias } = slot;
    const isWholeToken = node.type !== 'Text' && sameRange(slot, node);
    this.spellOutShorthand(slot);
    this.add(slot, slot, () => {
      if (isWholeToken) {
        writer.seam();
      }
      writer.write(text, isAlias ? { slotted, start, isAlias } : undefined);
      if (isWholeToken) {
        writer.seam();
      }
    });
  }

  private addCode(slot: Slot, filling: Filling): void {
    const { editing, renderer, slotted, frame } = this;
    const { file } = slotted;
    const seat = seatOfSelected(slot.node, file);
    const place: SlotInPlace = {
      renderer,
      slotted,
      slot,
      seat,
      landing: { file, node: slot.node, frame },
    };
    if (slot.isSpliced) {
      this.add(slot, slot, () =>
        itemsOf(filling).forEach((item) =>
          renderer.range(item.slotted, item.range, { root: item.node, landing: undefined }),
        ),
      );
      return;
    }
    const kind = listKindAt(editing.grammar, seat);
    const wholeList =
      seat && isTemplate(slotted) ? stepForWholeList(editing, place, seat, filling) : undefined;
    const step = wholeList ?? editing.writing.ownStepFor(place, filling);
    const count = itemsOf(filling).length;
    if (step) {
      this.add(slot, step, step.write);
    } else if (!seat || !kind || (count === 0 && kind === 'commas' && filling.parts.length > 0)) {
      this.spellOutShorthand(slot);
      this.addValue(place, filling);
    } else if (count === 0) {
      this.vacancies.add(slot, seat, commentsAmong(filling.parts));
    } else if (kind === 'lines') {
      this.addLines(place, filling);
    } else {
      // In the parentheses of `f((a))`, two items would be one tuple.
      this.add(slot, count > 1 ? inParentheses(slot.node) : slot, () =>
        writeItems(editing, place, filling, kind),
      );
      this.dropSpareComma(place, count);
    }
  }

  private addValue(place: SlotInPlace, filling: Filling): void {
    const { slot } = place;
    this.keepBlockAligned(slot);
    const chain = brokenChainAt(this.editing, place, filling);
    if (!chain) {
      this.add(slot, slot, () => this.writeValue(place, filling));
      return;
    }
    let breakBefore: ((link: number) => void) | undefined;
    this.add(slot, slot, () => {
      breakBefore = linkBreaker(this.renderer, chain, filling);
      this.writeValue(place, withoutGap(filling, chain));
    });
    for (const link of chain.links) {
      this.add(slot, { start: link, end: link }, () => breakBefore?.(link));
    }
  }

  /** After a condition that has grown to several lines, the `{` gets a line of its own. */
  private keepBlockAligned(slot: Slot): void {
    const {
      slotted,
      renderer: { writer },
    } = this;
    const space = isTemplate(slotted)
      ? this.editing.writing.spaceBeforeBlock?.(slot.node, slotted.file)
      : undefined;
    if (!space || this.alignedBlocks.has(space.end)) {
      return;
    }
    this.alignedBlocks.add(space.end);
    let indent = '';
    this.add(slot, { start: slot.start, end: slot.start }, () => {
      indent = writer.indent;
    });
    this.add(slot, space, () =>
      writer.indent === indent ? writer.write(' ') : writer.newLine(indent),
    );
  }

  private addLines(place: SlotInPlace, filling: Filling): void {
    const {
      editing,
      renderer: { writer },
      slotted: { file },
    } = this;
    const { slot } = place;
    const hasOwnLine = startsOwnLine(slot, file);
    const [first, ...rest] = filling.parts;
    const headEnd = file.tokenEndBefore(slot.start);
    const isFirstOfBlock =
      hasOwnLine &&
      place.seat?.index === 0 &&
      isTemplate(this.slotted) &&
      file.commentsIn({ start: headEnd, end: slot.start }).length === 0;
    // A comment that ended the head of a block ends that of the new one.
    if (
      isFirstOfBlock &&
      first?.kind === 'comment' &&
      !startsOwnLine(first.comment, first.slotted.file)
    ) {
      this.add(slot, { start: headEnd, end: headEnd }, () =>
        writeCommentPart(writer, first, 'after'),
      );
      this.add(slot, slot, () => writeItems(editing, place, { parts: rest }, 'lines'));
      return;
    }
    const lines = hasOwnLine || needsLines(filling) ? undefined : 'one';
    this.add(slot, slot, () => writeItems(editing, place, filling, 'lines', { lines }));
  }

  /** The comma of the template's `($$$items,)` is there only to make it a tuple. */
  private dropSpareComma({ slot, seat }: SlotInPlace, count: number): void {
    const { file } = this.slotted;
    const isLone = seat !== undefined && listAt(seat.parent, seat.key).length === 1;
    if (
      count > 1 &&
      isLone &&
      file.text[slot.end] === ',' &&
      this.editing.writing.needsLoneComma(seat.parent, file)
    ) {
      this.add(slot, { start: slot.end, end: slot.end + 1 }, () => undefined);
    }
  }

  private writeValue(place: SlotInPlace, filling: Filling): void {
    const { editing } = this;
    const { grammar, writing } = editing;
    const items = itemsOf(filling);
    const [only] = items;
    if (items.some(({ node }) => grammar.isStatement(node))) {
      throw new Refusal(
        'a value is needed here, and the replacement is a statement. Narrow the query, or edit this place by hand.',
      );
    }
    if (only && items.length === 1) {
      writeEntry(editing, place, { item: only, parts: [...filling.parts] }, { isAlone: true });
    } else if (only && place.seat && writing.takesSeveral(place.seat)) {
      writeItems(editing, place, filling, 'commas');
    } else {
      const what = only ? `${items.length} items` : 'nothing';
      throw new Refusal(
        `one value is needed here, and the replacement gives ${what}. Narrow the query, or edit this place by hand.`,
      );
    }
  }

  /** If one side of `Point { x }` changes, the other is written out. */
  private spellOutShorthand(slot: Slot): void {
    const { grammar } = this.editing;
    const { file } = this.slotted;
    const { node } = slot;
    const item =
      isTemplate(this.slotted) || !otherSideOf(grammar, node, file) ? undefined : file.parent(node);
    if (!item || this.spelledOut.has(item) || node === this.frame?.root) {
      return;
    }
    this.spelledOut.add(item);
    const { writer } = this.renderer;
    const { start } = withoutPrefix(item, grammar.prefixKey, file);
    if (grammar.valueOf(item) === node) {
      this.add(slot, { start, end: start }, () => writer.write(`${file.slice(node)}: `));
      return;
    }
    this.add(slot, { start: node.end, end: node.end }, () => {
      if (start < node.start) {
        throw new Refusal(
          `${excerptOf(item, file)} is a field and a variable at once. Spell it out, or edit this place by hand.`,
        );
      }
      writer.write(': ');
      this.renderer.copy(within(this.slotted, this.slotted, slot as Target), node, undefined);
    });
  }

  private addedSteps(): WriteStep[] {
    const { editing, renderer, slotted, frame } = this;
    return [...this.additions].flatMap(([parent, byKey]) =>
      [...byKey].flatMap(([key, added]) => {
        const seat = { parent, key, index: 0 };
        const landing = { file: slotted.file, node: ABSENT, frame, seat };
        const place = { renderer, slotted, slot: (added[0] as AddedFilling).slot, seat, landing };
        return new ListWithAdditions(editing, place, this.vacancies).steps(added);
      }),
    );
  }
}

/** For a name that is a key and a value at once, as `x` is in `Point { x }`, the other node. */
export function otherSideOf(grammar: Grammar, name: Node, file: SourceFile): Node | undefined {
  const item = grammar.nameOf(name) === undefined ? undefined : file.parent(name);
  const key = item && grammar.keyOf(item);
  const value = item && grammar.valueOf(item);
  if (!key || !value || !sameRange(key, value)) {
    return undefined;
  }
  return name === key ? value : key;
}
