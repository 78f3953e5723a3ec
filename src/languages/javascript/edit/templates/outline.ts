// A filled template as text that can be parsed: `f($a, $b)` is outlined as `f(_$0_, _$1_)`.
import type { FilledTemplate } from '../../../../core/template/fill';
import { type Outline, outlineBy } from '../../../../core/template/outline';

/** What stands for a hole while a template is parsed. */
export const PLACEHOLDER = /_\$\d+_/;

export function placeholderFor(number: number): string {
  return `_$${number}_`;
}

export function outlineOf(filled: FilledTemplate): Outline {
  return outlineBy({ placeholderFor, wordsBeforeOperand: ['typeof', 'void', 'delete'] }, filled);
}
