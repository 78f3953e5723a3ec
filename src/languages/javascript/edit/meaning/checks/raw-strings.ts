// `String.raw` reads a backslash as itself, so a literal that has one changes its value when it
// gains or loses that tag.
import { excerptOf } from '../../../../../core/edit/notices';
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import type { NodeOf } from '../../../../../core/tree/nodes';
import { isRawLiteral } from '../../../syntax/values';
import type { Comparison } from '../comparison';

export function checkRawStrings(comparison: Comparison): Finding[] {
  const { before, after } = comparison;
  const literals = comparison.touchedAfter().ofType('TemplateLiteral');
  return literals.filter(hasBackslash).flatMap((literal) => {
    const author = comparison.blame(literal);
    const original = author && comparison.originalOf(literal);
    if (!original || isRawLiteral(original, before) === isRawLiteral(literal, after)) {
      return [];
    }
    const message =
      `the backslashes of ${excerptOf(original, before)} mean something else with and without ` +
      'String.raw. Edit this place by hand.';
    return refusal(author, original, message);
  });
}

function hasBackslash({ quasis }: NodeOf<'TemplateLiteral'>): boolean {
  return quasis.some(({ value }) => value.raw.includes('\\'));
}
