import { levenshtein } from './packages';

/** The known name that is closest to a mistyped one. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const sorted = (word: string): string => word.toLowerCase().split('').sort().join('');
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    // Swapped letters (`dco`) are one slip, though they count as two edits.
    const edits =
      levenshtein().distance(name, candidate) - (sorted(name) === sorted(candidate) ? 1.5 : 0);
    // So is a name that was cut short.
    const distance =
      name.length > 2 && candidate.startsWith(name) ? Math.min(edits, 2 + edits / 100) : edits;
    if (distance < least) {
      [best, least] = [candidate, distance];
    }
  }
  return best;
}

/** A sentence to end an error with, or nothing when no name is known. */
export function didYouMean(
  name: string,
  known: Iterable<string>,
  spell: (name: string) => string = String,
): string {
  const best = nearest(name, known);
  return best === undefined ? '' : ` Did you mean ${spell(best)}?`;
}
