// What is used with `new` or `extends` stays a constructor, and what is called does not become a
// class.
import { excerptOf } from '../../../../../core/edit/notices';
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import { contains } from '../../../../../core/text/range';
import type { Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { referencesOf } from '../../../scopes/references';
import { isFunction } from '../../../syntax/kinds';
import { walk } from '../../../syntax/walk';
import type { Comparison } from '../comparison';
import { misuseOf, roleOf } from '../variables/misuses';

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
  if (misuses.length === 0) {
    return [];
  }
  const oldStarts = new Set(misusesIn(before).map(({ use }) => use.start));
  const isNew = ({ use }: Misuse): boolean => !oldStarts.has(pairing.placeOf(use.start));
  return misuses
    .filter((misuse) => isNew(misuse) && !isAskedFor(misuse, comparison))
    .map((misuse) => findingFor(misuse, comparison));
}

function findingFor({ use, value, problem }: Misuse, comparison: Comparison): Finding {
  const subject = comparison.oldRangeOf(use);
  const place = comparison.describePlace(subject.start);
  const message =
    `${excerptOf(use, comparison.after)} at ${place} ${problem}. ` +
    'Narrow the query, or edit this place by hand.';
  return refusal(comparison.blame(value, use), subject, message);
}

/**
 * A function that a template puts right after `new` is its author's doing, unless it takes another
 * one's place there.
 */
function isAskedFor({ use, value }: Misuse, comparison: Comparison): boolean {
  const { before, pairing } = comparison;
  if (!contains(use, value)) {
    return false;
  }
  if (comparison.originalOf(value)) {
    return true;
  }
  const replaced = comparison.touchedBefore().startingAt(pairing.placeOf(value.start));
  return !replaced.some(
    (old) => (isFunction(old) || old.type === 'ClassExpression') && roleOf(old, before),
  );
}

function misusesIn(file: SourceFile): Misuse[] {
  const misuses: Misuse[] = [];
  walk(file.program, (use) => {
    const value = roleOf(use, file) && referencesOf(file).end(use);
    const problem = value && misuseOf(use, file, value, file);
    if (value && problem) {
      misuses.push({ use, value, problem });
    }
    return true;
  });
  return misuses;
}
