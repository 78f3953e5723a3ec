// The steps of `:add`. Where an item goes depends on which others are deleted, so all that is added
// to one list is gathered first.
import { itemsOf } from '../../../../core/edit/plan/fillings';
import type { Filling, InsertedWord, Insertion, Slot } from '../../../../core/edit/plan/model';
import type { WriteStep } from '../../../../core/edit/render/rules';
import { entryOf } from '../../../../core/text/lazy';
import type { Node } from '../../../../core/tree/nodes';
import { type AddedItems, GrowingList, type WritingSite } from './growing-list';
import { ListRemovals } from './removals';

export class Insertions {
  private readonly words: (InsertedWord & { readonly slot: Slot })[] = [];
  private readonly lists = new Map<Node, Map<string, AddedItems[]>>();

  constructor(private readonly site: WritingSite) {}

  add(slot: Slot, insertion: Insertion, filling: Filling): void {
    if (insertion.kind === 'words') {
      this.words.push(...insertion.words.map((word) => ({ ...word, slot })));
    } else if (itemsOf(filling).length > 0) {
      const byKey = entryOf(this.lists, slot.node, () => new Map<string, AddedItems[]>());
      entryOf(byKey, insertion.key, () => []).push({ slot, filling, end: insertion.end });
    }
  }

  /** At one offset, a decorator comes before the modifiers, and they come before a new bracket. */
  steps(removals: ListRemovals): WriteStep[] {
    const decorators: WriteStep[] = [];
    const items: WriteStep[] = [];
    for (const [owner, byKey] of this.lists) {
      for (const [key, added] of byKey) {
        const steps = new GrowingList(this.site, owner, key, added).steps(removals);
        (key === 'decorators' ? decorators : items).push(...steps);
      }
    }
    return [...decorators, ...this.wordSteps(), ...items];
  }

  private wordSteps(): WriteStep[] {
    const { renderer, slotted } = this.site;
    const inOrder = this.words.toSorted((a, b) => a.rank - b.rank);
    return inOrder.map(({ at, text, partOf, slot }) => {
      const writeWord = (): void => {
        renderer.writer.seam();
        renderer.writer.write(text);
        renderer.writer.seam();
      };
      return {
        start: at,
        end: at,
        partOf,
        write: () => renderer.filling(slot, slotted, writeWord),
      };
    });
  }
}
