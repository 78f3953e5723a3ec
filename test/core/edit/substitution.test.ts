import { rewrite } from '../../../src';
import { checkSubstitution } from '../../support/generators/substitution';

test('a rewrite gives the tree of substitution, with each comment once and no needless parentheses', () => {
  expect(checkSubstitution(rewrite, { seed: 1, runs: 600 }).edits).toBeGreaterThan(500);
});
