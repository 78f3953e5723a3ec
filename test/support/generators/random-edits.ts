import fc from 'fast-check';
import type { Edit } from '../../../src/core/text/edits';

/** Skip `gap` characters, and then replace `length` of them. */
type Step = [gap: number, length: number, replacement: string];

export function randomText(maxLength: number) {
  const part = fc.constantFrom('a', 'b', '\n', '\n', '\r\n', 'é');
  return fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(''));
}

export const randomSteps = fc.array(fc.tuple(fc.nat(20), fc.nat(4), randomText(4)), {
  maxLength: 5,
});

/** The steps that fit into the text, as edits. */
export function editsFor(text: string, steps: Step[]): Edit[] {
  const edits: Edit[] = [];
  for (const [gap, length, replacement] of steps) {
    const start = (edits.at(-1)?.end ?? 0) + gap;
    edits.push({ start, end: start + length, text: replacement });
  }
  return edits.filter(({ end }) => end <= text.length);
}
