// A filled template as text that can be parsed: `f($a, $b)` is outlined as `f(_$0_, _$1_)`.
import type { FilledHole, FilledTemplate } from '../../../../core/template/fill';
import { nodesIn } from '../../../../core/template/values';
import { applyEdits, type Edit } from '../../../../core/text/edits';
import { entryOf } from '../../../../core/text/lazy';
import { shifted } from '../../../../core/text/range';
import type { Hole } from '../../parse/holes';

/** What stands for a hole while a template is parsed. */
export const PLACEHOLDER = /_\$\d+_/;

export function placeholderFor(number: number): string {
  return `_$${number}_`;
}

export interface Outline {
  readonly code: string;
  readonly holes: readonly OutlinedHole[];
}

export type OutlinedHole = Hole & FilledHole;

export function outlineOf(filled: FilledTemplate): Outline {
  const numbers = new Map<string, number>();
  const holes: OutlinedHole[] = [];
  let code = '';
  for (const part of filled) {
    if (typeof part === 'string') {
      code += part;
      continue;
    }
    const pasted = pastedText(part);
    if (pasted !== undefined) {
      code += pasted;
      continue;
    }
    const { name, value, identity } = part;
    const start = code.length;
    code += placeholderFor(entryOf(numbers, identity, () => numbers.size));
    holes.push({ name, value, identity, start, end: code.length, isText: value?.kind === 'text' });
  }
  return { code, holes };
}

const WORDS_BEFORE_OPERAND: readonly string[] = ['typeof', 'void', 'delete'];

/** Raw text and operators become part of the template, since no name could stand in for them. */
function pastedText({ value }: FilledHole): string | undefined {
  if (value?.kind === 'text') {
    return value.isRaw ? value.text : undefined;
  }
  const [word] = nodesIn(value);
  if (word?.type !== 'Word') {
    return undefined;
  }
  return WORDS_BEFORE_OPERAND.includes(word.name) ? `${word.name} ` : word.name;
}

/** Without the white space round it. */
export function trimmed({ code, holes }: Outline): Outline {
  const content = code.trim();
  if (content === '') {
    return { code: content, holes };
  }
  // A template that starts on a line of its own is indented as a whole, as in a rule file. Its
  // first line keeps that margin, as the level that the other lines are measured from.
  const leadingSpace = code.slice(0, code.length - code.trimStart().length);
  const margin = /[\r\n]([ \t]+)$/.exec(leadingSpace)?.[1];
  const opening = margin ? `\n${margin}` : '';
  const shift = opening.length - leadingSpace.length;
  const movedHoles = shift === 0 ? holes : holes.map((hole) => shifted(hole, shift));
  return { code: opening + content, holes: movedHoles };
}

export function withInsertions({ code, holes }: Outline, insertions: readonly Edit[]): Outline {
  const movedHoles = holes.map((hole) => {
    const earlier = insertions.filter(({ start }) => start <= hole.start);
    const shift = earlier.reduce((sum, { text }) => sum + text.length, 0);
    return shifted(hole, shift);
  });
  return { code: applyEdits(code, insertions), holes: movedHoles };
}
