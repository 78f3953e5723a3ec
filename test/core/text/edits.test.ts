import fc from 'fast-check';
import { editsBetween } from '../../../src/core/text/blocks';
import { applyEdits, composeEdits } from '../../../src/core/text/edits';
import { editsFor, randomSteps, randomText } from '../../support/generators/random-edits';

test('composed edits, and edits worked out from two texts, give the same text', () => {
  fc.assert(
    fc.property(randomText(60), randomSteps, randomSteps, (original, firstSteps, secondSteps) => {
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
