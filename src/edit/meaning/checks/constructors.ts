// What is used with `new` or `extends` stays a constructor, and what is called does not become a class.
import type { Node } from '../../../source/nodes';
import { referencesOf } from '../../../source/references';
import type { SourceFile } from '../../../source/source-file';
import { walk } from '../../../source/walk';
import { excerptOf } from '../../notices';
import type { Comparison } from '../comparison';
import { refusal, type Finding } from '../finding';
import { misuseOf, needOf } from '../misuses';

interface Misuse {
  /** The expression that is constructed or called. */
  readonly use: Node;
  /** The function or class that it stands for. */
  readonly value: Node;
  readonly problem: string;
}

export function checkConstructors(comparison: Comparison): Finding[] {
  const { before, after, pairing } = comparison;
  const misuses = comparison.variables() ? misusesIn(after) : [];
  const knownPlaces = new Set(misuses.length > 0 ? misusesIn(before).map(({ use }) => use.start) : []);
  // A template that calls or constructs a captured function does what its author asked for.
  const isAskedFor = ({ use, value }: Misuse): boolean => use === value && comparison.originalOf(value) !== undefined;
  return misuses
    .filter((misuse) => !knownPlaces.has(pairing.placeOf(misuse.use.start)) && !isAskedFor(misuse))
    .map(({ use, value, problem }) => {
      const subject = comparison.oldRangeOf(use);
      const message = `${excerptOf(use, after)} at ${comparison.describePlace(subject.start)} ${problem}. Narrow the query, or edit this place by hand.`;
      return refusal(comparison.blame(value, use), subject, message);
    });
}

function misusesIn(file: SourceFile): Misuse[] {
  const misuses: Misuse[] = [];
  walk(file.program, (use) => {
    const value = needOf(use, file) && referencesOf(file).end(use);
    const problem = value && misuseOf(use, file, value, file);
    if (value && problem) {
      misuses.push({ use, value, problem });
    }
    return true;
  });
  return misuses;
}
