import { rewrite } from '../../../../../src';
import { CHECKS, type Check } from '../../../../../src/languages/javascript/edit/meaning/checks';
import { checkPrograms } from '../../../../support/generators/programs';

test('an edit that is neither refused nor warned of leaves the output of a program as it was', () => {
  const { same, refused, warned } = checkPrograms(rewrite, { seed: 1, runs: 400 });
  expect(same).toBeGreaterThan(150);
  expect(Math.min(refused, warned)).toBeGreaterThan(0);
});

test.each(['referents', 'joined variables', 'jumps', 'directives'])(
  'without the check of %s, it does not',
  (name) => {
    const checks = CHECKS as Check[];
    const index = checks.findIndex((check) => check.name === name);
    const [removed] = checks.splice(index, 1);
    try {
      expect(() => checkPrograms(rewrite, { seed: 1, runs: 3000, shrinks: false })).toThrow(
        /^the output was/,
      );
    } finally {
      checks.splice(index, 0, removed);
    }
  },
);
