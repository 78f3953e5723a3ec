import type { Place } from '../../text/error';
import { entryOf } from '../../text/lazy';
import type { State } from './state';

/** Something in a query that makes one way of matching differ from another. */
export type Effect =
  | {
      readonly kind: 'capture' | 'group';
      readonly name: string;
      readonly place: Place;
      readonly isHidden: boolean;
      readonly operator: string | undefined;
    }
  /** `:into` or `:replace`: every way of matching counts. */
  | { readonly kind: 'mark' }
  | { readonly kind: 'negation'; readonly traits: Traits };

/** The effects of one part of a query, in relation to the whole. Read them only once all of it is compiled. */
export class Traits {
  private found: { shared: readonly string[]; marks: boolean; defers: boolean } | undefined;

  constructor(
    private readonly effects: readonly Effect[],
    private readonly totals: ReadonlyMap<string, number>,
    private readonly from: number,
    private readonly to: number,
  ) {}

  /** Names that are captured both here and elsewhere. */
  get shared(): readonly string[] {
    return this.facts().shared;
  }

  get marks(): boolean {
    return this.facts().marks;
  }

  /** Whether this part matches the same way whatever the rest of the query has found. */
  get standsAlone(): boolean {
    const { shared, marks, defers } = this.facts();
    return shared.length === 0 && !marks && !defers;
  }

  /** Whether its first way of matching is as good as any other, so that backtracking can skip the rest. */
  needsOneWay(state: State): boolean {
    const { shared, marks, defers } = this.facts();
    return !marks && !defers && shared.every((name) => state.captured(name));
  }

  private facts(): NonNullable<Traits['found']> {
    if (this.found) {
      return this.found;
    }
    const own = this.effects.slice(this.from, this.to);
    const places = new Map<string, Effect[]>();
    for (const effect of own) {
      if (effect.kind === 'capture') {
        entryOf(places, effect.name, () => []).push(effect);
      }
    }
    return (this.found = {
      shared: [...places]
        .filter(([name, here]) => here.length < (this.totals.get(name) ?? 0))
        .map(([name]) => name),
      marks: own.some(({ kind }) => kind === 'mark'),
      defers: own.some((effect) => effect.kind === 'negation' && effect.traits.shared.length > 0),
    });
  }
}
