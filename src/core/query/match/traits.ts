import type { Place } from '../../text/error';
import type { State } from './state';

/** A place in a query that binds a name. */
export interface NameEffect {
  readonly kind: 'capture' | 'group';
  readonly name: string;
  readonly place: Place;
  /** It is under a `:not`, so the name never reaches the result. */
  readonly isHidden: boolean;
  /** Where the name captures an operator, an example of one. */
  readonly operator: string | undefined;
}

/** Something in a query that makes one way of matching differ from another. */
export type QueryEffect =
  | NameEffect
  /** A mark is an `:into` or a `:replace`, for which every way of matching counts. */
  | { readonly kind: 'mark' }
  | { readonly kind: 'negation'; readonly traits: Traits };

interface Summary {
  readonly sharedNames: readonly string[];
  readonly hasMarks: boolean;
  /** It has a `:not` that may have to wait for a name. */
  readonly defers: boolean;
}

/**
 * How one part of a query depends on the rest, which tells how much backtracking it needs.
 * Read them only once the whole query is compiled.
 */
export class Traits {
  private summary: Summary | undefined;

  /** The part's own effects are those from `from` up to `to`, among those of the whole query. */
  constructor(
    private readonly effects: readonly QueryEffect[],
    private readonly captureCounts: ReadonlyMap<string, number>,
    private readonly from: number,
    private readonly to: number,
  ) {}

  /** The names that are captured both here and elsewhere. */
  get sharedNames(): readonly string[] {
    return this.summarised().sharedNames;
  }

  get hasMarks(): boolean {
    return this.summarised().hasMarks;
  }

  /** Whether this part matches the same way whatever the rest of the query has found. */
  get standsAlone(): boolean {
    const { sharedNames, hasMarks, defers } = this.summarised();
    return sharedNames.length === 0 && !hasMarks && !defers;
  }

  /** Whether its first way of matching is as good as any other, so that the rest can be skipped. */
  needsOneWay(state: State): boolean {
    const { hasMarks, defers } = this.summarised();
    return !hasMarks && !defers && this.areSharedNamesBound(state);
  }

  areSharedNamesBound(state: State): boolean {
    return this.summarised().sharedNames.every((name) => state.captured(name));
  }

  private summarised(): Summary {
    this.summary ??= summarise(this.effects.slice(this.from, this.to), this.captureCounts);
    return this.summary;
  }
}

function summarise(own: readonly QueryEffect[], totals: ReadonlyMap<string, number>): Summary {
  const counts = new Map<string, number>();
  for (const effect of own) {
    if (effect.kind === 'capture') {
      counts.set(effect.name, (counts.get(effect.name) ?? 0) + 1);
    }
  }
  const shared = [...counts].filter(([name, count]) => count < (totals.get(name) ?? 0));
  const negations = own.filter((effect) => effect.kind === 'negation');
  return {
    sharedNames: shared.map(([name]) => name),
    hasMarks: own.some(({ kind }) => kind === 'mark'),
    defers: negations.some(({ traits }) => traits.sharedNames.length > 0),
  };
}
