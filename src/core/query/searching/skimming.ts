import { oncePer } from '../../text/lazy';
import type { Script } from '../../tree/document';
import { type Focus, unlessSkipped } from '../../tree/skim';
import type { SourceFile } from '../../tree/source-file';
import { wordOffsets } from '../match/screen';
import type { Query } from '../query';

/** Calls with fewer arguments are in most statements, so skimming for them would save nothing. */
const RARE_ARGUMENT_COUNT = 3;

/** A query that needs scopes, for one, fails on every skimmed tree, and parses each file twice. */
const MISSES_TO_GIVE_UP = 4;

/** How often a skimmed tree was enough for the query, and how often it was not. */
const scoreOf = oncePer<Query, { hits: number; misses: number }>(() => ({ hits: 0, misses: 0 }));

/**
 * Runs `action` on a skimmed tree, and again on the whole one if it turns out to need that. So it
 * must have no side effects.
 */
export function withTreeFor<T>(
  query: Query,
  script: Script,
  purpose: 'reading' | 'editing' | 'whole',
  action: (file: SourceFile) => T,
): T {
  const focus =
    purpose === 'whole' ? undefined : focusFor(query, script.text, purpose === 'editing');
  if (!focus) {
    return action(script.file());
  }
  const result = unlessSkipped(() => action(script.skim(focus)));
  const score = scoreOf(query);
  if (result === undefined) {
    score.misses += 1;
    return action(script.file());
  }
  score.hits += 1;
  return result;
}

function focusFor(query: Query, text: string, withSurroundings: boolean): Focus | undefined {
  const { hits, misses } = scoreOf(query);
  if (query.soughtText || misses >= hits + MISSES_TO_GIVE_UP) {
    return undefined;
  }
  const { need, leastArguments = 0 } = query.matcher;
  const offsets = wordOffsets(need, text);
  // The skim does not look for JavaScript's `import()`, so the count must be more than its two.
  if (!offsets && leastArguments < RARE_ARGUMENT_COUNT) {
    return undefined;
  }
  return { offsets, leastArguments, withSurroundings };
}
