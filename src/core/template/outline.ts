// A filled template as text that can be parsed: `f($a, $b)` is outlined as `f(_$0_, _$1_)`.
import { applyEdits, type Edit } from '../text/edits';
import { entryOf } from '../text/lazy';
import { type Range, shifted } from '../text/range';
import type { FilledHole, FilledTemplate } from './fill';
import { nodesIn } from './values';

/** How one language writes an outline. */
export interface OutlineRules {
  /** A name that stands for a hole. */
  readonly placeholderFor: (number: number) => string;
  /** The operators that need a space before their operand, such as `typeof`. */
  readonly wordsBeforeOperand: readonly string[];
}

export interface Outline {
  readonly code: string;
  readonly holes: readonly OutlinedHole[];
}

export interface OutlinedHole extends FilledHole, Range {
  /** It gives text, and not code. */
  readonly isText: boolean;
}

export function outlineBy(rules: OutlineRules, filled: FilledTemplate): Outline {
  const numbers = new Map<string, number>();
  const holes: OutlinedHole[] = [];
  let code = '';
  for (const part of filled) {
    if (typeof part === 'string') {
      code += part;
      continue;
    }
    const pasted = pastedText(part, rules);
    if (pasted !== undefined) {
      code += pasted;
      continue;
    }
    const { name, value, identity } = part;
    const start = code.length;
    code += rules.placeholderFor(entryOf(numbers, identity, () => numbers.size));
    holes.push({ name, value, identity, start, end: code.length, isText: value?.kind === 'text' });
  }
  return { code, holes };
}

/** Raw text and operators become part of the template, since no name could stand in for them. */
function pastedText({ value }: FilledHole, rules: OutlineRules): string | undefined {
  if (value?.kind === 'text') {
    return value.isRaw ? value.text : undefined;
  }
  const [word] = nodesIn(value);
  if (word?.type !== 'Word') {
    return undefined;
  }
  return rules.wordsBeforeOperand.includes(word.name) ? `${word.name} ` : word.name;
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
