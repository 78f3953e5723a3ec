// What an input gives, and the numbered and named results so far.
import type { Form } from '../../core/query/forms';
import { type Place, SyngError } from '../../core/text/error';
import { didYouMean } from '../../core/text/nearest';
import type { Spot } from '../../project/refactor/project';
import type { FileChange } from '../../project/runner/changes';
import type { Problem } from '../../project/workspace/problem';

/** The types of spot that a location gives, which are no nodes. */
export const [STRETCH, POINT] = ['stretch', 'point'];

export const isLocation = ({ type }: Spot): boolean => type === STRETCH || type === POINT;

export interface SpotSet {
  readonly kind: 'set';
  readonly spots: readonly Spot[];
  /** The query that found these nodes, and those of `where` that they passed since. A template may use their captures. */
  readonly found?: Form | undefined;
  readonly passed?: readonly Form[] | undefined;
}

export interface Preview {
  readonly kind: 'preview';
  readonly changes: readonly FileChange[];
  /** Uses that a rename could not follow. */
  readonly left: readonly Problem[];
}

export type ReplResult = SpotSet | Preview | { readonly kind: 'count'; readonly count: number };

export class Results {
  readonly numbered: ReplResult[] = [];
  readonly named = new Map<string, ReplResult>();

  /** `name` is what follows the `$`. */
  get(name: string, place: Place): ReplResult {
    const { numbered, named } = this;
    const number = name === '' ? -1 : /^-?\d/.test(name) ? Number(name) : undefined;
    const result =
      number === undefined
        ? named.get(name)
        : numbered[number < 0 ? numbered.length + number : number - 1];
    if (result) {
      return result;
    }
    const advice =
      number === undefined
        ? didYouMean(name, named.keys(), (known) => `$${known}`) || ` Name one with ${name} = $.`
        : numbered.length === 0
          ? ' Start with a query, such as (call ajax).'
          : ` The last is $${numbered.length}.`;
    throw new SyngError(`there is no result $${name}.${advice}`, place);
  }
}
