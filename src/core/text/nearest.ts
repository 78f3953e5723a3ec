import { levenshtein } from './packages';

/** The known name that is closest to a mistyped one. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const distance = distanceTo(candidate, name);
    if (distance < least) {
      best = candidate;
      least = distance;
    }
  }
  return best;
}

function distanceTo(known: string, typed: string): number {
  // Swapped letters, as in `dco` for `doc`, are one slip, though they count as two edits.
  const discount = sortedLetters(typed) === sortedLetters(known) ? 1.5 : 0;
  const edits = levenshtein().distance(typed, known) - discount;
  // A name that was cut short counts as about two edits, however much of it is missing.
  const isCutShort = typed.length > 2 && known.startsWith(typed);
  return isCutShort ? Math.min(edits, 2 + edits / 100) : edits;
}

function sortedLetters(word: string): string {
  return word.toLowerCase().split('').sort().join('');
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
