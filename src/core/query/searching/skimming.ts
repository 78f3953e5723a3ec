import { oncePer } from '../../text/lazy';
import type { Script } from '../../tree/document';
import { unlessSkipped, type Focus } from '../../tree/skim';
import type { SourceFile } from '../../tree/source-file';
import type { Query } from '../query';
import { wordOffsets } from '../match/screen';

/** Calls with fewer arguments are in most statements. `import()`, which is not looked for, never has as many. */
const RARE_ARGUMENT_COUNT = 3;
const MISSES_TO_GIVE_UP = 4;

/** A query that needs scopes, for one, would have every file parsed twice. */
const recordOf = oncePer<Query, { hits: number; misses: number }>(() => ({ hits: 0, misses: 0 }));

function focusFor(query: Query, text: string, withSurroundings: boolean): Focus | undefined {
  const { hits, misses } = recordOf(query);
  if (query.soughtText || misses >= hits + MISSES_TO_GIVE_UP) {
    return undefined;
  }
  const { need, leastArguments = 0 } = query.matcher;
  const offsets = wordOffsets(need, text);
  return offsets || leastArguments >= RARE_ARGUMENT_COUNT
    ? { offsets, leastArguments, withSurroundings }
    : undefined;
}

/** Runs `action` on a skimmed tree, and again on the whole one if it needs that. So it must have no side effects. */
export function withTreeFor<T>(
  query: Query,
  script: Script,
  purpose: 'reading' | 'editing' | 'whole',
  action: (file: SourceFile) => T,
): T {
  const focus =
    purpose === 'whole' ? undefined : focusFor(query, script.text, purpose === 'editing');
  const result = focus && unlessSkipped(() => action(script.skim(focus)));
  if (focus) {
    recordOf(query)[result === undefined ? 'misses' : 'hits'] += 1;
  }
  return result ?? action(script.file());
}
