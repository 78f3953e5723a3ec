import fc from 'fast-check';
import { editsBetween } from '../../../src/core/text/blocks';
import { applyEdits, composeEdits, type Edit } from '../../../src/core/text/edits';

const text = (maxLength: number) =>
  fc
    .array(fc.constantFrom('a', 'b', '\n', '\n', '\r\n', 'é'), { maxLength, size: 'max' })
    .map((parts) => parts.join(''));

const changes = fc.array(fc.tuple(fc.nat(20), fc.nat(4), text(4)), { maxLength: 5 });

function editsFor(original: string, steps: [number, number, string][]): Edit[] {
  let at = 0;
  return steps
    .map(([gap, length, replacement]) => ({
      start: (at += gap),
      end: (at += length),
      text: replacement,
    }))
    .filter(({ end }) => end <= original.length);
}

test('composed edits, and edits worked out from two texts, give the same text', () => {
  fc.assert(
    fc.property(text(60), changes, changes, (original, firstSteps, secondSteps) => {
      const first = editsFor(original, firstSteps);
      const middle = applyEdits(original, first);
      const second = editsFor(middle, secondSteps);
      const last = applyEdits(middle, second);
      expect(applyEdits(original, composeEdits(first, middle, second))).toBe(last);
      expect(applyEdits(original, editsBetween(original, last))).toBe(last);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
