// What an input gives, and the numbered and named results so far.
import type { Form } from '../../core/query/forms';
import { type Place, SyngError } from '../../core/text/error';
import { didYouMean } from '../../core/text/nearest';
import type { Spot } from '../../project/refactor/project';
import type { FileChange } from '../../project/runner/changes';
import type { Problem } from '../../project/workspace/problem';

/** A location's spot is no node, and has one of these types. This is a line, or a whole file. */
export const LINES = 'lines';
/** One character. */
export const POINT = 'point';

export const isLocation = ({ type }: Spot): boolean => type === LINES || type === POINT;

export interface SpotSet {
  readonly kind: 'set';
  readonly spots: readonly Spot[];
  /** The query that found these nodes. A template may use its captures. */
  readonly foundBy?: Form | undefined;
  /** The queries of `where` that they have passed since. A template may use their captures too. */
  readonly filters?: readonly Form[] | undefined;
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
    const number = numberIn(name);
    const result = number === undefined ? this.named.get(name) : this.withNumber(number);
    if (result) {
      return result;
    }
    const advice = number === undefined ? this.adviceOnName(name) : this.adviceOnNumber();
    throw new SyngError(`there is no result $${name}.${advice}`, place);
  }

  /** The first is 1, and the last is -1. */
  private withNumber(number: number): ReplResult | undefined {
    return this.numbered[number < 0 ? this.numbered.length + number : number - 1];
  }

  private adviceOnName(name: string): string {
    const suggestion = didYouMean(name, this.named.keys(), (known) => `$${known}`);
    return suggestion || ` Name one with ${name} = $.`;
  }

  private adviceOnNumber(): string {
    const { length } = this.numbered;
    return length === 0 ? ' Start with a query, such as (call ajax).' : ` The last is $${length}.`;
  }
}

/** A lone `$` is the last result. */
function numberIn(name: string): number | undefined {
  if (name === '') {
    return -1;
  }
  return /^-?\d/.test(name) ? Number(name) : undefined;
}
