// What every language does with a template that gives text, and not code.
import { type Form, isList, LANDMARK_OPERATORS, mentions } from '../../query/forms';
import type { Occurrence } from '../../query/match/state';
import { type Lookup, lookupIn, withSelf } from '../../template/fill';
import { SELF } from '../../template/parts';
import type { Template } from '../../template/template';
import { type HoleValue, Refusal } from '../../template/values';
import type { Edit } from '../../text/edits';
import type { TargetRequest } from './rules';

/** In the template of a `:replace-in`, `$0` is the text that the pattern matched. */
export function lookupForOccurrence(
  occurrence: Occurrence,
  { captures, lookup }: TargetRequest,
): Lookup {
  const withGroups = new Map([...captures, ...occurrence.groups]);
  const whole: HoleValue = {
    kind: 'text',
    text: occurrence.value.slice(occurrence.start, occurrence.end),
  };
  const ofText = lookupIn(withGroups, whole, lookup.fresh);
  return withGroups.has(SELF) ? ofText : withSelf(ofText, whole);
}

/** The edits that put `lineBreak` in the place of each of the code's own. */
export function lineBreaksAs(lineBreak: string, code: string): Edit[] {
  return Array.from(code.matchAll(/\r?\n/g), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
    text: lineBreak,
  }));
}

/** Throws a `Refusal` if a `:replace-in` has found nothing. */
export function checkHasOccurrences(occurrences: readonly Occurrence[]): void {
  if (occurrences.length === 0) {
    throw new Refusal(
      ':replace-in found no text to replace here. Give it a pattern, as in (str /old/).',
    );
  }
}

/** `:kind` and `:text` may select a comment or a keyword, which any words can replace. */
export function mayBePlainText(text: string, values: readonly Form[]): boolean {
  const hasBrackets = /[([{]/.test(text);
  const selectsAnyNode = (form: Form): boolean =>
    mentions(form, (part) => isList(part, ':kind', ':text'));
  return !hasBrackets && values.some(selectsAnyNode);
}

/** For `(str /pattern/)`, a bare word is the string's new value, and no name. */
export function takesBareWord(template: Template, values: readonly Form[]): boolean {
  return template.isBareWord && values.every(isPatternString);
}

function isPatternString(form: Form | undefined): boolean {
  if (isList(form, ...LANDMARK_OPERATORS)) {
    return isPatternString(form.operands[1]);
  }
  return isList(form, 'str') && form.operands[0]?.kind === 'pattern';
}
