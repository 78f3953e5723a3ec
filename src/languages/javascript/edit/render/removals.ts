// Takes deleted items out of their lists. Which commas go depends on which other items do, so the
// items of one list are gathered first.
import type { Slot, SlottedText } from '../../../../core/edit/plan/model';
import { isTemplate } from '../../../../core/edit/plan/slots';
import { asRemoval, type Removal } from '../../../../core/edit/render/cuts';
import type { WriteStep } from '../../../../core/edit/render/rules';
import { Writer } from '../../../../core/edit/render/writer';
import type { Edit } from '../../../../core/text/edits';
import { entryOf } from '../../../../core/text/lazy';
import { firstIndex, overlaps, type Range } from '../../../../core/text/range';
import { listAt, type Node } from '../../../../core/tree/nodes';
import type { Seat } from '../../../../core/tree/source-file';
import { importCuts, listCuts } from '../../imports/remove';
import { cutsFor } from '../../punctuation/cuts';
import { separatorOf } from '../../punctuation/separators';
import { emptiedListCut, loneTypeParameterComma } from './special-lists';
import { memberRemovals } from './unions';

export interface ListSeat extends Seat {
  readonly index: number;
}

interface ShrinkingList {
  readonly owner: Node;
  readonly key: string;
  readonly removals: Removal[];
}

export class ListRemovals {
  private readonly lists = new Map<readonly unknown[], ShrinkingList>();

  /** `root` is the node that is being copied, unless the whole file is. */
  constructor(
    private readonly slotted: SlottedText,
    private readonly root: Node | undefined,
  ) {}

  add(slot: Slot, { parent: owner, key, index }: ListSeat): void {
    const list = entryOf(this.lists, listAt(owner, key), () => ({ owner, key, removals: [] }));
    list.removals.push({ index, slot });
  }

  has(owner: Node, key: string, item: Node): boolean {
    return this.removalOf(owner, key, item) !== undefined;
  }

  /** Leaves the place of a deleted item to what is added to its list. */
  takeBack(owner: Node, key: string, item: Node): void {
    const items = listAt(owner, key);
    const removal = this.removalOf(owner, key, item);
    const rest = this.lists.get(items)?.removals.filter((other) => other !== removal) ?? [];
    if (rest.length > 0) {
      this.lists.set(items, { owner, key, removals: rest });
    } else {
      this.lists.delete(items);
    }
  }

  private removalOf(owner: Node, key: string, item: Node): Removal | undefined {
    const removals = this.lists.get(listAt(owner, key))?.removals ?? [];
    // They were added in source order.
    const removal = removals[firstIndex(removals, ({ slot }) => slot.end > item.start)];
    return removal && overlaps(removal.slot, item) ? removal : undefined;
  }

  steps(writer: Writer): WriteStep[] {
    const edits = [...this.lists.values()].flatMap((list) => this.editsOf(list));
    return edits.map(({ start, end, text }) => {
      const write = (): void => {
        writer.write(text);
        writer.seam();
      };
      return { start, end, write };
    });
  }

  /** The cuts, and the punctuation that the items which stay then need. */
  private editsOf(list: ShrinkingList): Edit[] {
    const { slotted } = this;
    const { owner, key, removals } = list;
    const items = listAt(owner, key);
    const gone = new Set(removals.flatMap(({ index }) => items[index] ?? []));
    const isEmptied = gone.size === items.length;
    if (key === 'types' && !isEmptied) {
      return memberRemovals(owner, gone, slotted, this.root);
    }
    const cuts = isEmptied ? this.cutsOfEmptied(list, gone) : this.cutsOfShortened(list, gone);
    const commas = loneTypeParameterComma(owner, gone, slotted.file, slotted.edited.file);
    return [...cuts.map(asRemoval), ...commas];
  }

  private cutsOfEmptied(list: ShrinkingList, gone: ReadonlySet<Node>): Range[] {
    const { file } = this.slotted;
    // A declaration or an import of the file goes as a whole when nothing is left in it.
    const mayGoWhole = list.key === 'declarations' || isImportList(list);
    const whole = mayGoWhole && !isTemplate(this.slotted) ? importCuts(gone, file) : [];
    if (whole.length > 0) {
      return whole;
    }
    const listCut = emptiedListCut(list.owner, list.key, file);
    return listCut ? [listCut] : this.cutsOfItems(list);
  }

  private cutsOfShortened(list: ShrinkingList, gone: ReadonlySet<Node>): Range[] {
    return isImportList(list)
      ? listCuts(list.owner, list.key, gone, this.slotted.file)
      : this.cutsOfItems(list);
  }

  private cutsOfItems({ owner, key, removals }: ShrinkingList): Range[] {
    return cutsFor(removals, owner, key, separatorOf(owner, key) ?? 'comma', this.slotted.file);
  }
}

function isImportList({ owner, key }: ShrinkingList): boolean {
  return owner.type === 'ImportDeclaration' && key === 'specifiers';
}
