// A call with its links, and what becomes of its result.
import type { Node, NodeOf, Script } from 'syngmod';
import { type AbortHolder, abortHolderOf } from './aborted';
import { type Fate, followResult } from './fate';
import { isTransforming, type Link, type LinkedCall, type LinkName, linksAfter } from './links';
import { Unsafe } from './unsafe';

export interface Chain extends LinkedCall {
  readonly fate: Fate;
  /** The variable that holds the result only so that it can be aborted. */
  readonly holder: AbortHolder | undefined;
  /** Where the result is returned, the callers' chains that end with no handler for a failure. */
  readonly looseEnds: readonly Node[];
}

/** A further argument would be a progress handler. The other links take any number. */
const MOST_HANDLERS: Partial<Record<LinkName, number>> = { then: 2, catch: 1 };

export function chainOf(call: NodeOf<'CallExpression'>, script: Script): Chain {
  const { whole, links } = linksAfter(call, script);
  links.forEach(checkLink);
  // What `then` gives has no `abort`.
  const holder = links.some(isTransforming) ? undefined : abortHolderOf(whole, script);
  if (holder) {
    return { whole, links, holder, fate: 'discarded', looseEnds: [] };
  }
  return { whole, links, holder, ...followResult(whole, script) };
}

function checkLink({ name, handlers }: Link): void {
  if (handlers.some(({ type }) => type === 'SpreadElement')) {
    throw new Unsafe(
      `the handlers of .${name} are not visible`,
      'Pass them one by one, and run this again',
    );
  }
  if (handlers.length > (MOST_HANDLERS[name] ?? Infinity)) {
    throw new Unsafe(
      `.${name} is given a progress handler`,
      'Remove it, as it is never called, and run this again',
    );
  }
}
